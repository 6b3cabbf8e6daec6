#include "emulators/codecs/common/tft.h"
#include "emulators/codecs/common/values.h"
#include "emulators/codecs/gtp/gtp_elements.h"

namespace pushlab::gtp {
namespace {

Qos readProfile(Reader& message, ByteView value) {
  return readQos(message, value.empty() ? value : ByteView(value.subspan(1)));
}

MmContext readMmContext(Reader& message, ByteView value) {
  constexpr std::size_t kTripletSize = 28;
  constexpr std::size_t kUmtsKeysSize = 32;
  Reader in(value);
  MmContext context{.keySequence = static_cast<std::uint8_t>(in.u8() & 7U)};
  const unsigned security = in.u8();
  const auto mode = static_cast<SecurityMode>(security >> 6U);
  const bool gsmKey = mode == SecurityMode::GsmKeyAndTriplets || mode == SecurityMode::GsmKeyAndQuintuplets;
  in.skip(gsmKey ? kGsmKeySize : kUmtsKeysSize);
  in.skip(mode == SecurityMode::GsmKeyAndTriplets ? kTripletSize * (security >> 3U & 7U) : in.u16());
  context.drxParameter = in.u16();
  message.adopt(in);
  return context;
}

PdpContext readPdpContext(Reader& message, ByteView value) {
  Reader in(value);
  PdpContext context{.nsapi = static_cast<Nsapi>(in.u8() & 0xfU), .sapi = static_cast<std::uint8_t>(in.u8() & 0xfU)};
  tlv::readLv(in);
  tlv::readLv(in);
  context.qos = readProfile(in, tlv::readLv(in));
  in.skip(6);
  context.ggsnControlTeid = Teid{in.u32()};
  context.ggsnDataTeid = Teid{in.u32()};
  context.contextId = in.u8();
  const ByteView type = in.take(2);
  context.address = readPdpAddress(in, type, tlv::readLv(in));
  context.ggsnControlAddress = readIpAddress(in, tlv::readLv(in));
  context.ggsnUserAddress = readIpAddress(in, tlv::readLv(in));
  context.apn = readApn(in, tlv::readLv(in));
  const unsigned id = in.u8();
  context.transaction = {static_cast<std::uint8_t>(id & 7U), (id & 8U) != 0};
  if (context.transaction.value == kExtendedTransactionId) context.transaction.value = in.u8() & 0x7fU;
  message.adopt(in);
  return context;
}

class Decoder {
 public:
  explicit Decoder(Reader& in) : in_(in), elements_(tlv::readAll<kFormat>(in)) {}

  void read(EchoRequest& /*message*/) {}
  void read(VersionNotSupported& /*message*/) {}
  void read(EchoResponse& message) {
    message.recovery = elements_.needNumber<std::uint8_t>(ie::Recovery, "Recovery is missing");
  }

  template <CauseOnly Response>
  void read(Response& message) {
    message.cause = cause();
  }

  // Release 99 sends no address.
  void read(ErrorIndication& message) { message = {.dataTeid = dataTeid(), .gsnAddress = optionalGsnAddress(0)}; }

  void read(CreatePdpContextRequest& message) {
    const auto linked = elements_.find(ie::Nsapi, 1);
    message = {.imsi = optionalImsi(),
               .area = optionalArea(),
               .recovery = recovery(),
               .selectionMode = static_cast<std::uint8_t>(orZero<std::uint8_t>(ie::SelectionMode) & 3U),
               .dataTeid = dataTeid(),
               .controlTeid = orZero<Teid>(ie::ControlTeid),
               .nsapi = nsapi(),
               .address = linked ? PdpAddress{} : endUserAddress(),
               .apn = optionalApn(),
               .sgsnControlAddress = gsnAddress(0),
               .sgsnUserAddress = gsnAddress(1),
               .msisdn = optionalMsisdn(),
               .qos = qos()};
    if (!linked) return;
    message.linkedNsapi = static_cast<Nsapi>(Reader(*linked).u8() & 0xfU);
    message.filterPort = tft::read(in_, elements_.need(ie::Tft, "the TFT is missing"));
  }

  void read(CreatePdpContextResponse& message) {
    readGgsnResponse(message);
    if (!isAcceptance(message.cause)) return;
    // A GGSN need not repeat a static address (7.3.2).
    if (elements_.has(ie::EndUserAddress)) message.address = endUserAddress();
    message.dataTeid = dataTeid();
    message.ggsnControlAddress = gsnAddress(0);
    message.ggsnUserAddress = gsnAddress(1);
  }

