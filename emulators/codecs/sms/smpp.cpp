#include "emulators/codecs/sms/smpp.h"

#include <fmt/core.h>

#include "emulators/base/identities.h"
#include "emulators/codecs/common/calendar.h"
#include "emulators/codecs/common/strings.h"
#include "emulators/codecs/common/tlv.h"

namespace pushlab::smpp {
namespace {

using namespace std::chrono_literals;

constexpr tlv::Format kFormat{
    .shapeOf = tlv::always<tlv::Shape::Length16>, .wideTag = true, .element = "an SMPP parameter"};

constexpr std::uint32_t kResponse = 0x8000'0000;

namespace command {
enum : std::uint32_t {
  Nack = 0,
  BindReceiver = 1,
  BindTransmitter = 2,
  Submit = 4,
  Deliver = 5,
  Unbind = 6,
  BindTransceiver = 9,
  EnquireLink = 0x15,
  Alert = 0x102
};
}

namespace tag {
enum : std::uint16_t {
  ReceiptedMessageId = 0x001e,
  SourcePort = 0x020a,
  DestinationPort = 0x020b,
  SarReference = 0x020c,
  SarTotal = 0x020e,
  SarPart = 0x020f,
  InterfaceVersion = 0x0210,
  DpfResult = 0x0420,
  SetDpf = 0x0421,
  MessagePayload = 0x0424,
  MessageState = 0x0427
};
}

constexpr unsigned kDaysInMonth = 30;
constexpr unsigned kDaysInYear = 365;

std::string spell(const CalendarFields& at, std::string_view ending) {
  return fmt::format("{:02}{:02}{:02}{:02}{:02}{:02}{}", at.year % 100, at.month, at.day, at.hour, at.minute, at.second,
                     ending);
}

std::string spell(const Validity& validity) {
  if (const auto* time = std::get_if<CalendarTime>(&validity)) return spell(fieldsOf(*time), "000+");
  const auto period = std::clamp<std::chrono::seconds>(
      std::chrono::ceil<std::chrono::seconds>(std::get<Duration>(validity)), 0s, 99 * kDaysInYear * 24h);
  const auto seconds = static_cast<unsigned>(period.count());
  const unsigned days = seconds / 86400 % kDaysInYear;
  return spell({seconds / 86400 / kDaysInYear, days / kDaysInMonth, days % kDaysInMonth, seconds / 3600 % 24,
                seconds / 60 % 60, seconds % 60},
               "000R");
}

std::optional<Validity> parseValidity(std::string_view text) {
  if (text.size() != 16) return std::nullopt;
  auto at = scanFields(text.substr(0, 12), "YYMMDDhhmmss");
  const auto quarters = parseInteger<unsigned>(text.substr(13, 2));
  if (!at || !quarters) return std::nullopt;
  if (text.back() == 'R')
    return Duration((at->year * kDaysInYear + at->month * kDaysInMonth + at->day) * 24h + at->hour * 1h +
                    at->minute * 1min + at->second * 1s);
  at->year = fullYear(at->year);
  const auto local = timeOf(*at);
  if (!local || (text.back() != '+' && text.back() != '-')) return std::nullopt;
  return CalendarTime(*local + *quarters * (text.back() == '+' ? -15min : 15min));
}

void writeAddress(Writer& out, const Address& address) {
  out.u8(address.typeOfNumber);
  out.u8(address.numberingPlan);
  writeCString(out, address.value);
}

void writeShortMessage(Writer& out, const ShortMessage& message) {
  writeCString(out, "");  // service_type
  writeAddress(out, message.source);
  writeAddress(out, message.destination);
  out.u8(message.esmClass);
  out.u8(message.protocolId);
  out.u8(message.priority);
  writeCString(out, "");  // schedule_delivery_time
  writeCString(out, message.validity ? spell(*message.validity) : "");
  out.u8(message.registeredDelivery);
  out.u8(0);  // replace_if_present_flag
  out.u8(message.dataCoding);
  out.u8(0);  // sm_default_msg_id
  const bool fits = message.userData.size() <= kMaxShortMessage;
  tlv::writeLv(out, fits ? message.userData : ByteView{});
  if (!fits) tlv::write<kFormat>(out, tag::MessagePayload, message.userData);
  tlv::writeNumber<kFormat>(out, tag::SourcePort, message.sourcePort);
  tlv::writeNumber<kFormat>(out, tag::DestinationPort, message.destinationPort);
  if (!message.receiptedMessageId.empty())
    tlv::nest<kFormat>(out, tag::ReceiptedMessageId, [&] { writeCString(out, message.receiptedMessageId); });
  tlv::writeNumber<kFormat>(out, tag::MessageState, message.messageState);
  if (message.sarTotal != 0) {
    tlv::writeNumber<kFormat>(out, tag::SarReference, message.sarReference);
    tlv::writeNumber<kFormat>(out, tag::SarTotal, message.sarTotal);
    tlv::writeNumber<kFormat>(out, tag::SarPart, message.sarPart);
  }
  if (message.wantsAlert) tlv::writeNumber<kFormat>(out, tag::SetDpf, std::uint8_t{1});
  if (message.alertFollows) tlv::writeNumber<kFormat>(out, tag::DpfResult, std::uint8_t{1});
}

/// Writes a body, and gives its command id.
struct Encoder {
  Writer& out;
  bool succeeded;

