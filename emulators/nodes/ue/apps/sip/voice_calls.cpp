#include "emulators/nodes/ue/apps/sip/voice_calls.h"

#include "emulators/codecs/sip/rtp.h"
#include "emulators/nodes/common/packet_core/gprs.h"

namespace pushlab::ue {
namespace {

constexpr Setting<std::string> kCallee{
    {.name = "to", .help = "A node's name or a phone number", .fallback = "caller", .least = "1", .most = "100"}};
constexpr Setting<bool> kVideo{{.name = "video", .help = "Offer video as well as voice", .fallback = "off"}};
constexpr Setting<Duration> kLength{{.name = "duration",
                                     .help = "How long after the answer the user hangs up; 0 for never",
                                     .fallback = "5s",
                                     .most = "1h"}};

const Action kCall{"call", "Call", "The user makes a call by SIP", {&kCallee, &kVideo, &kLength}};
const Action kHangUp{"hang-up", "Hang up", "The user ends, cancels or declines the SIP call"};

/// A fourth below the tone of the lab's SIP telephone. Wireshark's player draws no wave above 500 Hz.
constexpr std::uint32_t kToneHertz = 330;
constexpr std::uint16_t kVideoPort = 5006;
constexpr const char* kUserHangsUp = "the user has hung up";

/// H.263, which is payload type 34 (RFC 3551 6).
sdp::Media videoStream() {
  return {.type = "video",
          .port = kVideoPort,
          .protocol = "RTP/AVP",
          .formats = {"34"},
          .attributes = {"rtpmap:34 H263/90000"}};
}

}  // namespace

std::vector<const Action*> VoiceCalls::actions() { return {&kCall, &kHangUp}; }

VoiceCalls::VoiceCalls(PacketAccess& access, SipEndpoint& sip, SipAccounts& accounts)
    : access_(access),
      node_(sip.node()),
      accounts_(accounts),
      voice_(
          access.ip(), kToneHertz,
          [this](std::uint64_t key) { hangUp(static_cast<SubscriberId>(key), "no voice comes from the other end"); }),
      sessions_(sip, *this, "SIP calls"),
      ringing_(node_, kRinging, gprs::forSubscriber(this, &VoiceCalls::answer)),
      talking_(node_, "Talking", TimerText::Sort::Guard, {},
               [this](std::uint64_t key) { hangUp(static_cast<SubscriberId>(key), kUserHangsUp); }) {
  access.addListener(*this);
  node_.onEach(kCall, std::bind_front(&VoiceCalls::call, this));
  node_.onEach(kHangUp, [this](SubscriberId id, const Settings&) { hangUp(id, kUserHangsUp); });
}

const char* VoiceCalls::stateOf(SubscriberId subscriber) {
  const Call* call = calls_.find(subscriber);
  if (call == nullptr) return "";
  return call->state == CallStates::Connected ? "In a call"
         : call->state == CallStates::Ringing ? "Incoming call"
                                              : "Calling";
}

void VoiceCalls::call(SubscriberId subscriber, const Settings& arguments) {
  const bool hasVideo = arguments[kVideo] && accounts_.allows(subscriber, DataOff::Service::Video);
  if (!accounts_.maySend(subscriber, hasVideo ? DataOff::Service::Video : DataOff::Service::Voice,
                         "voice is not exempt, so no INVITE is sent")) {
    return;
  }
  if (calls_.find(subscriber) != nullptr) return node_.note("Not done", "the phone is in a call already");
  const std::string uri = accounts_.uriOf(subscriber, arguments[kCallee]);
  if (uri.empty()) return node_.note("Not done", "the callee is neither a node nor a phone number");

  const IpAddress address = access_.addressOf(subscriber);
  sdp::Session offer{.id = node_.random().next32(), .origin = address, .address = address};
  if (accounts_.maySend(subscriber, DataOff::Service::Voice, "voice is not exempt, so the offer leaves it out"))
    offer.media.push_back(sdp::pcmuAudio(rtp::kPort));
  if (arguments[kVideo] &&
      accounts_.maySend(subscriber, DataOff::Service::Video, "video is not exempt, so the offer leaves it out"))
    offer.media.push_back(videoStream());
  sip::Message request = accounts_.request(subscriber, "INVITE", uri);
  request.contact = accounts_.contactOf(subscriber);
  request.body = sdp::encode(offer);
  Call& call = calls_[subscriber] = {.length = arguments[kLength]};
  machine_.take(call.state, "user dials");
  call.id = sessions_.invite(accounts_.flowOf(subscriber), std::move(request), "the user makes a call");
  owners_[call.id] = subscriber;
}

/// An answer has no stream for a service that is not exempt (the study's 6.5.1.1 b).
bool VoiceCalls::takes(SubscriberId subscriber, const sdp::Media& stream) const {
  if (stream.port == 0) return false;
  if (stream.type == "audio")
    return stream.hasFormat(sdp::kPcmu) && accounts_.allows(subscriber, DataOff::Service::Voice);
  return stream.type == "video" && stream.hasFormat(videoStream().formats.front()) &&
         accounts_.allows(subscriber, DataOff::Service::Video);
}

bool VoiceCalls::invited(Id call, const Flow& flow, const sip::Message& invite) {
  const SubscriberId subscriber{flow.interface};
  const auto offer = sdp::decode(invite.body);
  if (sip_service::userIn(invite.requestUri) != node_.subscribers().msisdn(subscriber)) {
    sessions_.reject(call, 404, "the INVITE is for whoever had this address before");
  } else if (calls_.find(subscriber) != nullptr) {
    sessions_.reject(call, 486, "the phone is in another call");
  } else if (!offer || std::ranges::none_of(offer->media, std::bind_front(&VoiceCalls::takes, this, subscriber))) {
    sessions_.reject(call, 488, "the offer has no stream that the phone can take");
  } else {
    owners_[call] = subscriber;
    Call& record = calls_[subscriber] = {call, *offer};
    machine_.take(record.state, "call comes in");
    sessions_.ring(call, "the phone is ringing", accounts_.contactOf(subscriber));
    ringing_.start(record.timer, raw(subscriber));
  }
  return true;
}

void VoiceCalls::answer(SubscriberId subscriber) {
  Call& call = calls_[subscriber];
  sdp::Session answer = sdp::refusalOf(*call.offer, node_.random().next32(), access_.addressOf(subscriber));
  for (std::size_t i = 0; i < answer.media.size(); ++i) {
    sdp::Media& offered = call.offer->media[i];
    if (!takes(subscriber, offered) || answer.find(offered.type) != nullptr) {
      offered.port = 0;
    } else {
      answer.media[i] = offered.type == "audio" ? sdp::pcmuAudio(rtp::kPort) : videoStream();
    }
  }
  machine_.take(call.state, "user answers");
  sessions_.accept(call.id, sdp::encode(answer), "the user has answered");
}

void VoiceCalls::established(Id call, const sip::Message& message) {
  const SubscriberId subscriber = owners_[call];
  Call& record = calls_[subscriber];
  const Decoded<sdp::Session> far = record.offer ? *record.offer : sdp::decode(message.body);
  if (!far) return hangUp(subscriber, "the answer could not be read");
  machine_.take(record.state, "session is set up");
  if (record.length > Duration::zero()) talking_.start(record.timer, raw(subscriber), record.length);
  if (const sdp::Media* voice = far->find("audio"))
    voice_.start(raw(subscriber), access_.flowTo(subscriber, far->endpointOf(*voice), rtp::kPort));
}

void VoiceCalls::ended(Id call, unsigned status) {
  if (status != 200) node_.note("Call failed", sip::reasonPhrase(status));
  if (const SubscriberId* subscriber = owners_.find(call)) forget(*subscriber);
}

void VoiceCalls::hangUp(SubscriberId subscriber, const char* reason) {
  if (const Call* call = calls_.find(subscriber)) sessions_.hangUp(call->id, reason);
  forget(subscriber);
}

void VoiceCalls::contextDown(SubscriberId subscriber) {
  if (const Call* call = calls_.find(subscriber)) sessions_.drop(call->id);
  forget(subscriber);
}

void VoiceCalls::forget(SubscriberId subscriber) {
  const auto call = calls_.take(subscriber);
  if (!call) return;
  owners_.erase(call->id);
  machine_.takeFrom(call->state, "call ends");
  voice_.stop(raw(subscriber));
}

}  // namespace pushlab::ue
