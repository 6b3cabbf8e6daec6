#include "emulators/nodes/ims/sip/sms_gateway.h"

#include "emulators/codecs/sms/tp.h"
#include "emulators/nodes/common/ims/ims_sms.h"

namespace pushlab::sip_server {

/// TS 24.341 5.3.3.4.1.
void SmsGateway::receive(const SipEndpoint::Exchange& exchange, Msisdn sender, const sip::Message& request) {
  const auto relayed = rp::decode(octetsOf(request.body));
  if (!relayed) return sip_.respond(exchange, request, 400, "the body is no message of the relay protocol");
  const auto* data = std::get_if<rp::Data>(&*relayed);
  sip_.respond(exchange, request, 202,
               data != nullptr ? "the gateway has the short message" : "the gateway has the delivery report");
  if (data == nullptr) return;

  Submission& latest = node_.stored<Stored>().latest[sender];
  if (latest.callId != request.callId) latest = {request.callId, deliver(sender, *data)};
  const Binding* binding = registrar_.find(sender);
  if (binding == nullptr) return;
  sip::Message report = requestTo(sender, *binding);
  ims_sms::load(report,
                latest.refusal ? rp::Message(rp::Error{LinkDirection::Downlink, data->reference, *latest.refusal})
                               : rp::Ack{LinkDirection::Downlink, data->reference},
                request.callId);
  sip_.request(
      binding->flow, std::move(report),
      latest.refusal ? "the short message cannot go to its recipient" : "the centre has taken the short message", {});
}

std::optional<rp::Cause> SmsGateway::deliver(Msisdn sender, const rp::Data& data) {
  const auto submission = tp::decodeSubmit(data.payload);
  if (!submission) return rp::Cause::InvalidMandatoryInformation;
  const Msisdn recipient = parseMsisdn(submission->destination).value_or(Msisdn{});
  if (!registrar_.serves(recipient)) return rp::Cause::UnassignedNumber;
  const Binding* binding = registrar_.find(recipient);
  if (binding == nullptr) return rp::Cause::TemporaryFailure;

  const Node::TurnTo turn(node_, node_.concernedBy(recipient));
  const Writer message = tp::encode(tp::Deliver{
      .originator = sender.toString(), .timeStamp = calendarTime(node_.now()), .userData = submission->userData});
  sip::Message request = requestTo(recipient, *binding);
  ims_sms::load(request, rp::Data{LinkDirection::Downlink, ++lastReference_, ims_sms::centreNumber(), message});
  if (policy_.objectionTo(request, *binding) != nullptr || !sip::parameterOf(binding->parameters, ims_sms::kFeatureTag))
    return rp::Cause::TemporaryFailure;
  sip_.request(binding->flow, std::move(request), "the recipient has registered for short messages", {});
  return std::nullopt;
}

sip::Message SmsGateway::requestTo(Msisdn user, const Binding& binding) {
  const std::string centre = sip::uriOf(ims_sms::kCentre, registrar_.self().domain);
  sip::Message request{.method = "MESSAGE",
                       .requestUri = binding.contact,
                       .from = {centre, sip_.newToken()},
                       .to = {registrar_.self().uriOf(user)},
                       .callId = sip_.newToken(),
                       .routes = binding.path};
  request.setHeader(sip_service::kAssertedIdentity, "<" + centre + ">");
  return request;
}

}  // namespace pushlab::sip_server
