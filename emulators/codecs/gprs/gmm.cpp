#include "emulators/codecs/gprs/gmm.h"

#include "emulators/codecs/common/tlv.h"
#include "emulators/codecs/common/values.h"
#include "emulators/codecs/gprs/gprs_timer.h"

namespace pushlab::gmm {
namespace {

using namespace std::chrono_literals;

enum class Type : std::uint8_t {
  AttachRequest = 0x01,
  AttachAccept = 0x02,
  AttachComplete = 0x03,
  AttachReject = 0x04,
  DetachRequest = 0x05,
  DetachAccept = 0x06,
  UpdateRequest = 0x08,
  UpdateAccept = 0x09,
  UpdateComplete = 0x0a,
  UpdateReject = 0x0b,
  IdentityRequest = 0x15,
  IdentityResponse = 0x16,
  Status = 0x20
};

namespace ie {
enum : std::uint8_t {
  ReadyTimer = 0x17,
  AllocatedPtmsi = 0x18,
  PtmsiSignature = 0x19,
  Cause = 0x25,
  DrxParameter = 0x27,
  ContextStatus = 0x32
};
}

constexpr tlv::Shape shapeOf(unsigned tag) {
  switch (tag) {
    case ie::ReadyTimer:
    case ie::Cause: return {tlv::Shape::Fixed, 1};
    case ie::DrxParameter: return {tlv::Shape::Fixed, 2};
    case ie::PtmsiSignature: return {tlv::Shape::Fixed, 3};
    default: return {tag >= 0x80 ? tlv::Shape::Fixed : tlv::Shape::Length8};
  }
}
constexpr tlv::Format kFormat{.shapeOf = shapeOf};

constexpr unsigned kNoCipheringKey = 0x70;
/// As an attach type, an attach result or a detach type.
constexpr unsigned kGprsOnly = 1;
constexpr unsigned kSwitchOff = 8;
constexpr unsigned kReattachRequired = 1;
constexpr unsigned kReattachNotRequired = 2;
constexpr unsigned kLowestRadioPriorities = 0x44;
constexpr std::uint8_t kTmsiIdentity = 0xf4;
/// 10.5.5.12a: E-GSM, power class 4, GPRS multislot class 10, Release 99.
constexpr std::array<std::uint8_t, 5> kRadioAccessCapability{0x13, 0x71, 0x95, 0x40, 0x20};

void writeIdentity(Writer& out, const MobileIdentity& identity) {
  tlv::nestLv(out, [&] {
    if (const auto* imsi = std::get_if<Imsi>(&identity)) return writeMobileIdentity(out, *imsi);
    out.u8(kTmsiIdentity);
    out.u32(raw(std::get<Ptmsi>(identity)));
  });
}

Ptmsi readPtmsi(Reader& message, ByteView value) {
  Reader in(value);
  message.require(value.size() == 5 && (in.u8() & 7U) == raw(IdentityType::Tmsi), "a mobile identity is not a P-TMSI");
  return Ptmsi{in.u32()};
}

MobileIdentity readIdentity(Reader& in) {
  const ByteView value = tlv::readLv(in);
  if (!value.empty() && (value[0] & 7U) == raw(IdentityType::Tmsi)) return readPtmsi(in, value);
  return readImsiIdentity(in, value);
}

RoutingArea readArea(Reader& in) { return readRoutingArea(in, in.take(kRoutingAreaSize)); }

struct Encoder {
  Writer& out;

  void begin(Type type) const { l3::writeHeader(out, l3::Protocol::Gmm, {}, raw(type)); }
  void begin(Type type, unsigned firstOctet) const {
    begin(type);
    out.u8(firstOctet);
  }
  void readyTimer(std::optional<Duration> timer) const {
    if (timer) tlv::writeNumber<kFormat>(out, ie::ReadyTimer, codeTimer(*timer));
  }
  void allocatedPtmsi(std::optional<Ptmsi> ptmsi) const {
    if (!ptmsi) return;
    out.u8(ie::AllocatedPtmsi);
    writeIdentity(out, *ptmsi);
  }

  void contextStatus(std::optional<ContextStatus> status) const {
    if (!status) return;
    out.u8(ie::ContextStatus);
    tlv::nestLv(out, [&] {
      out.u8(*status & 0xffU);
      out.u8(unsigned{*status} >> 8U);
    });
  }