  std::uint32_t operator()(const Bind& bind) const {
    writeCString(out, bind.systemId);
    writeCString(out, bind.password);
    writeCString(out, bind.systemType);
    out.u8(bind.interfaceVersion);
    writeAddress(out, {0, 0});
    return raw(bind.mode);
  }
  std::uint32_t operator()(const BindResp& response) const {
    if (succeeded) {
      writeCString(out, response.systemId);
      // Without it, a client must take it that optional parameters are not understood (3.4).
      tlv::writeNumber<kFormat>(out, tag::InterfaceVersion, std::uint8_t{0x34});
    }
    return kResponse | raw(response.mode);
  }
  std::uint32_t operator()(const Unbind& /*unbind*/) const { return command::Unbind; }
  std::uint32_t operator()(const UnbindResp& /*response*/) const { return kResponse | command::Unbind; }
  std::uint32_t operator()(const EnquireLink& /*enquiry*/) const { return command::EnquireLink; }
  std::uint32_t operator()(const EnquireLinkResp& /*response*/) const { return kResponse | command::EnquireLink; }
  std::uint32_t operator()(const GenericNack& /*nack*/) const { return kResponse | command::Nack; }
  std::uint32_t operator()(const SubmitSm& submit) const {
    writeShortMessage(out, submit.message);
    return command::Submit;
  }
  std::uint32_t operator()(const SubmitSmResp& response) const {
    if (succeeded) writeCString(out, response.messageId);
    return kResponse | command::Submit;
  }
  std::uint32_t operator()(const DeliverSm& deliver) const {
    writeShortMessage(out, deliver.message);
    return command::Deliver;
  }
  std::uint32_t operator()(const DeliverSmResp& /*response*/) const {
    writeCString(out, "");
    return kResponse | command::Deliver;
  }

