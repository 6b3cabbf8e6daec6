#pragma once

#include <string>
#include <string_view>

#include "emulators/base/time.h"
#include "emulators/codecs/common/codec.h"

/// SMPP 3.4.
namespace pushlab::smpp {

inline constexpr std::uint16_t kPort = 2775;
inline constexpr std::size_t kHeaderSize = 16;
inline constexpr std::size_t kMaxShortMessage = 254;
inline constexpr std::size_t kMaxMessagePayload = 0xffff;
inline constexpr std::size_t kDefaultPduLimit = kMaxMessagePayload + 1024;

// Bits of esm_class (5.2.12).
inline constexpr std::uint8_t kEsmDeliveryReceipt = 0x04;
inline constexpr std::uint8_t kEsmUserDataHeader = 0x40;

/// 5.1.3.
enum class Status : std::uint32_t {
  Ok = 0x00,
  InvalidMessageLength = 0x01,
  InvalidCommandLength = 0x02,
  InvalidCommandId = 0x03,
  IncorrectBindStatus = 0x04,
  AlreadyBound = 0x05,
  SystemError = 0x08,
  InvalidSourceAddress = 0x0a,
  InvalidDestinationAddress = 0x0b,
  BindFailed = 0x0d,
  InvalidPassword = 0x0e,
  InvalidSystemId = 0x0f,
  MessageQueueFull = 0x14,
  InvalidEsmClass = 0x43,
  SubmitFailed = 0x45,
  Throttled = 0x58,
  InvalidExpiry = 0x62,
  InvalidOptionalPart = 0xc0,
  UnknownError = 0xff,
};
const char* toString(Status status);

/// 5.2.28.
enum class MessageState : std::uint8_t {
  Enroute = 1,
  Delivered = 2,
  Expired = 3,
  Deleted = 4,
  Undeliverable = 5,
  Accepted = 6,
  Unknown = 7,
  Rejected = 8,
};
const char* toString(MessageState state);

/// Each value is the command id of its bind.
enum class BindMode : std::uint8_t { Receiver = 1, Transmitter = 2, Transceiver = 9 };
/// The command's full name, such as "bind_transceiver".
const char* toString(BindMode mode);

struct Address {
  /// 1 is international, 5 alphanumeric.
  std::uint8_t typeOfNumber = 1;
  /// 1 is E.164.
  std::uint8_t numberingPlan = 1;
  std::string value;

  bool operator==(const Address&) const = default;
};

/// Relative or absolute (7.1.1), in whole seconds. A relative month counts as 30 days and a year as 365.
using Validity = std::variant<Duration, CalendarTime>;

/// The fields that submit_sm and deliver_sm share.
struct ShortMessage {
  Address source;
  Address destination;
  std::uint8_t esmClass = 0;
  std::uint8_t protocolId = 0;
  std::uint8_t priority = 0;
  std::optional<Validity> validity;
  std::uint8_t registeredDelivery = 0;
  std::uint8_t dataCoding = 0;
  /// From short_message or message_payload. It is written in the latter if it is longer than kMaxShortMessage.
  ByteView userData;
  std::optional<std::uint16_t> sourcePort;
  std::optional<std::uint16_t> destinationPort;
  /// Left out when empty.
  std::string receiptedMessageId;
  std::optional<MessageState> messageState;
  /// set_dpf: if the user is absent, do not keep the message, but send an alert_notification when they are back.
  bool wantsAlert = false;
  /// dpf_result, in a receipt: that alert will come.
  bool alertFollows = false;
  /// The sar_ parameters, by which a client that has cut a message itself joins the parts. A total of zero means none.
  std::uint16_t sarReference = 0;
  std::uint8_t sarTotal = 0;
  std::uint8_t sarPart = 0;

  bool operator==(const ShortMessage&) const = default;
};

struct Bind {
  static constexpr const char* kName = "bind";
  BindMode mode = BindMode::Transceiver;
  std::string systemId;
  std::string password;
  std::string systemType;
  std::uint8_t interfaceVersion = 0x34;

  bool operator==(const Bind&) const = default;
};

struct BindResp {
  static constexpr const char* kName = "bind_resp";
  BindMode mode = BindMode::Transceiver;
  std::string systemId;

  bool operator==(const BindResp&) const = default;
};

struct Unbind {
  static constexpr const char* kName = "unbind";

  bool operator==(const Unbind&) const = default;
};

struct UnbindResp {
  static constexpr const char* kName = "unbind_resp";

  bool operator==(const UnbindResp&) const = default;
};

struct EnquireLink {
  static constexpr const char* kName = "enquire_link";

  bool operator==(const EnquireLink&) const = default;
};

struct EnquireLinkResp {
  static constexpr const char* kName = "enquire_link_resp";

  bool operator==(const EnquireLinkResp&) const = default;
};

struct GenericNack {
  static constexpr const char* kName = "generic_nack";

  bool operator==(const GenericNack&) const = default;
};

struct SubmitSm {
  static constexpr const char* kName = "submit_sm";
  ShortMessage message;

  bool operator==(const SubmitSm&) const = default;
};

struct SubmitSmResp {
  static constexpr const char* kName = "submit_sm_resp";
  std::string messageId;

  bool operator==(const SubmitSmResp&) const = default;
};

struct DeliverSm {
  static constexpr const char* kName = "deliver_sm";
  ShortMessage message;

  bool operator==(const DeliverSm&) const = default;
};

struct DeliverSmResp {
  static constexpr const char* kName = "deliver_sm_resp";

  bool operator==(const DeliverSmResp&) const = default;
};

/// It has no response.
struct AlertNotification {
  static constexpr const char* kName = "alert_notification";
  Address user;
  /// The source of the message that failed.
  Address client;
  bool operator==(const AlertNotification&) const = default;
};

using Message = std::variant<Bind, BindResp, Unbind, UnbindResp, EnquireLink, EnquireLinkResp, GenericNack, SubmitSm,
                             SubmitSmResp, DeliverSm, DeliverSmResp, AlertNotification>;

struct Pdu {
  std::uint32_t sequence = 0;
  /// A bind or submit response that reports an error has no body.
  Status status = Status::Ok;
  Message message;

  bool operator==(const Pdu&) const = default;
};

struct Header {
  std::uint32_t commandId = 0;
  Status status = Status::Ok;
  std::uint32_t sequence = 0;
  ByteView body;

  bool isResponse() const { return commandId >> 31U != 0; }

  bool operator==(const Header&) const = default;
};

/// The length of the PDU at the start of a stream, or zero until all of it has come. After an error the stream is lost.
Decoded<std::size_t> firstPduLength(ByteView stream, std::size_t limit = kDefaultPduLimit);

Writer encode(const Pdu& pdu);
Decoded<Pdu> decode(ByteView octets, Layout* layout = nullptr);
/// Enough to answer an undecodable PDU with generic_nack.
Decoded<Header> decodeHeader(ByteView octets, Layout* layout = nullptr);

/// Like nameOf(), but with the mode of a bind: "bind_transceiver_resp".
const char* commandName(const Message& message);

/// The text of a delivery receipt (appendix B). Its dates are whole minutes.
struct Receipt {
  std::string messageId;
  CalendarTime submitted = kEpoch;
  CalendarTime done = kEpoch;
  MessageState state = MessageState::Delivered;
  /// Up to 999.
  unsigned error = 0;
  /// The start of the message; 20 octets are written.
  std::string text;

  bool operator==(const Receipt&) const = default;
};

std::string toText(const Receipt& receipt);
Decoded<Receipt> parseReceipt(std::string_view text);

}  // namespace pushlab::smpp