  void read(UpdatePdpContextRequest& message) {
    if (!elements_.has(ie::DataTeid) && !elements_.has(ie::GsnAddress)) {
      message = {.imsi = optionalImsi(), .recovery = recovery(), .nsapi = nsapi(), .isFromGgsn = true};
      return;
    }
    message = {.imsi = optionalImsi(),
               .area = optionalArea(),
               .recovery = recovery(),
               .dataTeid = dataTeid(),
               .controlTeid = orZero<Teid>(ie::ControlTeid),
               .nsapi = nsapi(),
               .sgsnControlAddress = gsnAddress(0),
               .sgsnUserAddress = gsnAddress(1),
               .qos = qos()};
  }

  void read(UpdatePdpContextResponse& message) { readGgsnResponse(message); }

  void read(DeletePdpContextRequest& message) {
    message = {.teardown = (orZero<std::uint8_t>(ie::Teardown) & 1U) != 0, .nsapi = nsapi()};
  }

  void read(PduNotificationRequest& message) {
    message = {.imsi = imsi(),
               .controlTeid = controlTeid(),
               .address = endUserAddress(),
               .apn = apn(),
               .ggsnControlAddress = gsnAddress(0)};
  }

  void read(PduNotificationRejectRequest& message) {
    message = {.cause = cause(), .controlTeid = controlTeid(), .address = endUserAddress(), .apn = apn()};
  }

  void read(SgsnContextRequest& message) {
    message = {.imsi = optionalImsi(),
               .area = readRoutingArea(in_, elements_.need(ie::RoutingArea, "the routing area is missing")),
               .tlli = elements_.findNumber<Tlli>(ie::Tlli),
               .ptmsi = elements_.findNumber<Ptmsi>(ie::Ptmsi),
               .controlTeid = controlTeid(),
               .sgsnControlAddress = gsnAddress(0)};
  }

  void read(SgsnContextResponse& message) {
    message.cause = cause();
    message.imsi = optionalImsi();
    if (!isAcceptance(message.cause)) return;
    message.controlTeid = controlTeid();
    // It is conditional, and real SGSNs do accept without it.
    if (const auto context = elements_.find(ie::MmContext)) message.mmContext = readMmContext(in_, *context);
    while (const auto context = elements_.find(ie::PdpContext, message.pdpContexts.size()))
      message.pdpContexts.push_back(readPdpContext(in_, *context));
    message.sgsnControlAddress = optionalGsnAddress(0);
  }

  void read(NotificationRequest& message) {
    message = {.imsi = imsi(),
               .apn = optionalApn(),
               .msisdn = optionalMsisdn(),
               .userId = textOf(labElements().valueOf(raw(LabElement::UserId)))};
    if (elements_.has(ie::QosProfile)) message.qos = qos();
  }

  void read(SgsnContextAcknowledge& message) {
    message = {.cause = cause(), .sgsnUserAddress = optionalGsnAddress(0)};
    while (const auto value = elements_.find(ie::DataTeidTwo, message.dataTeids.size())) {
      Reader in(*value);
      const auto which = static_cast<Nsapi>(in.u8() & 0x0fU);
      message.dataTeids.emplace_back(which, Teid{in.u32()});
    }
  }

  void read(NotificationResponse& message) { message = {cause(), optionalImsi(), optionalMsisdn()}; }
  void read(SubscribeRequest& message) { message = {imsi(), optionalMsisdn()}; }
  void read(UeAvailableRequest& message) { message = {imsi(), optionalMsisdn()}; }

  void read(StateNotificationRequest& message) {
    const tlv::Elements lab = labElements();
    message = {.address = endUserAddress(),
               .apn = optionalApn(),
               .msisdn = optionalMsisdn(),
               .state = state(lab),
               .ttlSeconds = lab.findNumber<std::uint32_t>(raw(LabElement::Ttl))};
  }

  void read(PushRequest& message) {
    message = {.apn = apn(), .userId = textOf(labElements().need(raw(LabElement::UserId), "the User-ID is missing"))};
  }

  void read(PushConfirm& message) {
    message.cause = cause();
    if (isAcceptance(message.cause)) message.address = endUserAddress();
  }

  void read(IpAddressQuery& message) { message = {imsi(), endUserAddress(), apn()}; }

  void read(IpAddressResponse& message) {
    message = {cause(), optionalImsi()};
    if (!isAcceptance(message.cause)) return;
    message.address = endUserAddress();
    message.ttlSeconds = labElements().needNumber<std::uint32_t>(raw(LabElement::Ttl), "the TTL is missing");
  }

