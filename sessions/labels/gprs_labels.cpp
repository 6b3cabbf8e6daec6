#include "emulators/codecs/gprs/bssgp.h"
#include "emulators/codecs/gprs/gmm.h"
#include "emulators/codecs/gprs/llc.h"
#include "emulators/codecs/gprs/ns.h"
#include "emulators/codecs/gprs/sm.h"
#include "emulators/codecs/gprs/sndcp.h"
#include "emulators/codecs/gtp/gtp.h"
#include "emulators/codecs/sms/cp.h"
#include "emulators/codecs/sms/rp.h"
#include "sessions/labels/values.h"

namespace pushlab::labels {
namespace {

void describeGmm(ByteView octets, LinkDirection direction, Values& values) {
  const auto decoded = gmm::decode(octets, direction);
  if (!decoded) return;
  const auto describe = [&](const auto& message) {
    values.addUsual(message);
    if constexpr (requires { message.identity; }) std::visit([&](auto id) { values.add(id); }, message.identity);
    if constexpr (requires { message.ptmsi; }) values.add(message.ptmsi);
    if constexpr (requires { message.switchOff; }) values.add(message.switchOff ? "switching off" : "");
    if constexpr (requires { message.type == gmm::UpdateType::Periodic; }) {
      values.add(message.type == gmm::UpdateType::Periodic ? "periodic" : "from " + toString(message.oldArea));
    }
  };
  std::visit(describe, *decoded);
}

void describeSm(ByteView octets, Values& values) {
  const auto packet = sm::decode(octets);
  if (!packet) return;
  std::visit([&](const auto& message) { values.addUsual(message); }, packet->message);
  if (const auto* secondary = std::get_if<sm::ActivateSecondaryRequest>(&packet->message)) {
    values.add("port", std::to_string(secondary->filterPort));
  }
  const auto* accept = std::get_if<sm::ActivateAccept>(&packet->message);
  if (accept != nullptr && accept->address) values.add(accept->address->address);
}

void describeSndcp(ByteView octets, Values& values) {
  const auto unit = sndcp::decode(octets);
  if (!unit) return;
  if (unit->first && !unit->more) return describeIp(unit->payload, values);
  // The last segment bears the packet's name, as it is there that Wireshark decodes it.
  const std::string count = std::to_string(unit->segment + 1);
  values.add(unit->more ? "SNDCP segment " + count : "in " + count + " SNDCP segments");
}

void describeLlc(ByteView octets, Values& values) {
  const auto frame = llc::decode(octets);
  const auto* ui = frame ? std::get_if<llc::Ui>(&*frame) : nullptr;
  if (ui == nullptr) return;
  if (ui->sapi == llc::Sapi::Sms) return describeCp(ui->payload, values);
  if (ui->sapi != llc::Sapi::Gmm) return describeSndcp(ui->payload, values);
  const auto header = l3::decodeHeader(ui->payload);
  if (header && header->protocol == l3::Protocol::Sm) return describeSm(ui->payload, values);
  describeGmm(ui->payload, ui->direction, values);
}

}  // namespace

void describeCp(ByteView octets, Values& values) {
  const auto packet = cp::decode(octets);
  if (!packet) return;
  if (const auto* error = std::get_if<cp::Error>(&packet->message)) return values.add(error->cause);
  const auto* data = std::get_if<cp::Data>(&packet->message);
  if (data != nullptr) describeRp(data->payload, values);
}

void describeRp(ByteView octets, Values& values) {
  if (const auto relayed = rp::decode(octets)) {
    std::visit(Overloaded{[&](const rp::Data& message) { describeTpdu(message.payload, values); },
                          [&](const auto& message) { values.addUsual(message); }},
               *relayed);
  }
}

void describeGb(ByteView datagram, Values& values) {
  const auto unit = ns::decode(datagram);
  if (!unit) return;
  if (const auto decoded = bssgp::decode(unit->payload)) {
    std::visit(Overloaded{[&](const bssgp::UlUnitdata& message) { describeLlc(message.payload, values); },
                          [&](const bssgp::DlUnitdata& message) { describeLlc(message.payload, values); },
                          [&](const auto& message) { values.addUsual(message); }},
               *decoded);
  }
}

void describeGtp(ByteView datagram, Values& values) {
  const auto packet = gtp::decode(datagram);
  if (!packet) return;
  std::visit(
      [&](const auto& message) {
        if constexpr (requires { gtp::isAcceptance(message.cause); })
          values.refuseIf(!gtp::isAcceptance(message.cause));
      },
      packet->message);
  std::visit(Overloaded{[&](const gtp::GPdu& message) { describeIp(message.payload, values); },
                        [&](const gtp::EchoResponse& message) {
                          values.add("restart counter", std::to_string(message.recovery));
                        },
                        [&](const gtp::NotificationResponse& message) { values.add(message.cause); },
                        [&](const gtp::PushRequest& message) {
                          values.add(message.userId);
                          values.add(message.apn);
                        },
                        [&](const gtp::IpAddressResponse& message) {
                          values.add(message.cause);
                          values.add(message.address.address);
                          if (gtp::isAcceptance(message.cause)) describeTtl(message.ttlSeconds, values);
                        },
                        [&](const gtp::UpdateArRequest& message) {
                          values.add(message.state == gtp::ContextState::Active ? "active" : "inactive");
                          values.addUsual(message);
                        },
                        [&](const gtp::CreatePdpContextRequest& message) {
                          if (message.linkedNsapi)
                            values.add("secondary, for port", std::to_string(message.filterPort));
                          values.addUsual(message);
                        },
                        [&](const gtp::StateNotificationRequest& message) {
                          values.add(message.state == gtp::ContextState::Active ? "active" : "inactive");
                          values.addUsual(message);
                        },
                        [&](const auto& message) { values.addUsual(message); }},
             packet->message);
}

}  // namespace pushlab::labels
