#include "emulators/nodes/ue/apps/sip/push_sessions.h"

#include "emulators/codecs/gprs/qos.h"
#include "emulators/codecs/wap/wsp.h"

namespace pushlab::ue {
namespace {

constexpr std::uint16_t kSessionPort = 40000;

/// The QoS that a stream of the offer asks for (TR 23.974 7.6.9).
Qos qosOf(const sdp::Media& stream) {
  constexpr std::array<std::string_view, 4> kClasses{"conversational", "streaming", "interactive", "background"};
  const auto named = std::ranges::find(kClasses, stream.attribute(sip_service::kTrafficClass).value_or(""));
  const auto trafficClass =
      named == kClasses.end() ? TrafficClass::Interactive : static_cast<TrafficClass>(named - kClasses.begin() + 1);
  return downlinkQos(trafficClass, stream.bandwidth != 0 ? stream.bandwidth : 64);
}

}  // namespace

PushSessions::PushSessions(PacketAccess& access, SipEndpoint& sip, SipAccounts& accounts, PushReceiver& receiver,
                           DataPaths* paths)
    : access_(access),
      node_(sip.node()),
      accounts_(accounts),
      receiver_(receiver),
      paths_(paths),
      calls_(sip, *this, "SIP push sessions"),
      wtp_(access.ip(), kSessionPort, std::bind_front(&PushSessions::receive, this)),
      limit_(node_, kLimit, [this](Id call) {
        calls_.hangUp(call, "the sender has not ended the session");
        forget(call);
      }) {
  access.addListener(*this);
  node_.addAudit([this](Audit& audit) { audit.expectNone(sessions_.size(), "push sessions are still open"); });
}

PushReceiver::Verdict PushSessions::examine(SubscriberId subscriber, const sip::Message& invite,
                                            std::string_view application) {
  if (sip_service::userIn(invite.requestUri) != node_.subscribers().msisdn(subscriber))
    return {404, "the INVITE is for whoever had this address before"};
  if (!accounts_.allows(subscriber, DataOff::Service::Push)) return {488, "data is off, and push is not exempt"};
  return receiver_.examine(subscriber, invite.method, application);
}

bool PushSessions::invited(Id call, const Flow& flow, const sip::Message& invite) {
  const auto application = sip_service::applicationOf(invite);
  if (!application) return false;
  const SubscriberId subscriber{flow.interface};
  PushReceiver::Verdict verdict = examine(subscriber, invite, *application);
  const auto offer = sdp::decode(invite.body);
  const sdp::Media* stream = offer ? offer->find(sip_service::kPushMedia) : nullptr;
  if (stream == nullptr || !stream->hasFormat(sip_service::kPushFormat) ||
      offer->endpointOf(*stream).address.isV4() != flow.local.address.isV4()) {
    verdict = {488, "the offer has no stream that the phone can take"};
  }
  if (verdict.status != 200) {
    calls_.reject(call, verdict.status, verdict.reason);
    return true;
  }
  sessions_[call] = {subscriber, *offer, offer->endpointOf(*stream)};
  byUser_[subscriber].push_back(call);
  paths_ != nullptr ? paths_->open(subscriber, qosOf(*stream), std::bind_front(&PushSessions::answer, this, call))
                    : answer(call, {});
  return true;
}

void PushSessions::answer(Id call, IpAddress dataAddress) {
  Session* session = sessions_.find(call);
  if (session == nullptr) return;
  const sdp::Session& offer = session->offer;
  sdp::Session answer = sdp::refusalOf(offer, node_.random().next32(),
                                       dataAddress.empty() ? access_.addressOf(session->subscriber) : dataAddress);
  sdp::Media& stream = answer.media[static_cast<std::size_t>(offer.find(sip_service::kPushMedia) - offer.media.data())];
  stream.port = kSessionPort;
  stream.attributes = {"recvonly"};
  calls_.accept(call, sdp::encode(answer),
                dataAddress.empty() ? "the data may come on the context that the phone has"
                                    : "the data context is up, and the answer has its address",
                accounts_.contactOf(session->subscriber));
  limit_.start(session->limit, call);
}

/// The SIP session stands in for a WSP session, so there is no Connect.
void PushSessions::receive(const WtpEndpoint::Exchange& exchange, ByteView octets) {
  const SubscriberId subscriber{exchange.flow.interface};
  const std::vector<Id>* calls = byUser_.find(subscriber);
  const auto isFromSender = [&](Id call) { return sessions_[call].sender == exchange.flow.remote; };
  const auto message = wsp::decode(octets);
  const auto* push = message ? std::get_if<wsp::ConfirmedPush>(&*message) : nullptr;
  if (push == nullptr || calls == nullptr || std::ranges::none_of(*calls, isFromSender))
    return wtp_.abort(exchange, wtp::AbortReason::SessionProtocolError,
                      "it is not a push on one of the phone's SIP sessions");
  const PushReceiver::Verdict verdict =
      receiver_.take(subscriber, {push->contentType.media, push->body, push->tag, "WAP push in a SIP session",
                                  exchange.flow.remote.address.toString()});
  verdict.status == 200 ? wtp_.acknowledge(exchange, verdict.reason)
                        : wtp_.abort(exchange, wtp::AbortReason::UserRefused, verdict.reason);
}

void PushSessions::forget(Id call) {
  const auto session = sessions_.take(call);
  if (!session) return;
  std::vector<Id>& calls = byUser_[session->subscriber];
  std::erase(calls, call);
  if (!calls.empty()) return;
  byUser_.erase(session->subscriber);
  if (paths_ != nullptr) paths_->release(session->subscriber);
}

void PushSessions::contextDown(SubscriberId subscriber) {
  while (const std::vector<Id>* calls = byUser_.find(subscriber)) {
    calls_.drop(calls->back());
    forget(calls->back());
  }
}

}  // namespace pushlab::ue