  void operator()(const AttachRequest& message) const {
    begin(Type::AttachRequest);
    tlv::writeLv(out, kMsNetworkCapability);
    out.u8(kNoCipheringKey | kGprsOnly);
    out.u16(0);  // No discontinuous reception.
    writeIdentity(out, message.identity);
    writeRoutingArea(out, message.oldArea);
    tlv::writeLv(out, kRadioAccessCapability);
  }
  void operator()(const AttachAccept& message) const {
    begin(Type::AttachAccept, kGprsOnly);
    out.u8(codeTimer(message.periodicUpdateTimer));
    out.u8(kLowestRadioPriorities);
    writeRoutingArea(out, message.area);
    readyTimer(message.readyTimer);
    allocatedPtmsi(message.ptmsi);
  }
  void operator()(const AttachComplete& /*message*/) const { begin(Type::AttachComplete); }
  void operator()(const AttachReject& message) const { begin(Type::AttachReject, raw(message.cause)); }
  void operator()(const UplinkDetachRequest& message) const {
    begin(Type::DetachRequest, kGprsOnly | (message.switchOff ? kSwitchOff : 0));
  }
  void operator()(const DownlinkDetachRequest& message) const {
    begin(Type::DetachRequest, message.reattachRequired ? kReattachRequired : kReattachNotRequired);
    tlv::writeNumber<kFormat>(out, ie::Cause, message.cause);
  }
  void operator()(const UplinkDetachAccept& /*message*/) const { begin(Type::DetachAccept); }
  void operator()(const DownlinkDetachAccept& /*message*/) const { begin(Type::DetachAccept, 0); }
  void operator()(const RoutingAreaUpdateRequest& message) const {
    begin(Type::UpdateRequest, kNoCipheringKey | raw(message.type));
    writeRoutingArea(out, message.oldArea);
    tlv::writeLv(out, kRadioAccessCapability);
    contextStatus(message.contexts);
  }

