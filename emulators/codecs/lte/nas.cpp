#include "emulators/codecs/lte/nas.h"

#include <bit>

#include "emulators/codecs/common/nas_elements.h"
#include "emulators/codecs/common/values.h"
#include "emulators/codecs/gprs/gprs_timer.h"

namespace pushlab::nas {
namespace {

constexpr unsigned kServiceRequestHeader = 0xc0 | kEmm;
constexpr unsigned kNoKey = 0x70;
/// As an attach type, an attach result or a detach type.
constexpr unsigned kEpsOnly = 1;
constexpr unsigned kSwitchOff = 8;
constexpr unsigned kReattachRequired = 1;
constexpr unsigned kReattachNotRequired = 2;
constexpr unsigned kPeriodicUpdating = 3;
constexpr unsigned kActiveFlag = 8;
constexpr unsigned kIpv4 = 1;
constexpr unsigned kInitialRequest = 1;
constexpr std::uint8_t kGutiIdentity = 0xf6;
constexpr std::size_t kGutiSize = 11;
/// EEA0 and EIA0.
constexpr std::array<std::uint8_t, 2> kNullAlgorithms{0x80, 0x80};

// The lab's use of two spare bits.
constexpr unsigned kDataOffActivated = 0x02;
constexpr unsigned kDataOffSupported = 0x04;

void writeEsm(Writer& out, const Esm& message) {
  const bool isLinked = message.type == EsmType::PdnDisconnectRequest;
  out.u8((isLinked ? 0U : raw(message.bearer)) << 4U | kEsm);
  out.u8(message.transaction);
  out.u8(raw(message.type));
  if (isLinked) out.u8(raw(message.bearer));
  if (message.cause) out.u8(raw(*message.cause));
  if (message.type == EsmType::PdnConnectivityRequest) {
    out.u8(kIpv4 << 4U | kInitialRequest);
    if (!message.apn.empty()) tlv::nest<kFormat>(out, ie::Apn, [&] { writeApn(out, message.apn); });
  } else if (message.type == EsmType::ActivateDefaultBearerRequest) {
    tlv::nestLv(out, [&] { out.u8(message.qci); });
    tlv::nestLv(out, [&] { writeApn(out, message.apn); });
    tlv::nestLv(out, [&] {
      out.u8(kIpv4);
      out.u32(message.address.v4Value());
    });
  }
  if (!message.options.empty()) tlv::nest<kFormat>(out, ie::Options, [&] { eps::writeOptions(out, message.options); });
}

void writeContainer(Writer& out, const std::optional<Esm>& session) {
  const std::size_t lengthAt = out.size();
  out.u16(0);
  if (session) writeEsm(out, *session);
  out.setU16(lengthAt, out.size() - lengthAt - 2);
}

void writeIdentity(Writer& out, const Emm& message) {
  tlv::nestLv(out, [&] {
    if (!message.tmsi) return writeMobileIdentity(out, message.imsi);
    out.u8(kGutiIdentity);
    out.octets(eps::kPlmn);
    out.u16(eps::kMmeGroup);
    out.u8(eps::kMmeCode);
    out.u32(raw(*message.tmsi));
  });
}

void writeAreaList(Writer& out) {
  tlv::nestLv(out, [&] {
    out.u8(0);  // One area of one network.
    out.octets(eps::kPlmn);
    out.u16(eps::kTrackingArea);
  });
}

void writeMandatoryPart(Writer& out, const Emm& message) {
  switch (message.type) {
    case EmmType::AttachRequest:
      out.u8(kNoKey | kEpsOnly);
      writeIdentity(out, message);
      tlv::writeLv(out, kNullAlgorithms);
      return writeContainer(out, message.session);
    case EmmType::AttachAccept:
      out.u8(kEpsOnly);
      out.u8(gmm::codeTimer(message.updatePeriod));
      writeAreaList(out);
      return writeContainer(out, message.session);
    case EmmType::AttachComplete: return writeContainer(out, message.session);
    case EmmType::DetachRequest:
      if (!message.tmsi && message.imsi.empty())
        return out.u8(message.reattach ? kReattachRequired : kReattachNotRequired);
      out.u8((message.switchOff ? kSwitchOff : 0) | kEpsOnly);
      return writeIdentity(out, message);
    case EmmType::UpdateRequest:
      out.u8((message.active ? kActiveFlag : 0) | (message.periodic ? kPeriodicUpdating : 0));
      return writeIdentity(out, message);
    case EmmType::UpdateAccept: return out.u8(0);  // The area is updated.
    case EmmType::SecurityModeCommand:
      out.u16(0);  // The null algorithms, and key set 0.
      return tlv::writeLv(out, kNullAlgorithms);
    default:
      if (message.cause) out.u8(raw(*message.cause));
  }
}

void writeEmm(Writer& out, const Emm& message) {
  out.u8(kEmm);
  out.u8(raw(message.type));
  writeMandatoryPart(out, message);
  if (message.type == EmmType::AttachAccept && message.tmsi) {
    out.u8(ie::Guti);
    writeIdentity(out, message);
  } else if (message.type == EmmType::AttachReject && message.session) {
    out.u8(ie::EsmContainer);
    writeContainer(out, message.session);
  } else if (message.type == EmmType::UpdateAccept) {
    tlv::writeNumber<kFormat>(out, ie::UpdatePeriod, gmm::codeTimer(message.updatePeriod));
    out.u8(ie::AreaList);
    writeAreaList(out);
  }
  if (message.bearers) {
    tlv::nest<kFormat>(out, ie::BearerStatus, [&] {
      out.u8(message.bearers->to_ulong());
      out.u8(message.bearers->to_ulong() >> 8U);
    });
  }
  if (message.dataOff) out.u8(ie::DeviceProperties | (*message.dataOff ? kDataOffActivated : 0));
  if (message.supportsDataOff) out.u8(ie::AdditionalUpdateResult | kDataOffSupported);
}

void failAsUnknown(Reader& in) { in.fail(DecodeError::Kind::UnknownMessage, "the NAS message type is unknown"); }

Esm readEsm(Reader& in) {
  const unsigned first = in.u8();
  in.require((first & 0xfU) == kEsm, "the protocol discriminator is not EMM's or ESM's");
  Esm message{.bearer = static_cast<eps::Ebi>(first >> 4U), .transaction = in.u8()};
  switch (message.type = EsmType{in.u8()}) {
    case EsmType::PdnConnectivityRequest: in.skip(1); break;
    case EsmType::PdnDisconnectRequest: message.bearer = static_cast<eps::Ebi>(in.u8() & 0xfU); break;
    case EsmType::PdnConnectivityReject:
    case EsmType::PdnDisconnectReject:
    case EsmType::DeactivateBearerRequest: message.cause = EsmCause{in.u8()}; break;
    case EsmType::ActivateDefaultBearerRequest: {
      message.qci = Reader(tlv::readLv(in)).u8();
      message.apn = readApn(in, tlv::readLv(in));
      Reader address(tlv::readLv(in));
      address.require(address.u8() == kIpv4, "the PDN address is not IPv4");
      message.address = IpAddress::v4(address.u32());
      in.adopt(address);
      break;
    }
    case EsmType::ActivateDefaultBearerAccept:
    case EsmType::DeactivateBearerAccept: break;
    default: failAsUnknown(in);
  }
  const tlv::Elements elements = tlv::readAll<kFormat>(in);
  if (const auto apn = elements.find(ie::Apn)) message.apn = readApn(in, *apn);
  message.options = eps::readOptions(in, elements.valueOf(ie::Options));
  return message;
}

Esm readContained(Reader& message, ByteView value) {
  Reader in = message.within(value);
  Esm session = readEsm(in);
  message.adopt(in);
  return session;
}

Esm readContainer(Reader& in) { return readContained(in, in.takeCounted(in.length<2>(), "the ESM message")); }

void readIdentity(Reader& in, ByteView value, Emm& message) {
  if (value.size() == kGutiSize && value.front() == kGutiIdentity) {
    message.tmsi = eps::MTmsi{Reader(value.last(4)).u32()};
  } else {
    message.imsi = readImsiIdentity(in, value);
  }
}

void readMandatoryPart(Reader& in, LinkDirection direction, Emm& message) {
  switch (message.type) {
    case EmmType::AttachRequest:
      in.skip(1);
      readIdentity(in, tlv::readLv(in), message);
      tlv::readLv(in);
      message.session = readContainer(in);
      return;
    case EmmType::AttachAccept:
      in.skip(1);
      message.updatePeriod = gmm::timerOf(in.u8());
      tlv::readLv(in);
      [[fallthrough]];
    case EmmType::AttachComplete: message.session = readContainer(in); return;
    case EmmType::AttachReject:
    case EmmType::UpdateReject:
    case EmmType::ServiceReject: message.cause = EmmCause{in.u8()}; return;
    case EmmType::DetachRequest:
      if (direction == LinkDirection::Downlink) {
        message.reattach = (in.u8() & 7U) == kReattachRequired;
        return;
      }
      message.switchOff = (in.u8() & kSwitchOff) != 0;
      return readIdentity(in, tlv::readLv(in), message);
    case EmmType::UpdateRequest:
      message.active = (in.peek() & kActiveFlag) != 0;
      message.periodic = (in.u8() & 7U) == kPeriodicUpdating;
      return readIdentity(in, tlv::readLv(in), message);
    case EmmType::UpdateAccept: return in.skip(1);
    case EmmType::SecurityModeCommand:
      in.require(in.u16() >> 8U == 0, "the security algorithms are not the null ones");
      tlv::readLv(in);
      return;
    case EmmType::DetachAccept:
    case EmmType::SecurityModeComplete: return;
    default: return failAsUnknown(in);
  }
}

/// The value of an element that shares its one octet with its type.
std::optional<unsigned> halfOctetOf(const tlv::Elements& elements, unsigned type) {
  for (unsigned value = 0; value <= 0xf; ++value) {
    if (elements.has(type | value)) return value;
  }
  return std::nullopt;
}

Emm readEmm(Reader& in, LinkDirection direction) {
  in.skip(1);
  Emm message{EmmType{in.u8()}};
  readMandatoryPart(in, direction, message);
  const tlv::Elements elements = tlv::readAll<kFormat>(in);
  if (const auto status = elements.findNumber<std::uint16_t>(ie::BearerStatus))
    message.bearers = BearerStatus(std::rotl(*status, 8));
  if (direction == LinkDirection::Uplink) {
    if (const auto bits = halfOctetOf(elements, ie::DeviceProperties))
      message.dataOff = (*bits & kDataOffActivated) != 0;
    return message;
  }
  if (const auto guti = elements.find(ie::Guti)) readIdentity(in, *guti, message);
  if (const auto session = elements.find(ie::EsmContainer)) message.session = readContained(in, *session);
  if (const auto period = elements.findNumber<std::uint8_t>(ie::UpdatePeriod))
    message.updatePeriod = gmm::timerOf(*period);
  message.supportsDataOff = (halfOctetOf(elements, ie::AdditionalUpdateResult).value_or(0) & kDataOffSupported) != 0;
  return message;
}

const char* nameOf(EmmType type) {
  switch (type) {
    case EmmType::ServiceRequest: return "Service Request";
    case EmmType::AttachRequest: return "Attach Request";
    case EmmType::AttachAccept: return "Attach Accept";
    case EmmType::AttachComplete: return "Attach Complete";
    case EmmType::AttachReject: return "Attach Reject";
    case EmmType::DetachRequest: return "Detach Request";
    case EmmType::DetachAccept: return "Detach Accept";
    case EmmType::UpdateRequest: return "Tracking Area Update Request";
    case EmmType::UpdateAccept: return "Tracking Area Update Accept";
    case EmmType::UpdateReject: return "Tracking Area Update Reject";
    case EmmType::ServiceReject: return "Service Reject";
    case EmmType::SecurityModeCommand: return "Security Mode Command";
    case EmmType::SecurityModeComplete: return "Security Mode Complete";
  }
  return "Unknown EMM message";
}

const char* nameOf(EsmType type) {
  switch (type) {
    case EsmType::ActivateDefaultBearerRequest: return "Activate Default EPS Bearer Context Request";
    case EsmType::ActivateDefaultBearerAccept: return "Activate Default EPS Bearer Context Accept";
    case EsmType::DeactivateBearerRequest: return "Deactivate EPS Bearer Context Request";
    case EsmType::DeactivateBearerAccept: return "Deactivate EPS Bearer Context Accept";
    case EsmType::PdnConnectivityRequest: return "PDN Connectivity Request";
    case EsmType::PdnConnectivityReject: return "PDN Connectivity Reject";
    case EsmType::PdnDisconnectRequest: return "PDN Disconnect Request";
    case EsmType::PdnDisconnectReject: return "PDN Disconnect Reject";
  }
  return "Unknown ESM message";
}

}  // namespace

const char* nameOf(const Message& message) {
  return std::visit([](const auto& held) { return nameOf(held.type); }, message);
}

const char* toString(EsmCause cause) {
  switch (cause) {
    case EsmCause::InsufficientResources: return "insufficient resources";
    case EsmCause::UnknownApn: return "missing or unknown APN";
    case EsmCause::ServiceOptionNotSupported: return "service option not supported";
    case EsmCause::RegularDeactivation: return "regular deactivation";
    case EsmCause::NetworkFailure: return "network failure";
    case EsmCause::ReactivationRequested: return "reactivation requested";
    case EsmCause::InvalidBearerIdentity: return "invalid EPS bearer identity";
    case EsmCause::LastDisconnectionNotAllowed: return "last PDN disconnection not allowed";
    case EsmCause::TooManyBearers: return "maximum number of EPS bearers reached";
  }
  return "another ESM cause";
}

const char* toString(EmmCause cause) {
  switch (cause) {
    case EmmCause::ServicesNotAllowed: return "EPS and non-EPS services not allowed";
    case EmmCause::IdentityCannotBeDerived: return "UE identity cannot be derived by the network";
    case EmmCause::ImplicitlyDetached: return "implicitly detached";
    case EmmCause::EsmFailure: return "ESM failure";
    case EmmCause::NoBearerActivated: return "no EPS bearer context activated";
  }
  return "another EMM cause";
}

/// The null integrity algorithm gives a code of zeros (TS 33.401 5.1.4.1).
Writer encode(const Pdu& pdu) {
  Writer out;
  const auto* emm = std::get_if<Emm>(&pdu.message);
  if (emm != nullptr && emm->type == EmmType::ServiceRequest) {
    out.u8(kServiceRequestHeader);
    out.u8(pdu.sequence & 0x1fU);
    out.u16(0);
    return out;
  }
  if (pdu.protection != Protection::None) {
    out.u8(unsigned{raw(pdu.protection)} << 4U | kEmm);
    out.u32(0);
    out.u8(pdu.sequence);
  }
  emm != nullptr ? writeEmm(out, *emm) : writeEsm(out, std::get<Esm>(pdu.message));
  return out;
}

Decoded<Pdu> decode(ByteView octets, LinkDirection direction, Layout* layout) {
  Reader in(octets, layout);
  Pdu pdu;
  if (in.peek() == kServiceRequestHeader) {
    pdu.sequence = static_cast<std::uint8_t>(in.u32() >> 16U & 0x1fU);
    return in.finish(std::move(pdu));
  }
  if (in.peek() != kEmm && (in.peek() & 0xfU) == kEmm) {
    pdu.protection = static_cast<Protection>(in.u8() >> 4U);
    in.require(pdu.protection <= Protection::CipheredNewContext, "the security header type is unknown");
    in.skip(4);
    pdu.sequence = in.u8();
  }
  pdu.message = in.peek() == kEmm ? Message(readEmm(in, direction)) : Message(readEsm(in));
  return in.finish(std::move(pdu));
}

}  // namespace pushlab::nas
