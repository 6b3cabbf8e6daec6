#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "emulators/base/identities.h"
#include "emulators/base/time.h"
#include "emulators/codecs/common/codec.h"

/// The control documents of the Push Access Protocol (WAP-247).
namespace pushlab::pap {

inline constexpr std::string_view kContentType = "application/xml";

/// As the public identifier of a document's type gives it (9).
struct Version {
  std::uint8_t major = 2;
  std::uint8_t minor = 0;

  bool isSupported() const { return major == 1 || major == 2; }
  bool operator==(const Version&) const = default;
};

/// 8.13.
enum class Code : std::uint16_t {
  Ok = 1000,
  Accepted = 1001,
  BadRequest = 2000,
  Forbidden = 2001,
  AddressError = 2002,
  AddressNotFound = 2003,
  PushIdNotFound = 2004,
  CapabilitiesMismatch = 2005,
  RequiredCapabilitiesNotSupported = 2006,
  DuplicatePushId = 2007,
  CancellationNotPossible = 2008,
  InternalServerError = 3000,
  NotImplemented = 3001,
  VersionNotSupported = 3002,
  NotPossible = 3003,
  CapabilityMatchingNotSupported = 3004,
  MultipleAddressesNotSupported = 3005,
  TransformationFailure = 3006,
  DeliveryMethodNotPossible = 3007,
  CapabilitiesNotAvailable = 3008,
  RequiredNetworkNotAvailable = 3009,
  RequiredBearerNotAvailable = 3010,
  ServiceFailure = 4000,
  ServiceUnavailable = 4001,
  MobileClientAborted = 5000,
};
const char* toString(Code code);

enum class DeliveryMethod : std::uint8_t { NotSpecified, Unconfirmed, PreferConfirmed, Confirmed };

enum class Priority : std::uint8_t { Low, Medium, High };
const char* toString(Priority priority);

enum class MessageState : std::uint8_t {
  Rejected,
  Pending,
  Delivered,
  Undeliverable,
  Expired,
  Aborted,
  Timeout,
  Cancelled,
  Unknown
};
/// As the message-state attribute spells it.
const char* toString(MessageState state);

/// WAPPUSH=+number/TYPE=PLMN@host.
struct PlmnAddress {
  Msisdn msisdn;
  std::string host = "proxy.example";

  bool operator==(const PlmnAddress&) const = default;
};

/// An address of any other form is kept as its text.
using Address = std::variant<PlmnAddress, std::string>;

Address parseAddress(std::string_view text);
std::string toString(const Address& address);
/// WAPPUSH=name/TYPE=USER@host: a name that the gateway's owner has given out in place of the number.
Address userAddress(std::string_view name);
/// Empty unless the address is of that form.
std::string_view userNameIn(const Address& address);

struct PushMessage {
  static constexpr const char* kName = "push-message";
  std::string pushId;
  std::vector<Address> addresses;
  /// ppg-notify-requested-to; empty asks for no result notification.
  std::string notifyUrl;
  std::optional<CalendarTime> deliverBefore;
  DeliveryMethod deliveryMethod = DeliveryMethod::NotSpecified;

  Priority priority = Priority::Medium;
  std::optional<CalendarTime> deliverAfter;
  /// A WDP bearer's name, such as SMS or GPRS; empty leaves the choice to the gateway.
  std::string bearer;
  bool bearerRequired = false;
  std::string replacePushId;
  /// replace-method: the new push goes only to those for whom the old one could be cancelled.
  bool replacePendingOnly = false;
  /// A WDP network's name, such as GSM.
  std::string network;
  bool networkRequired = false;
  /// It has a quality-of-service element that says nothing but the defaults.
  bool hasPlainQuality = false;

  bool hasQuality() const {
    return hasPlainQuality || deliveryMethod != DeliveryMethod::NotSpecified || priority != Priority::Medium ||
           !bearer.empty() || bearerRequired || !network.empty() || networkRequired;
  }
  bool operator==(const PushMessage&) const = default;
};

/// The quality-of-service of a result: how the push went (8.6, 8.9.1).
struct UsedQuality {
  DeliveryMethod deliveryMethod = DeliveryMethod::Confirmed;
  /// Empty unless it was delivered.
  std::string bearer;

  bool operator==(const UsedQuality&) const = default;
};

struct PushResponse {
  static constexpr const char* kName = "push-response";
  std::string pushId;
  Code code = Code::Accepted;
  /// Left out when empty, here and below.
  std::string description;

  bool operator==(const PushResponse&) const = default;
};

struct BadMessageResponse {
  static constexpr const char* kName = "badmessage-response";
  Code code = Code::BadRequest;
  std::string description;
  std::string fragment;

  bool operator==(const BadMessageResponse&) const = default;
};

struct ResultNotification {
  static constexpr const char* kName = "resultnotification-message";
  std::string pushId;
  Address address;
  MessageState state = MessageState::Delivered;
  Code code = Code::Ok;
  std::string description;
  std::optional<CalendarTime> eventTime;
  std::optional<UsedQuality> quality;

  bool operator==(const ResultNotification&) const = default;
};

struct ResultNotificationResponse {
  static constexpr const char* kName = "resultnotification-response";
  std::string pushId;
  Address address;
  Code code = Code::Ok;

  bool operator==(const ResultNotificationResponse&) const = default;
};

struct Cancel {
  static constexpr const char* kName = "cancel-message";
  std::string pushId;
  /// None stands for all the push's recipients, here and in a status query.
  std::vector<Address> addresses;
  bool operator==(const Cancel&) const = default;
};

/// A cancel-result or a statusquery-result. Only the latter has a state, a time and a quality.
struct RecipientResult {
  /// None if it is about the push as a whole.
  std::vector<Address> addresses;
  Code code = Code::Ok;
  std::string description;
  std::optional<MessageState> state;
  std::optional<CalendarTime> eventTime;
  std::optional<UsedQuality> quality;
  bool operator==(const RecipientResult&) const = default;
};

struct CancelResponse {
  static constexpr const char* kName = "cancel-response";
  std::string pushId;
  std::vector<RecipientResult> results;
  bool operator==(const CancelResponse&) const = default;
};

struct StatusQuery {
  static constexpr const char* kName = "statusquery-message";
  std::string pushId;
  std::vector<Address> addresses;
  bool operator==(const StatusQuery&) const = default;
};

struct StatusResponse {
  static constexpr const char* kName = "statusquery-response";
  std::string pushId;
  std::vector<RecipientResult> results;
  bool operator==(const StatusResponse&) const = default;
};

struct CapabilitiesQuery {
  static constexpr const char* kName = "ccq-message";
  std::string queryId;
  Address address;
  bool operator==(const CapabilitiesQuery&) const = default;
};

/// The profile itself follows it, as the second part of a multipart body.
struct CapabilitiesResponse {
  static constexpr const char* kName = "ccq-response";
  std::string queryId;
  Address address;
  Code code = Code::Ok;
  std::string description;
  bool operator==(const CapabilitiesResponse&) const = default;
};

using Message =
    std::variant<PushMessage, PushResponse, BadMessageResponse, ResultNotification, ResultNotificationResponse, Cancel,
                 CancelResponse, StatusQuery, StatusResponse, CapabilitiesQuery, CapabilitiesResponse>;

std::string toXml(const Message& message);
std::string toXmlIn(Version version, const Message& message);
/// 2.0 for a document that names no type, and 1.0 for a type that has no number.
Version versionOf(std::string_view xml);
Decoded<Message> fromXml(std::string_view xml);

}  // namespace pushlab::pap
