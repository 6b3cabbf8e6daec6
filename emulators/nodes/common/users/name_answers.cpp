#include "emulators/nodes/common/users/name_answers.h"

#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/users/subscription.h"
#include "emulators/nodes/common/users/user_records.h"

namespace pushlab {

using std::chrono::seconds;

NameAnswers::NameAnswers(Node& node, DnsServer& server, Standing standing)
    : node_(node), server_(server), standing_(standing) {
  node.addTable("Cached names", {"Name", "Address", "Stale at"}, [this](StateWriter& out) {
    cache_.visitWhile([&](const Key& key, const Cached& cached) {
      if (cached.staleAt <= node_.now()) return true;
      return out.add(user_records::userOf(key.first), [&]() -> StateTable::Row {
        const auto* address = std::get_if<IpAddress>(&cached.records.front().data);
        return {key.first, address != nullptr ? address->toString() : "", timeCell(cached.staleAt)};
      });
    });
  });
  node.addAudit([this](Audit& audit) { audit.expectNone(waiting_.size(), "DNS queries await an answer"); });
}

void NameAnswers::answer(const DnsServer::Exchange& exchange, const Fetch& fetch) {
  const dns::Question& question = exchange.query.question;
  const Key key{lowerCase(question.name), question.type};
  if (const Cached* cached = cache_.find(key)) {
    if (const auto left = (cached->staleAt - node_.now()) / seconds(1); left > 0) {
      NameAnswer answer{.reason = "the answer is in the cache, with this much time left", .records = cached->records};
      for (dns::Record& record : answer.records) record.ttlSeconds = static_cast<std::uint32_t>(left);
      return respond(exchange, std::move(answer));
    }
    cache_.erase(key);
  }
  std::vector<DnsServer::Exchange>& waiting = waiting_[key];
  waiting.push_back(exchange);
  if (waiting.size() == 1) fetch(question, [this, key](const NameAnswer& answer) { fetched(key, answer); });
}

void NameAnswers::fetched(const Key& key, const NameAnswer& answer) {
  if (!answer.records.empty()) {
    const auto ttl = std::ranges::min_element(answer.records, {}, &dns::Record::ttlSeconds)->ttlSeconds;
    cache_[key] = {answer.records, node_.now() + seconds(ttl)};
  }
  const auto waiting = waiting_.take(key);
  if (!waiting) return;
  for (const DnsServer::Exchange& exchange : *waiting) respond(exchange, answer);
}

void NameAnswers::respond(const DnsServer::Exchange& exchange, NameAnswer answer) {
  server_.respond(exchange,
                  {.rcode = answer.rcode,
                   .answers = std::move(answer.records),
                   .authoritative = standing_ == Standing::Authoritative,
                   .recursionAvailable = standing_ == Standing::Recursive},
                  answer.reason);
}

std::expected<SubscriberId, NameAnswer> findUser(const SubscriberBase& subscribers, std::string_view name) {
  if (!user_records::labelIn(name, user_records::kUserZone))
    return std::unexpected(NameAnswer{dns::Rcode::Refused, "the name lies outside this server's zones"});
  const auto user = subscribers.find(user_records::userOf(name));
  if (user && subscribers.groupOf(*user).provisioned) return *user;
  return std::unexpected(NameAnswer{dns::Rcode::NameError, "there is no such user"});
}

std::optional<NameAnswer> answerWithoutAddress(const SubscriberGroup& group, dns::Type type) {
  if (!group.pushAllowed) return NameAnswer{dns::Rcode::Refused, "the user does not take pushes"};
  if (type == (group.profile[kPdpType] == IpVersion::V4 ? dns::Type::A : dns::Type::Aaaa)) return std::nullopt;
  return NameAnswer{.reason = "the user has no record of that type"};
}

}  // namespace pushlab
