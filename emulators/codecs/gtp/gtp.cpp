#include "emulators/codecs/gtp/gtp.h"

#include "emulators/codecs/common/optional_layout.h"
#include "emulators/codecs/gtp/gtp_elements.h"

namespace pushlab::gtp {
namespace {

// The first octet of the header (6).
constexpr unsigned kVersion1 = 0x20;
constexpr unsigned kNotPrime = 0x10;
constexpr unsigned kHasExtension = 0x04;
constexpr unsigned kHasSequence = 0x02;
constexpr unsigned kHasNpduNumber = 0x01;
constexpr std::size_t kFixedHeaderSize = 8;

void skipExtensionHeaders(Reader& in, std::uint8_t nextType) {
  while (nextType != 0) {
    const std::size_t size = std::size_t{4} * in.u8();
    in.require(size != 0, "a GTP extension header has no length");
    in.skip(size - 2);
    nextType = in.u8();
  }
}

[[gnu::always_inline]] inline Decoded<Header> readHeader(ByteView octets, Layout* layout) {
  Reader in(octets, layout);
  const unsigned flags = in.u8();
  if ((flags & 0xe0U) != kVersion1) in.fail(DecodeError::Kind::UnknownMessage, "the GTP version is not 1");
  in.require((flags & kNotPrime) != 0, "the message is GTP', not GTP");
  Header header{.type = Type{in.u8()}};
  const LengthField length = in.length<2>();
  header.teid = Teid{in.u32()};
  Reader rest(in.takeCounted(length, "the GTP message"));
  if ((flags & (kHasExtension | kHasSequence | kHasNpduNumber)) != 0) {
    const std::uint16_t sequence = rest.u16();
    rest.skip(1);
    const std::uint8_t nextType = rest.u8();
    if ((flags & kHasSequence) != 0) header.sequence = sequence;
    if ((flags & kHasExtension) != 0) skipExtensionHeaders(rest, nextType);
  }
  header.body = rest.takeRest();
  in.adopt(rest);
  return in.finish(header);
}

}  // namespace

const char* toString(Cause cause) {
  switch (cause) {
    case Cause::RequestImsi: return "Request IMSI";
    case Cause::NoIdentityNeeded: return "No identity needed";
    case Cause::MsRefuses: return "MS Refuses";
    case Cause::MsNotGprsResponding: return "MS is not GPRS Responding";
    case Cause::RequestAccepted: return "Request accepted";
    case Cause::NewPdpTypeNetworkPreference: return "New PDP type due to network preference";
    case Cause::NewPdpTypeSingleAddressBearer: return "New PDP type due to single address bearer only";
    case Cause::NonExistent: return "Non-existent";
    case Cause::InvalidMessageFormat: return "Invalid message format";
    case Cause::ImsiNotKnown: return "IMSI not known";
    case Cause::MsGprsDetached: return "MS is GPRS Detached";
    case Cause::MsNotGprsRespondingRejection: return "MS is not GPRS Responding";
    case Cause::MsRefusesRejection: return "MS Refuses";
    case Cause::VersionNotSupported: return "Version not supported";
    case Cause::NoResourcesAvailable: return "No resources available";
    case Cause::ServiceNotSupported: return "Service not supported";
    case Cause::MandatoryIeIncorrect: return "Mandatory IE incorrect";
    case Cause::MandatoryIeMissing: return "Mandatory IE missing";
    case Cause::OptionalIeIncorrect: return "Optional IE incorrect";
    case Cause::SystemFailure: return "System failure";
    case Cause::RoamingRestriction: return "Roaming restriction";
    case Cause::PtmsiSignatureMismatch: return "P-TMSI Signature mismatch";
    case Cause::GprsConnectionSuspended: return "GPRS connection suspended";
    case Cause::AuthenticationFailure: return "Authentication failure";
    case Cause::UserAuthenticationFailed: return "User authentication failed";
    case Cause::ContextNotFound: return "Context not found";
    case Cause::AllDynamicAddressesOccupied: return "All dynamic PDP addresses are occupied";
    case Cause::NoMemoryAvailable: return "No memory is available";
    case Cause::MissingOrUnknownApn: return "Missing or unknown APN";
    case Cause::UnknownPdpAddressOrType: return "Unknown PDP address or PDP type";
    case Cause::ApnAccessDenied: return "APN access denied - no subscription";
  }
  return "Unknown GTP cause";
}

Writer encode(const Packet& packet) {
  const Type type = typeOf(packet.message);
  const bool numbered = type != Type::GPdu || packet.sequence != 0;
  Writer out;
  out.u8(kVersion1 | kNotPrime | (numbered ? kHasSequence : 0));
  out.u8(raw(type));
  out.u16(0);
  out.u32(raw(packet.teid));
  if (numbered) {
    out.u16(packet.sequence);
    out.u16(0);
  }
  writeBody(out, packet.message);
  out.setU16(2, out.size() - kFixedHeaderSize);
  return out;
}

Decoded<Header> decodeHeader(ByteView octets, Layout* layout) {
  return readWithOptionalLayout<readHeader>(layout, octets);
}

Decoded<Packet> decode(ByteView octets, Layout* layout) {
  const auto header = decodeHeader(octets, layout);
  if (!header) return std::unexpected(header.error());
  auto message = decodeBody(*header, layout);
  if (!message) return std::unexpected(message.error());
  return Packet{header->teid, header->sequence, std::move(*message)};
}

Type typeOf(const Message& message) {
  return std::visit([](const auto& held) { return held.kType; }, message);
}

bool isResponse(Type type) {
  if (type == Type::EchoResponse || type == Type::VersionNotSupported) return true;
  // Every other response has the type after its request's.
  return responseTo(static_cast<Type>(raw(type) - 1), Cause::RequestAccepted).has_value();
}

std::optional<Message> responseTo(Type request, Cause cause) {
  switch (request) {
    case Type::CreatePdpContextRequest: return CreatePdpContextResponse{cause};
    case Type::UpdatePdpContextRequest: return UpdatePdpContextResponse{cause};
    case Type::DeletePdpContextRequest: return DeletePdpContextResponse{cause};
    case Type::PduNotificationRequest: return PduNotificationResponse{cause};
    case Type::PduNotificationRejectRequest: return PduNotificationRejectResponse{cause};
    case Type::SgsnContextRequest: return SgsnContextResponse{cause};
    case Type::SgsnContextResponse: return SgsnContextAcknowledge{cause};
    case Type::NotificationRequest: return NotificationResponse{cause};
    case Type::SubscribeRequest: return SubscribeResponse{cause};
    case Type::UeAvailableRequest: return UeAvailableResponse{cause};
    case Type::PushRequest: return PushConfirm{cause};
    case Type::IpAddressQuery: return IpAddressResponse{cause};
    case Type::UpdateArRequest: return UpdateArResponse{cause};
    case Type::StateNotificationRequest: return StateNotificationResponse{cause};
    default: return std::nullopt;
  }
}

Cause causeOf(const DecodeError& error) {
  switch (error.kind) {
    case DecodeError::Kind::MissingElement: return Cause::MandatoryIeMissing;
    case DecodeError::Kind::Invalid: return Cause::MandatoryIeIncorrect;
    default: return Cause::InvalidMessageFormat;
  }
}

}  // namespace pushlab::gtp
