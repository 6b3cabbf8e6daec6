#include "emulators/codecs/lte/gtpv2.h"

#include "emulators/codecs/common/tlv.h"
#include "emulators/codecs/common/values.h"

namespace pushlab::gtpv2 {
namespace {

constexpr unsigned kVersion = 0x40;
constexpr unsigned kHasTeid = 0x08;

constexpr unsigned instance(unsigned number) { return number << 8U; }

/// The instance, then the type.
namespace ie {
enum : std::uint16_t {
  Imsi = 1,
  Cause = 2,
  Recovery = 3,
  Apn = 71,
  Ambr = 72,
  Ebi = 73,
  Msisdn = 76,
  Indication = 77,
  Options = 78,
  PdnAddress = 79,
  BearerQos = 80,
  RatType = 82,
  ServingNetwork = 83,
  UserLocation = 86,
  Sender = 87,
  Pgw = instance(1) | Sender,
  // In a bearer context.
  AccessUser = Sender,
  CoreUser = instance(2) | Sender,
  BearerContext = 93,
  ChargingId = 94,
  PdnType = 99,
  ApnRestriction = 127,
  SelectionMode = 128,
};
}  // namespace ie

constexpr unsigned kHasIpv4 = 0x80;
constexpr unsigned kIpv4 = 1;
constexpr unsigned kHasTaiAndEcgi = 0x18;
constexpr unsigned kEutran = 6;
constexpr unsigned kKilobitsPerSecond = 100'000;
/// It pre-empts nothing, has the lowest priority, and may be pre-empted.
constexpr unsigned kRetentionPriority = 0x40 | 14 << 2;
constexpr std::size_t kBitRatesSize = 20;
/// Tells the S-GW to pass a Delete Session Request on.
constexpr unsigned kOperationIndication = 0x0800;

template <typename WriteValue>
void writeElement(Writer& out, unsigned tag, WriteValue writeValue) {
  out.u8(tag);
  const std::size_t lengthAt = out.size();
  out.u24(tag >> 8U);
  writeValue();
  out.setU16(lengthAt, out.size() - lengthAt - 3);
}

void writeOctet(Writer& out, unsigned tag, unsigned value) {
  writeElement(out, tag, [&] { out.u8(value); });
}

void writeCause(Writer& out, std::optional<Cause> cause) {
  if (cause) writeElement(out, ie::Cause, [&] { out.u16(unsigned{raw(*cause)} << 8U); });
}

void writeFTeid(Writer& out, unsigned tag, const std::optional<FTeid>& end) {
  if (!end) return;
  writeElement(out, tag, [&] {
    out.u8(kHasIpv4 | raw(end->interface));
    out.u32(raw(end->teid));
    out.u32(end->address.v4Value());
  });
}

void writeBearer(Writer& out, const Bearer& bearer, std::optional<Cause> cause) {
  writeElement(out, ie::BearerContext, [&] {
    writeOctet(out, ie::Ebi, raw(bearer.id));
    writeCause(out, cause);
    writeFTeid(out, bearer.user && bearer.user->interface >= Interface::SgwCoreUser ? ie::CoreUser : ie::AccessUser,
               bearer.user);
    if (bearer.chargingId) writeElement(out, ie::ChargingId, [&] { out.u32(*bearer.chargingId); });
    if (!bearer.qci) return;
    writeElement(out, ie::BearerQos, [&] {
      out.u8(kRetentionPriority);
      out.u8(*bearer.qci);
      out.zeros(kBitRatesSize);
    });
  });
}

/// What is the same for every session of the lab.
void writeConstants(Writer& out, const Message& message) {
  if (message.type == Type::CreateSessionRequest) {
    writeElement(out, ie::UserLocation, [&] {
      out.u8(kHasTaiAndEcgi);
      out.octets(eps::kPlmn);
      out.u16(eps::kTrackingArea);
      out.octets(eps::kPlmn);
      out.u32(eps::kCell);
    });
    writeElement(out, ie::ServingNetwork, [&] { out.octets(eps::kPlmn); });
    writeOctet(out, ie::RatType, kEutran);
    writeOctet(out, ie::SelectionMode, 0);
    writeOctet(out, ie::PdnType, kIpv4);
    writeElement(out, ie::Ambr, [&] {
      out.u32(kKilobitsPerSecond);
      out.u32(kKilobitsPerSecond);
    });
  }
  if (!message.address.empty()) writeOctet(out, ie::ApnRestriction, 0);
  if (message.type == Type::DeleteSessionRequest && message.sender &&
      message.sender->interface == Interface::MmeControl)
    writeElement(out, ie::Indication, [&] { out.u16(kOperationIndication); });
}

tlv::Element readElement(Reader& in) {
  const unsigned type = in.u8();
  const LengthField length = in.length<2>();
  const unsigned tag = instance(in.u8() & 0xfU) | type;
  return {tag, in.takeCounted(length, "a GTP element")};
}

/// An element may be longer than this release knows (7.7.7).
template <typename Value>
std::optional<Value> readOctet(const tlv::Elements& elements, unsigned tag, unsigned mask = 0xff) {
  const auto value = elements.find(tag);
  if (!value) return std::nullopt;
  elements.message().require(!value->empty(), "an element is empty");
  return static_cast<Value>(Reader(*value).u8() & mask);
}

std::optional<FTeid> readFTeid(const tlv::Elements& elements, unsigned tag) {
  const auto value = elements.find(tag);
  if (!value) return std::nullopt;
  Reader in(*value);
  in.require((in.peek() & kHasIpv4) != 0, "an F-TEID has no IPv4 address");
  FTeid end{.interface = static_cast<Interface>(in.u8() & 0x3fU), .teid = Teid{in.u32()}};
  end.address = IpAddress::v4(in.u32());
  elements.message().adopt(in);
  return end;
}

Bearer readBearer(Reader& message, ByteView value) {
  const tlv::Elements elements(message, value, readElement);
  elements.need(ie::Ebi, "a bearer context has no EPS bearer ID");
  Bearer bearer{readOctet<eps::Ebi>(elements, ie::Ebi, 0xf).value_or(eps::Ebi::None),
                readFTeid(elements, elements.has(ie::AccessUser) ? ie::AccessUser : ie::CoreUser)};
  if (const auto qos = elements.find(ie::BearerQos)) bearer.qci = static_cast<std::uint8_t>(Reader(*qos).u16());
  if (const auto id = elements.find(ie::ChargingId)) bearer.chargingId = Reader(*id).u32();
  return bearer;
}

bool isComplete(const Message& message) {
  switch (message.type) {
    case Type::EchoRequest:
    case Type::EchoResponse: return message.recovery.has_value();
    case Type::CreateSessionRequest:
      return !message.imsi.empty() && !message.apn.empty() && message.sender && message.bearer;
    case Type::CreateSessionResponse:
      if (!message.isAcceptance()) return message.cause.has_value();
      return message.pgw && !message.address.empty() && message.bearer && message.bearer->user;
    case Type::ModifyBearerRequest: return message.bearer.has_value();
    case Type::DeleteSessionRequest:
    case Type::DeleteBearerRequest: return message.linkedBearer.has_value();
    default: return !isResponse(message.type) || message.cause;
  }
}

bool isEcho(Type type) { return type == Type::EchoRequest || type == Type::EchoResponse; }

}  // namespace

const char* toString(Type type) {
  switch (type) {
    case Type::EchoRequest: return "Echo Request";
    case Type::EchoResponse: return "Echo Response";
    case Type::CreateSessionRequest: return "Create Session Request";
    case Type::CreateSessionResponse: return "Create Session Response";
    case Type::ModifyBearerRequest: return "Modify Bearer Request";
    case Type::ModifyBearerResponse: return "Modify Bearer Response";
    case Type::DeleteSessionRequest: return "Delete Session Request";
    case Type::DeleteSessionResponse: return "Delete Session Response";
    case Type::DeleteBearerRequest: return "Delete Bearer Request";
    case Type::DeleteBearerResponse: return "Delete Bearer Response";
    case Type::ReleaseAccessBearersRequest: return "Release Access Bearers Request";
    case Type::ReleaseAccessBearersResponse: return "Release Access Bearers Response";
    case Type::DownlinkDataNotification: return "Downlink Data Notification";
    case Type::DownlinkDataNotificationAcknowledge: return "Downlink Data Notification Acknowledge";
  }
  return "Unknown GTPv2 message";
}

const char* toString(Cause cause) {
  switch (cause) {
    case Cause::ReactivationRequested: return "Reactivation requested";
    case Cause::RequestAccepted: return "Request accepted";
    case Cause::ContextNotFound: return "Context not found";
    case Cause::InvalidMessageFormat: return "Invalid message format";
    case Cause::MandatoryElementMissing: return "Mandatory IE missing";
    case Cause::AllAddressesOccupied: return "All dynamic addresses are occupied";
    case Cause::RemotePeerNotResponding: return "Remote peer not responding";
  }
  return "Another cause";
}

bool isResponse(Type type) {
  switch (type) {
    case Type::EchoResponse:
    case Type::CreateSessionResponse:
    case Type::ModifyBearerResponse:
    case Type::DeleteSessionResponse:
    case Type::DeleteBearerResponse:
    case Type::ReleaseAccessBearersResponse:
    case Type::DownlinkDataNotificationAcknowledge: return true;
    default: return false;
  }
}

Writer encode(const Packet& packet) {
  const Message& message = packet.message;
  Writer out;
  out.u8(kVersion | (isEcho(message.type) ? 0 : kHasTeid));
  out.u8(raw(message.type));
  out.u16(0);
  if (!isEcho(message.type)) out.u32(raw(packet.teid));
  out.u32(packet.sequence << 8U);
  writeCause(out, message.cause);
  if (!message.imsi.empty()) writeElement(out, ie::Imsi, [&] { tbcd::write(out, message.imsi); });
  if (!message.msisdn.empty()) writeElement(out, ie::Msisdn, [&] { tbcd::write(out, message.msisdn); });
  if (message.linkedBearer) writeOctet(out, ie::Ebi, raw(*message.linkedBearer));
  writeFTeid(out, ie::Sender, message.sender);
  writeFTeid(out, ie::Pgw, message.pgw);
  if (!message.apn.empty()) writeElement(out, ie::Apn, [&] { writeApn(out, message.apn); });
  if (!message.address.empty()) {
    writeElement(out, ie::PdnAddress, [&] {
      out.u8(kIpv4);
      out.u32(message.address.v4Value());
    });
  }
  writeConstants(out, message);
  if (!message.options.empty()) writeElement(out, ie::Options, [&] { eps::writeOptions(out, message.options); });
  if (message.bearer) writeBearer(out, *message.bearer, message.cause);
  if (message.recovery) writeOctet(out, ie::Recovery, *message.recovery);
  out.setU16(2, out.size() - 4);
  return out;
}

Decoded<Header> decodeHeader(ByteView octets, Layout* layout) {
  Reader in(octets, layout);
  in.require(isVersion2(octets), "the GTP version is not 2");
  const bool hasTeid = (in.u8() & kHasTeid) != 0;
  Header header{Type{in.u8()}};
  const LengthField length = in.length<2>();
  in.require(length.value == in.remaining(), "the GTP length is wrong");
  in.noteLength(length, in.rest(), "the GTP message");
  if (hasTeid) header.teid = Teid{in.u32()};
  header.sequence = in.u32() >> 8U;
  header.body = in.takeRest();
  return in.finish(header);
}

Decoded<Message> decodeBody(const Header& header, Layout* layout) {
  if (!isResponse(header.type) && !isResponse(responseTo(header.type)))
    return undecodable(DecodeError::Kind::UnknownMessage, "the GTP message type is unknown");
  Reader in(header.body, layout);
  const tlv::Elements elements(in, in.takeRest(), readElement);
  Message message{.type = header.type,
                  .cause = readOctet<Cause>(elements, ie::Cause),
                  .imsi = tbcd::read<Imsi>(in, elements.valueOf(ie::Imsi)),
                  .msisdn = tbcd::read<Msisdn>(in, elements.valueOf(ie::Msisdn)),
                  .apn = readApn(in, elements.valueOf(ie::Apn)),
                  .sender = readFTeid(elements, ie::Sender),
                  .pgw = readFTeid(elements, ie::Pgw),
                  .linkedBearer = readOctet<eps::Ebi>(elements, ie::Ebi, 0xf),
                  .options = eps::readOptions(in, elements.valueOf(ie::Options)),
                  .recovery = readOctet<std::uint8_t>(elements, ie::Recovery)};
  if (const auto value = elements.find(ie::PdnAddress)) {
    Reader address(*value);
    address.require(address.u8() == kIpv4, "the PDN address is not IPv4");
    message.address = IpAddress::v4(address.u32());
    in.adopt(address);
  }
  if (const auto value = elements.find(ie::BearerContext)) message.bearer = readBearer(in, *value);
  if (!isComplete(message)) in.fail(DecodeError::Kind::MissingElement, "a mandatory GTP element is missing");
  return in.finish(std::move(message));
}

Decoded<Packet> decode(ByteView octets, Layout* layout) {
  return decodeHeader(octets, layout).and_then([layout](const Header& header) {
    return decodeBody(header, layout).transform([&](Message message) {
      return Packet{header.teid, header.sequence, std::move(message)};
    });
  });
}

}  // namespace pushlab::gtpv2
