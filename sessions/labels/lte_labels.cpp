#include "emulators/codecs/lte/gtpv2.h"
#include "emulators/codecs/lte/nas.h"
#include "emulators/codecs/lte/s1ap.h"
#include "sessions/labels/values.h"

namespace pushlab::labels {
namespace {

constexpr const char* kSupport = "Data Off supported";

void describeBearer(eps::Ebi bearer, Values& values) {
  if (bearer != eps::Ebi::None) values.add("bearer", std::to_string(raw(bearer)));
}

void describeNas(const nas::Esm& message, Values& values) {
  values.add(message.cause);
  describeBearer(message.bearer, values);
  values.add(message.address);
  values.add(message.apn);
  describeDataOff(message.options.dataOff, values);
  if (message.options.supportsDataOff) values.add(kSupport);
}

void describeNas(nas::Emm message, Values& values) {
  values.add(message.imsi);
  if (message.switchOff) values.add("switching off");
  if (message.reattach) values.add("re-attach required");
  if (message.periodic) values.add("periodic");
  if (message.session) {
    // Whether the MME supports the feature is what the phone goes by.
    message.session->options.supportsDataOff = false;
    describeNas(*message.session, values);
  } else {
    values.add(message.cause);
  }
  describeDataOff(message.dataOff, values);
  if (message.supportsDataOff) values.add(kSupport);
}

}  // namespace

void describeDataOff(std::optional<bool> isActivated, Values& values) {
  if (isActivated) values.add(*isActivated ? "data off" : "data on");
}

void describeS1ap(ByteView message, Values& values) {
  const auto decoded = s1ap::decode(message);
  if (!decoded) return;
  if (decoded->nas.empty()) {
    values.add(decoded->cause);
    for (const s1ap::Bearer& bearer : decoded->bearers) describeBearer(bearer.id, values);
    return;
  }
  if (const auto pdu = nas::decode(decoded->nas, s1ap::nasDirectionOf(decoded->type)))
    std::visit([&](const auto& held) { describeNas(held, values); }, pdu->message);
}

void describeGtpv2(ByteView datagram, Values& values) {
  const auto packet = gtpv2::decode(datagram);
  if (!packet) return;
  const gtpv2::Message& message = packet->message;
  values.add(message.cause);
  values.refuseIf(message.cause && raw(*message.cause) >= 64);
  values.add(message.imsi);
  values.add(message.apn);
  if (message.address != IpAddress::v4(0)) values.add(message.address);
  if (message.address.empty())
    describeBearer(message.bearer ? message.bearer->id : message.linkedBearer.value_or(eps::Ebi::None), values);
  describeDataOff(message.options.dataOff, values);
  if (message.options.supportsDataOff) values.add(kSupport);
}

}  // namespace pushlab::labels