  std::uint32_t operator()(const AlertNotification& alert) const {
    writeAddress(out, alert.user);
    writeAddress(out, alert.client);
    return command::Alert;
  }
};

std::string readString(Reader& in) { return std::string(readCString(in)); }
std::string readStringIfAny(Reader& in) { return in.atEnd() ? "" : readString(in); }
Address readAddress(Reader& in) { return {in.u8(), in.u8(), readString(in)}; }

ShortMessage readShortMessage(Reader& in) {
  readCString(in);
  ShortMessage message{.source = readAddress(in),
                       .destination = readAddress(in),
                       .esmClass = in.u8(),
                       .protocolId = in.u8(),
                       .priority = in.u8()};
  readCString(in);
  if (const std::string_view validity = readCString(in); !validity.empty()) {
    message.validity = parseValidity(validity);
    in.require(message.validity.has_value(), "validity_period is not a time");
  }
  message.registeredDelivery = in.u8();
  in.skip(1);
  message.dataCoding = in.u8();
  in.skip(1);
  message.userData = tlv::readLv(in, "the short message");

  const auto options = tlv::readAll<kFormat>(in);
  if (message.userData.empty()) message.userData = options.valueOf(tag::MessagePayload);
  message.sourcePort = options.findNumber<std::uint16_t>(tag::SourcePort);
  message.destinationPort = options.findNumber<std::uint16_t>(tag::DestinationPort);
  // Some centres leave out the final zero.
  const std::string_view id = textOf(options.valueOf(tag::ReceiptedMessageId));
  message.receiptedMessageId = id.substr(0, id.find('\0'));
  message.messageState = options.findNumber<MessageState>(tag::MessageState);
  message.sarReference = options.findNumber<std::uint16_t>(tag::SarReference).value_or(0);
  message.sarTotal = options.findNumber<std::uint8_t>(tag::SarTotal).value_or(0);
  message.sarPart = options.findNumber<std::uint8_t>(tag::SarPart).value_or(0);
  message.wantsAlert = options.findNumber<std::uint8_t>(tag::SetDpf) == 1;
  message.alertFollows = options.findNumber<std::uint8_t>(tag::DpfResult) == 1;
  return message;
}

Message readBind(Reader& in, const Header& header) {
  const auto mode = static_cast<BindMode>(header.commandId);
  if (header.isResponse()) return BindResp{mode, readStringIfAny(in)};
  Bind bind{mode, readString(in), readString(in), readString(in), in.u8()};
  readAddress(in);
  return bind;
}

Message readBody(Reader& in, const Header& header) {
  const bool response = header.isResponse();
  switch (header.commandId & ~kResponse) {
    case command::BindReceiver:
    case command::BindTransmitter:
    case command::BindTransceiver: return readBind(in, header);
    case command::Submit: return response ? Message{SubmitSmResp{readStringIfAny(in)}} : SubmitSm{readShortMessage(in)};
    case command::Deliver: return response ? Message{DeliverSmResp{}} : DeliverSm{readShortMessage(in)};
    case command::Alert: return AlertNotification{readAddress(in), readAddress(in)};
    case command::Unbind: return response ? Message{UnbindResp{}} : Unbind{};
    case command::EnquireLink: return response ? Message{EnquireLinkResp{}} : EnquireLink{};
    default:
      if (header.commandId != (kResponse | command::Nack))
        in.fail(DecodeError::Kind::UnknownMessage, "the SMPP command is unknown");
      return GenericNack{};
  }
}

}  // namespace

const char* toString(Status status) {
  switch (status) {
    case Status::Ok: return "No Error";
    case Status::InvalidMessageLength: return "Message Length is invalid";
    case Status::InvalidCommandLength: return "Command Length is invalid";
    case Status::InvalidCommandId: return "Invalid Command ID";
    case Status::IncorrectBindStatus: return "Incorrect BIND Status for given command";
    case Status::AlreadyBound: return "ESME Already in Bound State";
    case Status::SystemError: return "System Error";
    case Status::InvalidSourceAddress: return "Invalid Source Address";
    case Status::InvalidDestinationAddress: return "Invalid Dest Addr";
    case Status::BindFailed: return "Bind Failed";
    case Status::InvalidPassword: return "Invalid Password";
    case Status::InvalidSystemId: return "Invalid System ID";
    case Status::MessageQueueFull: return "Message Queue Full";
    case Status::InvalidEsmClass: return "Invalid esm_class field data";
    case Status::SubmitFailed: return "submit_sm or submit_multi failed";
    case Status::Throttled: return "Throttling error";
    case Status::InvalidExpiry: return "Invalid message validity period";
    case Status::InvalidOptionalPart: return "Error in the optional part of the PDU Body";
    case Status::UnknownError: return "Unknown Error";
  }
  return "Unknown SMPP status";
}

const char* toString(MessageState state) {
  switch (state) {
    case MessageState::Enroute: return "ENROUTE";
    case MessageState::Delivered: return "DELIVERED";
    case MessageState::Expired: return "EXPIRED";
    case MessageState::Deleted: return "DELETED";
    case MessageState::Undeliverable: return "UNDELIVERABLE";
    case MessageState::Accepted: return "ACCEPTED";
    case MessageState::Unknown: return "UNKNOWN";
    case MessageState::Rejected: return "REJECTED";
  }
  return "UNKNOWN";
}

const char* toString(BindMode mode) {
  switch (mode) {
    case BindMode::Receiver: return "bind_receiver";
    case BindMode::Transmitter: return "bind_transmitter";
    case BindMode::Transceiver: return "bind_transceiver";
  }
  return "bind";
}

const char* commandName(const Message& message) {
  if (const auto* bind = std::get_if<Bind>(&message)) return toString(bind->mode);
  const auto* response = std::get_if<BindResp>(&message);
  if (response == nullptr) return nameOf(message);
  if (response->mode == BindMode::Transceiver) return "bind_transceiver_resp";
  return response->mode == BindMode::Receiver ? "bind_receiver_resp" : "bind_transmitter_resp";
}

Decoded<std::size_t> firstPduLength(ByteView stream, std::size_t limit) {
  if (stream.size() < 4) return 0;
  const std::size_t length = Reader(stream).u32();
  if (length < kHeaderSize)
    return undecodable(DecodeError::Kind::Invalid, "command_length is less than the SMPP header");
  if (length > limit) return undecodable(DecodeError::Kind::Invalid, "command_length is past the limit for a PDU");
  return length <= stream.size() ? length : 0;
}

Writer encode(const Pdu& pdu) {
  Writer out;
  out.u64(0);
  out.u32(raw(pdu.status));
  out.u32(pdu.sequence);
  const std::uint32_t commandId = std::visit(Encoder{out, pdu.status == Status::Ok}, pdu.message);
  out.setU32(0, out.size());
  out.setU32(4, commandId);
  return out;
}

Decoded<Header> decodeHeader(ByteView octets, Layout* layout) {
  Reader in(octets, layout);
  const LengthField length = in.length<4>();
  in.require(length.value >= kHeaderSize, "command_length is less than the SMPP header");
  return in.finish(Header{in.u32(), Status{in.u32()}, in.u32(), in.takeCounted(length, "the SMPP PDU", kHeaderSize)});
}

Decoded<Pdu> decode(ByteView octets, Layout* layout) {
  const auto header = decodeHeader(octets, layout);
  if (!header) return std::unexpected(header.error());
  Reader in(header->body, layout);
  return in.finish(Pdu{header->sequence, header->status, readBody(in, *header)});
}

}  // namespace pushlab::smpp
