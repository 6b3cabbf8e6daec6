#include "emulators/codecs/common/tft.h"
#include "emulators/codecs/common/values.h"
#include "emulators/codecs/gtp/gtp_elements.h"

namespace pushlab::gtp {
namespace {

constexpr unsigned kSpare = 0xf;
constexpr std::uint8_t kNormalRetentionPriority = 2;

class Encoder {
 public:
  explicit Encoder(Writer& out) : out_(out) {}

  void operator()(const GPdu& message) { out_.octets(message.payload); }
  void operator()(const EchoRequest& /*message*/) {}
  void operator()(const EchoResponse& message) { number(ie::Recovery, message.recovery); }
  void operator()(const VersionNotSupported& /*message*/) {}

  template <CauseOnly Response>
  void operator()(const Response& message) {
    put(message.cause);
  }

  void operator()(const ErrorIndication& message) {
    number(ie::DataTeid, message.dataTeid);
    put(message.gsnAddress);
  }

  void operator()(const CreatePdpContextRequest& message) {
    if (message.linkedNsapi) return putSecondary(message);
    put(message.imsi, message.area);
    number(ie::Recovery, message.recovery);
    number(ie::SelectionMode, static_cast<std::uint8_t>(0xfcU | message.selectionMode));
    number(ie::DataTeid, message.dataTeid);
    number(ie::ControlTeid, message.controlTeid);
    put(message.nsapi, message.address, message.apn, message.sgsnControlAddress, message.sgsnUserAddress,
        message.msisdn, message.qos);
  }

  void operator()(const CreatePdpContextResponse& message) {
    put(message.cause);
    if (isAcceptance(message.cause)) flag(ie::ReorderingRequired, false);
    number(ie::Recovery, message.recovery);
    if (!isAcceptance(message.cause)) return;
    number(ie::DataTeid, message.dataTeid);
    if (message.controlTeid != Teid{}) number(ie::ControlTeid, message.controlTeid);
    number(ie::ChargingId, message.chargingId);
    if (!message.address.address.empty()) put(message.address);
    put(message.ggsnControlAddress, message.ggsnUserAddress, message.qos);
  }

  void operator()(const UpdatePdpContextRequest& message) {
    put(message.imsi, message.area);
    number(ie::Recovery, message.recovery);
    if (message.isFromGgsn) return put(message.nsapi);
    number(ie::DataTeid, message.dataTeid);
    if (message.controlTeid != Teid{}) number(ie::ControlTeid, message.controlTeid);
    put(message.nsapi, message.sgsnControlAddress, message.sgsnUserAddress, message.qos);
  }

  void operator()(const UpdatePdpContextResponse& message) {
    put(message.cause);
    number(ie::Recovery, message.recovery);
    if (!isAcceptance(message.cause) || message.ggsnControlAddress.empty()) return;
    number(ie::DataTeid, message.dataTeid);
    if (message.controlTeid != Teid{}) number(ie::ControlTeid, message.controlTeid);
    number(ie::ChargingId, message.chargingId);
    put(message.ggsnControlAddress, message.ggsnUserAddress, message.qos);
  }

  void operator()(const DeletePdpContextRequest& message) {
    flag(ie::Teardown, message.teardown);
    put(message.nsapi);
  }

  void operator()(const PduNotificationRequest& message) {
    put(message.imsi);
    number(ie::ControlTeid, message.controlTeid);
    put(message.address, message.apn, message.ggsnControlAddress);
  }

  void operator()(const PduNotificationRejectRequest& message) {
    put(message.cause);
    number(ie::ControlTeid, message.controlTeid);
    put(message.address, message.apn);
  }

  void operator()(const SgsnContextRequest& message) {
    put(message.imsi, message.area);
    number(ie::Tlli, message.tlli);
    number(ie::Ptmsi, message.ptmsi);
    number(ie::ControlTeid, message.controlTeid);
    put(message.sgsnControlAddress);
  }

  void operator()(const SgsnContextResponse& message) {
    put(message.cause, message.imsi);
    if (!isAcceptance(message.cause)) return;
    number(ie::ControlTeid, message.controlTeid);
    put(message.mmContext);
    for (const PdpContext& context : message.pdpContexts) put(context);
    put(message.sgsnControlAddress);
  }

  void operator()(const SgsnContextAcknowledge& message) {
    put(message.cause);
    for (const auto& [nsapi, teid] : message.dataTeids) {
      element(ie::DataTeidTwo, [this, nsapi = nsapi, teid = teid] {
        out_.u8(raw(nsapi));
        out_.u32(raw(teid));
      });
    }
    put(message.sgsnUserAddress);
  }

  void operator()(const NotificationRequest& message) {
    put(message.imsi, message.apn, message.msisdn);
    if (message.qos) put(*message.qos);
    if (message.userId.empty()) return;
    labExtension(
        [&] { tlv::write<tlv::kPlain>(out_, raw(LabElement::UserId), octetsOf(message.userId.substr(0, 0xff))); });
  }

  void operator()(const NotificationResponse& message) { put(message.cause, message.imsi, message.msisdn); }
  void operator()(const SubscribeRequest& message) { put(message.imsi, message.msisdn); }
  void operator()(const UeAvailableRequest& message) { put(message.imsi, message.msisdn); }

  void operator()(const StateNotificationRequest& message) {
    put(message.address, message.apn, message.msisdn);
    labExtension([&] {
      tlv::writeNumber<tlv::kPlain>(out_, raw(LabElement::Ttl), message.ttlSeconds);
      tlv::writeNumber<tlv::kPlain>(out_, raw(LabElement::State), message.state);
    });
  }

