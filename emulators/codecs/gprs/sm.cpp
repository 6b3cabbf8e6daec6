#include "emulators/codecs/gprs/sm.h"

#include "emulators/codecs/common/tft.h"
#include "emulators/codecs/common/tlv.h"
#include "emulators/codecs/common/values.h"

namespace pushlab::sm {
namespace {

enum class Type : std::uint8_t {
  ActivateRequest = 0x41,
  ActivateAccept = 0x42,
  ActivateReject = 0x43,
  RequestActivation = 0x44,
  RequestActivationReject = 0x45,
  DeactivateRequest = 0x46,
  DeactivateAccept = 0x47,
  ActivateSecondaryRequest = 0x4d,
  ActivateSecondaryAccept = 0x4e,
  ActivateSecondaryReject = 0x4f,
  Status = 0x55
};

namespace ie {
enum : std::uint8_t { Apn = 0x28, PdpAddress = 0x2b, Tft = 0x36, ExtendedOptions = 0x7b, TeardownRequested = 0x91 };
}

constexpr tlv::Shape shapeOf(unsigned tag) {
  if (tag == ie::ExtendedOptions) return {tlv::Shape::Length16};
  return {tag >= 0x80 ? tlv::Shape::Fixed : tlv::Shape::Length8};
}
constexpr tlv::Format kFormat{.shapeOf = shapeOf};

constexpr unsigned kLowestRadioPriority = 4;

struct Encoder {
  Writer& out;
  l3::TransactionId transaction;

  void begin(Type type) const { l3::writeHeader(out, l3::Protocol::Sm, transaction, raw(type)); }
  void withCause(Type type, Cause cause) const {
    begin(type);
    out.u8(raw(cause));
  }
  void addressAndApn(const PdpAddress& address, const Apn& apn) const {
    tlv::nestLv(out, [&] { writePdpAddress(out, address, 0); });
    if (!apn.empty()) tlv::nest<kFormat>(out, ie::Apn, [&] { writeApn(out, apn); });
  }

  void operator()(const ActivateRequest& message) const {
    begin(Type::ActivateRequest);
    out.u8(raw(message.nsapi));
    out.u8(raw(message.sapi));
    tlv::writeLv(out, message.qos.octets);
    addressAndApn(message.address, message.apn);
  }
  void operator()(const ActivateAccept& message) const {
    begin(Type::ActivateAccept);
    out.u8(raw(message.sapi));
    tlv::writeLv(out, message.qos.octets);
    out.u8(kLowestRadioPriority);
    if (message.address) tlv::nest<kFormat>(out, ie::PdpAddress, [&] { writePdpAddress(out, *message.address, 0); });
  }
  void operator()(const ActivateReject& message) const { withCause(Type::ActivateReject, message.cause); }
  void operator()(const RequestActivation& message) const {
    begin(Type::RequestActivation);
    addressAndApn(message.address, message.apn);
  }
  void operator()(const RequestActivationReject& message) const {
    withCause(Type::RequestActivationReject, message.cause);
  }

  void operator()(const ActivateSecondaryRequest& message) const {
    begin(Type::ActivateSecondaryRequest);
    out.u8(raw(message.nsapi));
    out.u8(raw(message.sapi));
    tlv::writeLv(out, message.qos.octets);
    tlv::nestLv(out, [&] { out.u8((message.linked.flag ? 0x80U : 0U) | unsigned{message.linked.value} << 4U); });
    tlv::nest<kFormat>(out, ie::Tft, [&] { tft::write(out, message.filterPort); });
  }

  void operator()(const ActivateSecondaryAccept& message) const {
    begin(Type::ActivateSecondaryAccept);
    out.u8(raw(message.sapi));
    tlv::writeLv(out, message.qos.octets);
    out.u8(kLowestRadioPriority);
  }

  void operator()(const ActivateSecondaryReject& message) const {
    withCause(Type::ActivateSecondaryReject, message.cause);
  }

  void operator()(const DeactivateRequest& message) const {
    withCause(Type::DeactivateRequest, message.cause);
    if (message.teardown) out.u8(ie::TeardownRequested);
  }