  void operator()(const RoutingAreaUpdateAccept& message) const {
    begin(Type::UpdateAccept, 0);
    out.u8(codeTimer(message.periodicUpdateTimer));
    writeRoutingArea(out, message.area);
    allocatedPtmsi(message.ptmsi);
    readyTimer(message.readyTimer);
    contextStatus(message.contexts);
  }
  void operator()(const RoutingAreaUpdateComplete& /*message*/) const { begin(Type::UpdateComplete); }
  void operator()(const RoutingAreaUpdateReject& message) const {
    begin(Type::UpdateReject, raw(message.cause));
    out.u8(0);
  }
  void operator()(const IdentityRequest& message) const { begin(Type::IdentityRequest, raw(message.type)); }
  void operator()(const IdentityResponse& message) const {
    begin(Type::IdentityResponse);
    writeIdentity(out, message.identity);
  }
  void operator()(const Status& message) const { begin(Type::Status, raw(message.cause)); }
};

AttachRequest readAttachRequest(Reader& in) {
  tlv::readLv(in);
  in.skip(3);
  const AttachRequest message{.identity = readIdentity(in), .oldArea = readArea(in)};
  tlv::readLv(in);
  return message;
}

/// An optional element that is wrong counts as absent (8.7.1).
std::optional<ContextStatus> contextStatusIn(const tlv::Elements& elements) {
  const ByteView value = elements.valueOf(ie::ContextStatus);
  return value.size() < 2 ? std::nullopt : std::optional(static_cast<ContextStatus>(value[1] << 8U | value[0]));
}

RoutingAreaUpdateRequest readUpdateRequest(Reader& in) {
  RoutingAreaUpdateRequest message{.type = static_cast<UpdateType>(in.u8() & 7U), .oldArea = readArea(in)};
  tlv::readLv(in);
  message.contexts = contextStatusIn(tlv::readAll<kFormat>(in));
  return message;
}

template <typename Accept>
Accept readAccept(Reader& in) {
  in.skip(1);
  Accept message{.periodicUpdateTimer = timerOf(in.u8())};
  if constexpr (std::is_same_v<Accept, AttachAccept>) in.skip(1);
  message.area = readArea(in);
  const auto elements = tlv::readAll<kFormat>(in);
  if (const auto timer = elements.findNumber<std::uint8_t>(ie::ReadyTimer)) message.readyTimer = timerOf(*timer);
  if constexpr (std::is_same_v<Accept, RoutingAreaUpdateAccept>) message.contexts = contextStatusIn(elements);
  if (const auto ptmsi = elements.find(ie::AllocatedPtmsi)) message.ptmsi = readPtmsi(in, *ptmsi);
  return message;
}

Message readDetachRequest(Reader& in, LinkDirection direction) {
  const unsigned type = in.u8();
  if (direction == LinkDirection::Uplink) return UplinkDetachRequest{(type & kSwitchOff) != 0};
  return DownlinkDetachRequest{(type & 7U) == kReattachRequired,
                               tlv::readAll<kFormat>(in).findNumber<Cause>(ie::Cause)};
}

Message readBody(Reader& in, Type type, LinkDirection direction) {
  switch (type) {
    case Type::AttachRequest: return readAttachRequest(in);
    case Type::AttachAccept: return readAccept<AttachAccept>(in);
    case Type::AttachComplete: return AttachComplete{};
    case Type::AttachReject: return AttachReject{Cause{in.u8()}};
    case Type::DetachRequest: return readDetachRequest(in, direction);
    case Type::DetachAccept:
      if (direction == LinkDirection::Uplink) return UplinkDetachAccept{};
      in.skip(1);
      return DownlinkDetachAccept{};
    case Type::UpdateRequest: return readUpdateRequest(in);
    case Type::UpdateAccept: return readAccept<RoutingAreaUpdateAccept>(in);
    case Type::UpdateComplete: return RoutingAreaUpdateComplete{};
    case Type::UpdateReject: return RoutingAreaUpdateReject{static_cast<Cause>(in.u16() >> 8U)};
    case Type::IdentityRequest: return IdentityRequest{static_cast<IdentityType>(in.u8() & 7U)};
    case Type::IdentityResponse: return IdentityResponse{readIdentity(in)};
    case Type::Status: return Status{Cause{in.u8()}};
  }
  in.fail(DecodeError::Kind::UnknownMessage, "the GMM message type is unknown");
  return {};
}

}  // namespace

const char* toString(Cause cause) {
  switch (cause) {
    case Cause::ImsiUnknownInHlr: return "IMSI unknown in HLR";
    case Cause::IllegalMs: return "Illegal MS";
    case Cause::IllegalMe: return "Illegal ME";
    case Cause::GprsServicesNotAllowed: return "GPRS services not allowed";
    case Cause::GprsAndNonGprsServicesNotAllowed: return "GPRS services and non-GPRS services not allowed";
    case Cause::MsIdentityCannotBeDerived: return "MS identity cannot be derived by the network";
    case Cause::ImplicitlyDetached: return "Implicitly detached";
    case Cause::PlmnNotAllowed: return "PLMN not allowed";
    case Cause::LocationAreaNotAllowed: return "Location Area not allowed";
    case Cause::RoamingNotAllowed: return "Roaming not allowed in this location area";
    case Cause::NetworkFailure: return "Network failure";
    case Cause::Congestion: return "Congestion";
    case Cause::SemanticallyIncorrectMessage: return "Semantically incorrect message";
    case Cause::InvalidMandatoryInformation: return "Invalid mandatory information";
    case Cause::MessageTypeNonExistent: return "Message type non-existent or not implemented";
    case Cause::MessageTypeNotCompatibleWithState: return "Message type not compatible with the protocol state";
    case Cause::MessageNotCompatibleWithState: return "Message not compatible with the protocol state";
    case Cause::ProtocolError: return "Protocol error, unspecified";
  }
  return "Unknown GMM cause";
}

Duration nearestTimer(Duration wanted) { return timerOf(codeTimer(wanted)); }

Writer encode(const Message& message) {
  Writer out;
  std::visit(Encoder{out}, message);
  return out;
}

Decoded<Message> decode(ByteView octets, LinkDirection direction, Layout* layout) {
  const auto header = l3::decodeHeader(octets);
  if (!header) return std::unexpected(header.error());
  Reader in(header->body, layout);
  in.require(header->protocol == l3::Protocol::Gmm, "the protocol discriminator is not GMM's");
  in.require(header->transaction == l3::TransactionId{}, "the skip indicator is not zero");
  return in.finish(readBody(in, Type{header->type}, direction));
}

}  // namespace pushlab::gmm
