#include "emulators/nodes/push/proxy/sip/session_push.h"

#include <fmt/core.h>

#include "emulators/codecs/sip/sdp.h"
#include "emulators/nodes/common/ims/sip_service.h"

namespace pushlab::proxy {

SessionPush::SessionPush(SipEndpoint& sip, WspSessions& wsp)
    : node_(sip.node()), wsp_(wsp), types_(node_.subscribers(), kPdpType), calls_(sip, *this, "SIP push sessions") {
  node_.addAudit([this](Audit& audit) { audit.expectNone(sessions_.size(), "push sessions are still open"); });
}

void SessionPush::push(Msisdn user, const Flow& flow, sip::Message invite, std::shared_ptr<const Content> content,
                       Completion done) {
  const IpAddress own6 = sip_service::address6Of(node_.plan(), node_.id());
  const bool isV6 = types_[*node_.subscribers().find(user)] == IpVersion::V6 && !own6.empty();
  const IpAddress own = isV6 ? own6 : node_.self().address;
  const std::string_view trafficClass = split(kClass.choices, '|')[static_cast<std::size_t>(node_.setting(kClass))];
  invite.body = sdp::encode(
      {.id = node_.random().next32(),
       .origin = own,
       .address = own,
       .media = {{.type = std::string(sip_service::kPushMedia),
                  .port = wtp::kPort,
                  .protocol = "udp",
                  .formats = {std::string(sip_service::kPushFormat)},
                  .bandwidth = static_cast<std::uint32_t>(node_.setting(kBandwidth)),
                  .attributes = {"sendonly", fmt::format("{}:{}", sip_service::kTrafficClass, trafficClass)}}}});
  Session session{own, std::move(content), std::move(done)};
  machine_.take(session.state, "push to send");
  const Id call = calls_.invite(flow, std::move(invite), "there is a push for the user, which needs a session");
  sessions_[call] = std::move(session);
}

void SessionPush::established(Id call, const sip::Message& message) {
  Session& session = sessions_[call];
  const auto answer = sdp::decode(message.body);
  const sdp::Media* stream = answer ? answer->find(sip_service::kPushMedia) : nullptr;
  if (stream == nullptr) return finish(call, 488, "the answer has no stream for the push");
  machine_.take(session.state, "session set up");
  session.transaction = wsp_.pushOn({{session.own, wtp::kPort}, answer->endpointOf(*stream)}, *session.content,
                                    [this, call](bool isConfirmed) {
                                      isConfirmed ? finish(call, 200, "the push has been delivered")
                                                  : finish(call, 408, "the phone has not confirmed the push");
                                    });
}

void SessionPush::ended(Id call, unsigned status) {
  const auto session = sessions_.take(call);
  machine_.takeFrom(session->state, "session ends");
  if (session->state == SessionPushStates::Pushing) wsp_.cancel(session->transaction);
  session->done(status == 200 ? 408 : status);
}

void SessionPush::finish(Id call, unsigned status, const char* reason) {
  const auto session = sessions_.take(call);
  machine_.takeFrom(session->state, "finished");
  calls_.hangUp(call, reason);
  session->done(status);
}

}  // namespace pushlab::proxy