  void operator()(const DeactivateAccept& /*message*/) const { begin(Type::DeactivateAccept); }
  void operator()(const Status& message) const { withCause(Type::Status, message.cause); }
};

llc::Sapi readSapi(Reader& in) { return static_cast<llc::Sapi>(in.u8() & 0xfU); }
Apn readOptionalApn(Reader& in) { return readApn(in, tlv::readAll<kFormat>(in).valueOf(ie::Apn)); }

ActivateAccept readAccept(Reader& in) {
  ActivateAccept message{.sapi = readSapi(in), .qos = readQos(in, tlv::readLv(in))};
  in.skip(1);
  if (const auto address = tlv::readAll<kFormat>(in).find(ie::PdpAddress))
    message.address = readPdpAddress(in, *address);
  return message;
}

ActivateSecondaryRequest readSecondaryRequest(Reader& in) {
  ActivateSecondaryRequest message{
      .nsapi = static_cast<Nsapi>(in.u8() & 0xfU), .sapi = readSapi(in), .qos = readQos(in, tlv::readLv(in))};
  const unsigned linked = Reader(tlv::readLv(in)).u8();
  message.linked = {static_cast<std::uint8_t>(linked >> 4U & 7U), (linked & 0x80U) != 0};
  message.filterPort = tft::read(in, tlv::readAll<kFormat>(in).need(ie::Tft, "the TFT is missing"));
  return message;
}

Message readBody(Reader& in, Type type) {
  switch (type) {
    case Type::ActivateRequest:
      return ActivateRequest{.nsapi = static_cast<Nsapi>(in.u8() & 0xfU),
                             .sapi = readSapi(in),
                             .qos = readQos(in, tlv::readLv(in)),
                             .address = readPdpAddress(in, tlv::readLv(in)),
                             .apn = readOptionalApn(in)};
    case Type::ActivateAccept: return readAccept(in);
    case Type::ActivateReject: return ActivateReject{Cause{in.u8()}};
    case Type::RequestActivation: return RequestActivation{readPdpAddress(in, tlv::readLv(in)), readOptionalApn(in)};
    case Type::RequestActivationReject: return RequestActivationReject{Cause{in.u8()}};
    case Type::DeactivateRequest: return DeactivateRequest{Cause{in.u8()}, in.peek() == ie::TeardownRequested};
    case Type::ActivateSecondaryRequest: return readSecondaryRequest(in);
    case Type::ActivateSecondaryAccept: return ActivateSecondaryAccept{readSapi(in), readQos(in, tlv::readLv(in))};
    case Type::ActivateSecondaryReject: return ActivateSecondaryReject{Cause{in.u8()}};
    case Type::DeactivateAccept: return DeactivateAccept{};
    case Type::Status: return Status{Cause{in.u8()}};
  }
  in.fail(DecodeError::Kind::UnknownMessage, "the SM message type is unknown");
  return {};
}

}  // namespace

const char* toString(Cause cause) {
  switch (cause) {
    case Cause::OperatorDeterminedBarring: return "Operator Determined Barring";
    case Cause::LlcOrSndcpFailure: return "LLC or SNDCP failure";
    case Cause::InsufficientResources: return "Insufficient resources";
    case Cause::MissingOrUnknownApn: return "Missing or unknown APN";
    case Cause::UnknownPdpAddressOrType: return "Unknown PDP address or PDP type";
    case Cause::UserAuthenticationFailed: return "User authentication failed";
    case Cause::ActivationRejectedByGgsn: return "Activation rejected by GGSN";
    case Cause::ActivationRejected: return "Activation rejected, unspecified";
    case Cause::ServiceOptionNotSupported: return "Service option not supported";
    case Cause::ServiceOptionNotSubscribed: return "Requested service option not subscribed";
    case Cause::ServiceOptionOutOfOrder: return "Service option temporarily out of order";
    case Cause::NsapiAlreadyUsed: return "NSAPI already used";
    case Cause::RegularDeactivation: return "Regular deactivation";
    case Cause::QosNotAccepted: return "QoS not accepted";
    case Cause::NetworkFailure: return "Network failure";
    case Cause::ReactivationRequested: return "Reactivation requested";
    case Cause::FeatureNotSupported: return "Feature not supported";
    case Cause::UnknownPdpContext: return "Unknown PDP context";
    case Cause::InvalidTransactionId: return "Invalid transaction identifier value";
    case Cause::SemanticallyIncorrectMessage: return "Semantically incorrect message";
    case Cause::InvalidMandatoryInformation: return "Invalid mandatory information";
    case Cause::MessageTypeNonExistent: return "Message type non-existent or not implemented";
    case Cause::MessageTypeNotCompatibleWithState: return "Message type not compatible with the protocol state";
    case Cause::MessageNotCompatibleWithState: return "Message not compatible with the protocol state";
    case Cause::ProtocolError: return "Protocol error, unspecified";
  }
  return "Unknown SM cause";
}

Writer encode(const Packet& packet) {
  Writer out;
  std::visit(Encoder{out, packet.transaction}, packet.message);
  return out;
}

Decoded<Packet> decode(ByteView octets, Layout* layout) {
  const auto header = l3::decodeHeader(octets);
  if (!header) return std::unexpected(header.error());
  Reader in(header->body, layout);
  in.require(header->protocol == l3::Protocol::Sm, "the protocol discriminator is not SM's");
  return in.finish(Packet{header->transaction, readBody(in, Type{header->type})});
}

}  // namespace pushlab::sm