  void read(UpdateArRequest& message) {
    message = {imsi(), endUserAddress(), apn(), optionalMsisdn(), state(labElements())};
  }

 private:
  ContextState state(const tlv::Elements& lab) {
    const auto value = lab.needNumber<ContextState>(raw(LabElement::State), "the context's state is missing");
    in_.require(value <= ContextState::Active, "the context's state is neither active nor inactive");
    return value;
  }

  template <typename Response>
  void readGgsnResponse(Response& message) {
    message.cause = cause();
    message.recovery = recovery();
    message.dataTeid = orZero<Teid>(ie::DataTeid);
    message.controlTeid = orZero<Teid>(ie::ControlTeid);
    message.chargingId = orZero<std::uint32_t>(ie::ChargingId);
    message.ggsnControlAddress = optionalGsnAddress(0);
    message.ggsnUserAddress = optionalGsnAddress(1);
    if (elements_.has(ie::QosProfile)) message.qos = qos();
  }

  template <typename Number>
  Number orZero(unsigned tag) {
    return elements_.findNumber<Number>(tag).value_or(Number{});
  }

  Cause cause() { return elements_.needNumber<Cause>(ie::Cause, "the cause is missing"); }
  Imsi imsi() { return tbcd::read<Imsi>(in_, elements_.need(ie::Imsi, "the IMSI is missing")); }
  Teid dataTeid() { return elements_.needNumber<Teid>(ie::DataTeid, "TEID Data I is missing"); }
  Teid controlTeid() { return elements_.needNumber<Teid>(ie::ControlTeid, "TEID Control Plane is missing"); }
  Nsapi nsapi() {
    return static_cast<Nsapi>(elements_.needNumber<std::uint8_t>(ie::Nsapi, "the NSAPI is missing") & 0xfU);
  }
  PdpAddress endUserAddress() {
    return readPdpAddress(in_, elements_.need(ie::EndUserAddress, "the end user address is missing"));
  }
  Apn apn() { return readApn(in_, elements_.need(ie::Apn, "the APN is missing")); }
  Qos qos() { return readProfile(in_, elements_.need(ie::QosProfile, "the QoS profile is missing")); }
  IpAddress gsnAddress(std::size_t index) {
    const IpAddress address = readIpAddress(in_, elements_.need(ie::GsnAddress, "a GSN address is missing", index));
    in_.require(!address.empty(), "a GSN address is empty");
    return address;
  }

  std::optional<std::uint8_t> recovery() { return elements_.findNumber<std::uint8_t>(ie::Recovery); }
  Imsi optionalImsi() { return tbcd::read<Imsi>(in_, elements_.valueOf(ie::Imsi)); }
  Msisdn optionalMsisdn() { return tbcd::readAddress<Msisdn>(in_, elements_.valueOf(ie::Msisdn)); }
  Apn optionalApn() { return readApn(in_, elements_.valueOf(ie::Apn)); }
  IpAddress optionalGsnAddress(std::size_t index) {
    return readIpAddress(in_, elements_.valueOf(ie::GsnAddress, index));
  }
  std::optional<RoutingArea> optionalArea() {
    const auto value = elements_.find(ie::RoutingArea);
    if (!value) return std::nullopt;
    return readRoutingArea(in_, *value);
  }

  tlv::Elements labElements() {
    Reader extension(elements_.valueOf(ie::PrivateExtension));
    return {in_, extension.u16() == kLabExtensionId ? extension.takeRest() : ByteView{},
            [](Reader& rest) { return tlv::read<tlv::kPlain>(rest); }};
  }

  Reader& in_;
  tlv::Elements elements_;
};

/// Decodes into the alternative of Message that has this type. The first, G-PDU, has no elements.
template <std::size_t Index = 1>
void readSignalling(Reader& in, Type type, Message& message) {
  if constexpr (Index == std::variant_size_v<Message>) {
    in.fail(DecodeError::Kind::UnknownMessage, "the GTP message type is unknown");
  } else if (type == std::variant_alternative_t<Index, Message>::kType) {
    Decoder(in).read(message.emplace<Index>());
  } else {
    readSignalling<Index + 1>(in, type, message);
  }
}

}  // namespace

Decoded<Message> decodeBody(const Header& header, Layout* layout) {
  if (header.type == Type::GPdu) return GPdu{header.body};
  Reader in(header.body, layout);
  Message message;
  readSignalling(in, header.type, message);
  return in.finish(std::move(message));
}

}  // namespace pushlab::gtp
