#include "emulators/codecs/sip/rtp.h"
#include "emulators/codecs/sip/sdp.h"
#include "emulators/nodes/common/ims/sip_service.h"
#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/transport/host.h"
#include "emulators/transport/sip/calls.h"
#include "emulators/transport/voice_streams.h"

namespace pushlab {
namespace {

constexpr Setting<NodeName> kOutboundProxy{{.name = "sip_proxy",
                                            .help = "Where it sends its calls; with none, to the callee's home",
                                            .fallback = "none",
                                            .clause = "RFC 3261 8.1.2",
                                            .choices = "sipproxy|cscf"}};
constexpr Setting<Duration> kTalkTime{{.name = "duration",
                                       .help = "How long to talk before hanging up",
                                       .fallback = "1s",
                                       .least = "20ms",
                                       .most = "10min"}};
const Action kCall{"call", "Call the phone", "Call the phone's number by SIP, and talk for a while", {&kTalkTime}};

/// A SIP telephone on the internet. Its voice is a steady A, of 440 Hz.
class Caller final : public Host, private sip::Calls::Listener {
 public:
  Caller(Simulation& simulation, NodeId id) : Host(simulation, id) {
    onEach(kCall, std::bind_front(&Caller::dial, this));
    addTable("Calls made", {"To", "Dialled at", "Set-up time", "Outcome"}, [this](StateWriter& out) {
      for (const Record& record : log_) {
        out.add(record.callee, [&]() -> StateTable::Row {
          return {
              record.callee.toString(), timeCell(record.dialled),
              record.setUp ? fmt::format("{:.3f} s", toSeconds(*record.setUp)) : "",
              record.status == 0 ? "calling" : fmt::format("{} {}", record.status, sip::reasonPhrase(record.status))};
        });
      }
    });
    addAudit([this](Audit& audit) { audit.expectNone(talks_.size(), "calls are up"); });
  }

 private:
  using Id = sip::Calls::Id;
  static constexpr std::uint32_t kHertz = 440;
  /// For a call that has come in, should the other end never hang up.
  static constexpr std::chrono::seconds kPatience{10};

  struct Record {
    Msisdn callee;
    Time dialled;
    std::optional<Duration> setUp;
    unsigned status = 0;
  };
  struct Talk {
    /// Nothing for a call that has come in.
    std::optional<std::size_t> record;
    Duration length = kPatience;
    /// The other end's offer or answer.
    std::string description;
    EventHandle timer;
  };

  static const sdp::Media* voiceIn(const Decoded<sdp::Session>& session) {
    const sdp::Media* audio = session ? session->find("audio") : nullptr;
    return audio != nullptr && audio->hasFormat(sdp::kPcmu) ? audio : nullptr;
  }

  void dial(SubscriberId subscriber, const Settings& arguments) {
    const sip_service::Server* home = servers_.homeOf(subscriber);
    if (home == nullptr) return note("Call not made", "the user has no sip_home");
    const Msisdn callee = subscribers().msisdn(subscriber);
    const std::string uri = home->uriOf(callee);
    const sdp::Session offer{.id = random().next32(),
                             .origin = self().address,
                             .address = self().address,
                             .media = {sdp::pcmuAudio(rtp::kPort)}};
    const Id call = calls_.invite(
        sip_.flowTo(peer(kOutboundProxy).value_or(Peer{.address = home->address}).address),
        {.requestUri = uri, .from = {sip::uriOf(name(), "caller.example")}, .to = {uri}, .body = sdp::encode(offer)},
        "the caller has dialled the phone's number");
    talks_[call] = {log_.size(), arguments[kTalkTime]};
    log_.push_back({callee, now()});
  }

  bool invited(Id call, const Flow& flow, const sip::Message& invite) override {
    const auto offer = sdp::decode(invite.body);
    const sdp::Media* voice = voiceIn(offer);
    if (voice == nullptr) {
      calls_.reject(call, 488, "the offer has no G.711 audio");
      return true;
    }
    sdp::Session answer = sdp::refusalOf(*offer, random().next32(), flow.local.address);
    answer.media[static_cast<std::size_t>(voice - offer->media.data())] = sdp::pcmuAudio(rtp::kPort);
    talks_[call].description = invite.body;
    calls_.accept(call, sdp::encode(answer), "the call is taken, with voice only");
    return true;
  }

  void established(Id call, const sip::Message& message) override {
    Talk& talk = talks_[call];
    if (talk.record) {
      talk.description = message.body;
      timeSetUp(log_[*talk.record]);
    }
    const auto session = sdp::decode(talk.description);
    const sdp::Media* voice = voiceIn(session);
    if (voice == nullptr) return hangUp(call, "the answer has no G.711 audio");
    voice_.start(call, ip().flowTo(session->endpointOf(*voice), rtp::kPort));
    talking_.start(talk.timer, call, talk.length);
  }

  /// From the INVITE to its 200.
  void timeSetUp(Record& record) {
    record.status = 200;
    record.setUp = now() - record.dialled;
    const std::int64_t taken = std::chrono::round<std::chrono::milliseconds>(*record.setUp).count();
    answered_.add(1);
    longest_.value = longest_.peak = std::max(longest_.peak, taken);
    shortest_.value = shortest_.peak = answered_.value == 1 ? taken : std::min(shortest_.peak, taken);
  }

  void hangUp(Id call, const char* reason) {
    calls_.hangUp(call, reason);
    ended(call, 200);
  }

  void ended(Id call, unsigned status) override {
    voice_.stop(call);
    const auto talk = talks_.take(call);
    if (talk && talk->record) log_[*talk->record].status = status;
  }

  void receiveRequest(const SipEndpoint::Exchange& exchange, const sip::Message& request) {
    request.method == "MESSAGE" ? sip_.respond(exchange, request, 200, "the message is on the screen")
                                : sip_.refuse(exchange, request);
  }

  sip_service::Servers servers_{*this};
  SipEndpoint sip_{ip(), std::bind_front(&Caller::receiveRequest, this)};
  sip::Calls calls_{sip_, *this};
  VoiceStreams voice_{ip(), kHertz, [this](Id call) { hangUp(call, "no voice comes from the other end"); }};
  Timer talking_{
      *this, "Talking", TimerText::Sort::Guard, {}, [this](Id call) { hangUp(call, "the caller has finished"); }};
  Gauge& answered_ = total("calls_answered");
  Gauge& longest_ = total("longest_call_setup_ms");
  Gauge& shortest_ = total("shortest_call_setup_ms");
  Table<Id, Talk> talks_;
  std::vector<Record> log_;
};

}  // namespace

const NodeKind& callerKind() {
  static const NodeKind kind{
      .name = "caller",
      .title = "Caller",
      .help = "A SIP telephone on the internet: makes and takes voice calls, and times their set-up",
      .settings = joined({{&kOutboundProxy, &VoiceStreams::kSilence}, SipEndpoint::settings()}),
      .actions = {&kCall},
      .machines = machinesOf<sip::SessionStates, sip::ClientStates, sip::ServerStates>(),
      .make = makeNode<Caller>};
  return kind;
}

}  // namespace pushlab
