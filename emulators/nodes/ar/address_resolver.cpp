#include "emulators/nodes/common/user_records.h"
#include "emulators/nodes/kinds.h"
#include "emulators/transport/host.h"

namespace pushlab {
namespace {

constexpr Setting<Duration> kTtl{{.name = "ttl",
                                  .help = "How long its answers may be cached",
                                  .fallback = "1h",
                                  .clause = "RFC 1035 3.2.1",
                                  .most = "30d"}};

/// Maps a User-ID to its IMSI and push subscription, and back (TR 23.974 7.2.1.2, TR 23.976 5.1.5.1.2).
class AddressResolver final : public Host {
 public:
  AddressResolver(Simulation& simulation, NodeId id)
      : Host(simulation, id),
        ttl_(derived([this] { return static_cast<std::uint32_t>(setting(kTtl) / std::chrono::seconds(1)); })) {
    ip().bindUdp(dns::kPort, std::bind_front(&AddressResolver::serve, this));
    addTable("Zone", {"User-ID", "IMSI", "Push"}, [this](StateWriter& out) {
      out.addEach([this](SubscriberId user) -> StateTable::Row {
        const SubscriberGroup& group = subscribers().groupOf(user);
        if (!group.provisioned) return {};
        return {user_records::nameOf(subscribers().msisdn(user)), subscribers().imsi(user).toString(),
                group.pushAllowed ? "allowed" : "barred"};
      });
    });
  }

 private:
  void serve(const Flow& flow, ByteView octets) {
    auto message = dns::decode(octets);
    if (!message) return refuseUnreadable(flow, octets, message.error());
    auto* query = std::get_if<dns::Query>(&*message);
    if (query == nullptr) return note("Message discarded", "it is not a query");
    dns::Response response{
        .id = query->id, .question = std::move(query->question), .recursionDesired = query->recursionDesired};
    const char* reason = answer(response);
    ip().sendUdp(flow, dns::encode(std::move(response)), {dns::Response::kName, reason, Protocol::Dns});
  }

  void refuseUnreadable(const Flow& flow, ByteView octets, const DecodeError& error) {
    constexpr std::size_t kHeaderSize = 12;
    constexpr unsigned kResponseBit = 0x80;
    if (octets.size() < kHeaderSize || (octets[2] & kResponseBit) != 0) return discard(error);
    const dns::Response response{.id = static_cast<std::uint16_t>(octets[0] << 8U | octets[1]),
                                 .rcode = dns::Rcode::FormatError};
    ip().sendUdp(flow, dns::encode(response), {dns::Response::kName, "the query could not be decoded", Protocol::Dns});
  }

  /// Fills in the response to its question, and returns the reason for it.
  const char* answer(dns::Response& response) {
    const std::string_view name = response.question.name;
    const std::size_t dot = std::min(name.find('.'), name.size());
    const std::string_view zone = name.substr(std::min(dot + 1, name.size()));
    const bool byNumber = equalIgnoringCase(zone, user_records::kUserZone);
    if (!byNumber && !equalIgnoringCase(zone, user_records::kImsiZone)) {
      response.rcode = dns::Rcode::Refused;
      return "the name lies outside this server's zones";
    }
    const auto user = byNumber ? subscribers().find(Msisdn::from(name.substr(0, dot)).value_or(Msisdn{}))
                               : subscribers().find(Imsi::from(name.substr(0, dot)).value_or(Imsi{}));
    if (!user || !subscribers().groupOf(*user).provisioned) {
      response.rcode = dns::Rcode::NameError;
      return "there is no such user";
    }
    if (byNumber && response.question.type == dns::Type::Txt) {
      response.answers.push_back(
          {response.question.name, ttl_,
           user_records::toTxt({subscribers().imsi(*user), subscribers().groupOf(*user).pushAllowed})});
      return "this is the user's IMSI and subscription";
    }
    if (!byNumber && response.question.type == dns::Type::Ptr) {
      response.answers.push_back(
          {response.question.name, ttl_, dns::Ptr{user_records::nameOf(subscribers().msisdn(*user))}});
      return "this is the User-ID of that IMSI";
    }
    return "the user has no record of that type";
  }

  const std::uint32_t& ttl_;
};

}  // namespace

const NodeKind& addressResolverKind() {
  static const NodeKind kind{
      .name = "ar",
      .title = "AR",
      .help = "Address resolver: a DNS server that maps a User-ID to its IMSI and push subscription",
      .settings = {&kTtl},
      .make = makeNode<AddressResolver>};
  return kind;
}

}  // namespace pushlab
