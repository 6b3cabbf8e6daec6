#include "emulators/codecs/circuit/bssap.h"
#include "emulators/codecs/circuit/mm.h"
#include "emulators/codecs/internet/l2tp.h"
#include "emulators/codecs/internet/ppp.h"
#include "emulators/codecs/sms/cbsp.h"
#include "emulators/codecs/ss7/sccp_connection.h"
#include "sessions/labels/values.h"

namespace pushlab::labels {
namespace {

void describeLayer3(ByteView octets, Values& values) {
  const auto message = mm::decode(octets);
  if (!message) return describeCp(octets, values);
  std::visit([&](const auto& body) { values.addUsual(body); }, *message);
}

void describeBssap(ByteView octets, Values& values) {
  const auto message = bssap::decode(octets);
  if (!message) return;
  std::visit(Overloaded{[&](const bssap::Dtap& dtap) { describeLayer3(dtap.payload, values); },
                        [&](const bssap::CompleteLayer3& first) { describeLayer3(first.payload, values); },
                        [&](const bssap::AssignmentRequest& request) {
                          values.add("circuit", std::to_string(raw(request.circuit)));
                        },
                        [&](const auto& other) { values.addUsual(other); }},
             *message);
}

void describePpp(ByteView octets, Values& values) {
  const auto frame = ppp::decode(octets);
  if (!frame) return;
  if (const auto* datagram = std::get_if<ppp::Datagram>(&*frame)) return describeIp(datagram->packet, values);
  const auto& configure = std::get<ppp::Configure>(*frame);
  if (configure.layer == ppp::Layer::Ipcp) values.add(IpAddress::v4(configure.value));
}

}  // namespace

void describeAInterface(ByteView sccpMessage, Values& values) {
  if (const auto unitdata = sccp::decode(sccpMessage)) return describeBssap(unitdata->payload, values);
  const auto message = sccp::decodeOnConnection(sccpMessage);
  if (!message) return;
  std::visit(
      [&](const auto& body) {
        if constexpr (requires { body.payload; }) describeBssap(body.payload, values);
      },
      *message);
}

void describeL2tp(ByteView datagram, Values& values) {
  const auto packet = l2tp::decode(datagram);
  if (!packet) return;
  if (!packet->control) return describePpp(packet->payload, values);
  values.add(packet->control->hostName);
  values.add("to", packet->control->calledNumber);
  if (packet->control->type != l2tp::Type::CallDisconnect) return;
  values.add(packet->control->result);
  values.refuseIf(packet->control->result != l2tp::CallResult::Administrative);
}

void describeCbsp(ByteView segment, Values& values) {
  const auto message = cbsp::decode(segment);
  if (!message) return;
  if (const auto* request = std::get_if<cbsp::WriteReplace>(&*message)) {
    values.quote(sms::decodeText(request->text.coding, request->text.body));
  }
  std::visit([&](const auto& body) { values.add("area", body.lac == 0 ? "all" : std::to_string(body.lac)); }, *message);
}

}  // namespace pushlab::labels
