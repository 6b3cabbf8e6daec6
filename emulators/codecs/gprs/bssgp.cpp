#include "emulators/codecs/gprs/bssgp.h"

#include "emulators/codecs/common/tlv.h"
#include "emulators/codecs/common/values.h"

namespace pushlab::bssgp {
namespace {

constexpr tlv::Format kFormat{.shapeOf = tlv::always<tlv::Shape::Extensible>, .element = "a BSSGP element"};

enum class Type : std::uint8_t { DlUnitdata = 0x00, UlUnitdata = 0x01, PagingPs = 0x06, RadioStatus = 0x0a };

// 11.3.
namespace ie {
enum : std::uint8_t {
  CellIdentifier = 0x08,
  Imsi = 0x0d,
  LlcPdu = 0x0e,
  PduLifetime = 0x16,
  QosProfile = 0x18,
  RadioCause = 0x19,
  RoutingArea = 0x1b,
  Tlli = 0x1f,
  Tmsi = 0x20
};
}

/// Best effort, for an LLC frame that is not an acknowledgement (11.3.28).
constexpr std::array<std::uint8_t, 3> kQosProfile{0x00, 0x00, 0x20};
constexpr std::uint16_t kLifetimeCentiseconds = 1000;

void writeImsi(Writer& out, Imsi imsi) {
  tlv::nest<kFormat>(out, ie::Imsi, [&] { writeMobileIdentity(out, imsi); });
}

void writeUnitdataHeader(Writer& out, Type type, Tlli tlli) {
  out.u8(raw(type));
  out.u32(raw(tlli));
  out.octets(kQosProfile);
}

void write(Writer& out, const UlUnitdata& pdu) {
  writeUnitdataHeader(out, Type::UlUnitdata, pdu.tlli);
  tlv::nest<kFormat>(out, ie::CellIdentifier, [&] {
    writeRoutingArea(out, pdu.cell.area);
    out.u16(pdu.cell.identity);
  });
  tlv::write<kFormat>(out, ie::LlcPdu, pdu.payload);
}

void write(Writer& out, const DlUnitdata& pdu) {
  writeUnitdataHeader(out, Type::DlUnitdata, pdu.tlli);
  tlv::writeNumber<kFormat>(out, ie::PduLifetime, kLifetimeCentiseconds);
  if (pdu.imsi) writeImsi(out, *pdu.imsi);
  tlv::writeNumber<kFormat>(out, ie::Tlli, pdu.oldTlli);
  tlv::write<kFormat>(out, ie::LlcPdu, pdu.payload);
}

void write(Writer& out, const PagingPs& pdu) {
  out.u8(raw(Type::PagingPs));
  writeImsi(out, pdu.imsi);
  tlv::nest<kFormat>(out, ie::RoutingArea, [&] { writeRoutingArea(out, pdu.area); });
  tlv::write<kFormat>(out, ie::QosProfile, kQosProfile);
  tlv::writeNumber<kFormat>(out, ie::Tmsi, pdu.ptmsi);
}

void write(Writer& out, const RadioStatus& pdu) {
  out.u8(raw(Type::RadioStatus));
  tlv::writeNumber<kFormat>(out, ie::Tlli, pdu.tlli);
  tlv::writeNumber<kFormat>(out, ie::Tmsi, pdu.ptmsi);
  if (pdu.imsi) writeImsi(out, *pdu.imsi);
  tlv::writeNumber<kFormat>(out, ie::RadioCause, pdu.cause);
}

std::optional<Imsi> findImsi(const tlv::Elements& elements) {
  const auto value = elements.find(ie::Imsi);
  if (!value) return std::nullopt;
  return readImsiIdentity(elements.message(), *value);
}

Tlli readUnitdataHeader(Reader& in) {
  const Tlli tlli{in.u32()};
  in.skip(kQosProfile.size());
  return tlli;
}

UlUnitdata readUplink(Reader& in) {
  const Tlli tlli = readUnitdataHeader(in);
  const auto elements = tlv::readAll<kFormat>(in);
  Reader cell(elements.need(ie::CellIdentifier, "UL-UNITDATA has no cell identifier"));
  const UlUnitdata pdu{.tlli = tlli,
                       .cell = {readRoutingArea(in, cell.take(kRoutingAreaSize)), cell.u16()},
                       .payload = elements.need(ie::LlcPdu, "UL-UNITDATA has no LLC-PDU")};
  in.adopt(cell);
  return pdu;
}

DlUnitdata readDownlink(Reader& in) {
  const Tlli tlli = readUnitdataHeader(in);
  const auto elements = tlv::readAll<kFormat>(in);
  return {.tlli = tlli,
          .imsi = findImsi(elements),
          .oldTlli = elements.findNumber<Tlli>(ie::Tlli),
          .payload = elements.need(ie::LlcPdu, "DL-UNITDATA has no LLC-PDU")};
}

PagingPs readPaging(Reader& in) {
  const auto elements = tlv::readAll<kFormat>(in);
  const auto area = elements.find(ie::RoutingArea);
  return {.imsi = readImsiIdentity(in, elements.need(ie::Imsi, "PAGING-PS has no IMSI")),
          .area = area ? readRoutingArea(in, *area) : RoutingArea{},
          .ptmsi = elements.findNumber<Ptmsi>(ie::Tmsi)};
}

RadioStatus readRadioStatus(Reader& in) {
  const auto elements = tlv::readAll<kFormat>(in);
  const RadioStatus pdu{.tlli = elements.findNumber<Tlli>(ie::Tlli),
                        .ptmsi = elements.findNumber<Ptmsi>(ie::Tmsi),
                        .imsi = findImsi(elements),
                        .cause = elements.needNumber<RadioCause>(ie::RadioCause, "RADIO-STATUS has no radio cause")};
  if (!pdu.tlli && !pdu.ptmsi && !pdu.imsi) in.fail(DecodeError::Kind::MissingElement, "RADIO-STATUS names no mobile");
  return pdu;
}

}  // namespace

const char* toString(RadioCause cause) {
  switch (cause) {
    case RadioCause::ContactLost: return "Radio contact lost with the MS";
    case RadioCause::LinkQualityInsufficient: return "Radio link quality insufficient to continue communication";
    case RadioCause::CellReselectionOrdered: return "Cell reselection ordered";
  }
  return "Unknown radio cause";
}

Writer encode(const Message& message) {
  Writer out;
  std::visit([&](const auto& pdu) { write(out, pdu); }, message);
  return out;
}

Decoded<Message> decode(ByteView octets, Layout* layout) {
  Reader in(octets, layout);
  switch (Type{in.u8()}) {
    case Type::DlUnitdata: return in.finish(Message{readDownlink(in)});
    case Type::UlUnitdata: return in.finish(Message{readUplink(in)});
    case Type::PagingPs: return in.finish(Message{readPaging(in)});
    case Type::RadioStatus: return in.finish(Message{readRadioStatus(in)});
  }
  return undecodable(DecodeError::Kind::UnknownMessage, "the BSSGP PDU type is unknown");
}

}  // namespace pushlab::bssgp