  void operator()(const PushRequest& message) {
    put(message.apn);
    labExtension(
        [&] { tlv::write<tlv::kPlain>(out_, raw(LabElement::UserId), octetsOf(message.userId.substr(0, 0xff))); });
  }

  void operator()(const PushConfirm& message) {
    put(message.cause);
    if (isAcceptance(message.cause)) put(message.address);
  }

  void operator()(const IpAddressQuery& message) { put(message.imsi, message.address, message.apn); }

  void operator()(const IpAddressResponse& message) {
    put(message.cause, message.imsi);
    if (!isAcceptance(message.cause)) return;
    put(message.address);
    labExtension([&] { tlv::writeNumber<tlv::kPlain>(out_, raw(LabElement::Ttl), message.ttlSeconds); });
  }

  void operator()(const UpdateArRequest& message) {
    put(message.imsi, message.address, message.apn, message.msisdn);
    labExtension([&] { tlv::writeNumber<tlv::kPlain>(out_, raw(LabElement::State), message.state); });
  }

 private:
  void putSecondary(const CreatePdpContextRequest& message) {
    number(ie::Recovery, message.recovery);
    number(ie::DataTeid, message.dataTeid);
    number(ie::ControlTeid, message.controlTeid);
    put(message.nsapi, *message.linkedNsapi, message.sgsnControlAddress, message.sgsnUserAddress, message.qos);
    element(ie::Tft, [&] { tft::write(out_, message.filterPort); });
  }

  template <typename Number>
  void number(unsigned tag, Number value) {
    tlv::writeNumber<kFormat>(out_, tag, value);
  }
  void flag(unsigned tag, bool set) { number(tag, static_cast<std::uint8_t>(set ? 0xff : 0xfe)); }

  template <typename WriteValue>
  void element(unsigned tag, WriteValue writeValue) {
    tlv::nest<kFormat>(out_, tag, writeValue);
  }

  template <typename WriteValue>
  void labExtension(WriteValue writeValue) {
    element(ie::PrivateExtension, [&] {
      out_.u16(kLabExtensionId);
      writeValue();
    });
  }

  /// Writes the element that each value's type stands for.
  template <typename... Values>
  void put(const Values&... values) {
    (putOne(values), ...);
  }

  void putOne(Cause cause) { number(ie::Cause, cause); }
  void putOne(Nsapi nsapi) { number(ie::Nsapi, nsapi); }
  void putOne(Imsi imsi) {
    if (imsi.empty()) return;
    element(ie::Imsi, [&] {
      tbcd::write(out_, imsi);
      for (std::size_t size = (imsi.length() + 1) / 2; size < shapeOf(ie::Imsi).fixedSize; ++size) out_.u8(0xff);
    });
  }
  void putOne(const std::optional<RoutingArea>& area) {
    if (area) element(ie::RoutingArea, [&] { writeRoutingArea(out_, *area); });
  }
  void putOne(const PdpAddress& address) {
    element(ie::EndUserAddress, [&] { writePdpAddress(out_, address, kSpare); });
  }
  void putOne(const Apn& apn) {
    if (!apn.empty()) element(ie::Apn, [&] { writeApn(out_, apn); });
  }
  void putOne(IpAddress address) {
    if (!address.empty()) element(ie::GsnAddress, [&] { address.write(out_); });
  }
  void putOne(Msisdn msisdn) {
    if (!msisdn.empty()) element(ie::Msisdn, [&] { tbcd::writeAddress(out_, msisdn); });
  }
  void putOne(const Qos& qos) {
    element(ie::QosProfile, [&] { writeProfile(qos); });
  }

  void putOne(const MmContext& context) {
    element(ie::MmContext, [&] {
      out_.u8(0xf8U | context.keySequence);
      out_.u8(unsigned{raw(SecurityMode::GsmKeyAndTriplets)} << 6U);
      out_.zeros(kGsmKeySize);
      out_.u16(context.drxParameter);
      tlv::writeLv(out_, kMsNetworkCapability);
      out_.u16(0);  // An empty container.
    });
  }

  void putOne(const PdpContext& context) {
    element(ie::PdpContext, [&] {
      out_.u8(raw(context.nsapi));
      out_.u8(context.sapi);
      for (int profile = 0; profile < 3; ++profile) tlv::nestLv(out_, [&] { writeProfile(context.qos); });
      out_.zeros(6);  // Sequence and N-PDU numbers, which unacknowledged, unordered transfer does not use.
      out_.u32(raw(context.ggsnControlTeid));
      out_.u32(raw(context.ggsnDataTeid));
      out_.u8(context.contextId);
      writePdpType(out_, context.address.type, kSpare);
      for (const IpAddress address : {context.address.address, context.ggsnControlAddress, context.ggsnUserAddress}) {
        tlv::nestLv(out_, [&] { writeIpAddress(out_, address); });
      }
      tlv::nestLv(out_, [&] { writeApn(out_, context.apn); });
      const l3::TransactionId id = context.transaction;
      out_.u8((id.flag ? 8U : 0U) | std::min(id.value, kExtendedTransactionId));
      out_.u8(id.value >= kExtendedTransactionId ? 0x80U | id.value : 0U);
    });
  }

  void writeProfile(const Qos& qos) {
    out_.u8(kNormalRetentionPriority);
    out_.octets(qos.octets);
  }

  Writer& out_;
};

}  // namespace

void writeBody(Writer& out, const Message& message) { std::visit(Encoder(out), message); }

}  // namespace pushlab::gtp
