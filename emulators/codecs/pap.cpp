#include "emulators/codecs/pap.h"

#include <fmt/compile.h>

#include <algorithm>
#include <array>

#include "emulators/codecs/common/calendar.h"
#include "emulators/codecs/common/xml.h"
#include "emulators/codecs/common/xml_writer.h"

namespace pushlab::pap {
namespace {

constexpr const char* kDocumentType =
    R"(pap PUBLIC "-//WAPFORUM//DTD PAP 2.0//EN" "http://www.wapforum.org/DTD/pap_2.0.dtd")";

// In the order of their enumerations.
constexpr std::array<const char*, 4> kMethods{"notspecified", "unconfirmed", "preferconfirmed", "confirmed"};
constexpr std::array<const char*, 9> kStates{"rejected", "pending", "delivered", "undeliverable", "expired",
                                             "aborted",  "timeout", "cancelled", "unknown"};

class Encoder {
 public:
  std::string write(const Message& message) {
    std::visit([this](const auto& held) { add(out_.open(held.kName), held); }, message);
    return out_.finish();
  }

 private:
  using Element = xml::DocumentWriter;

  static void setTime(Element& element, const char* attribute, std::optional<CalendarTime> time) {
    if (!time) return;
    const CalendarFields at = fieldsOf(*time);
    element.set(attribute, fmt::format(FMT_COMPILE("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z"), at.year, at.month, at.day,
                                       at.hour, at.minute, at.second));
  }

  static Element& setResult(Element& element, Code code, std::string_view description) {
    return element.set("code", std::to_string(raw(code))).setUnlessEmpty("desc", description);
  }

  static void addAddress(Element& element, const Address& address) {
    element.open("address").set("address-value", toString(address)).close();
  }

  static void add(Element& element, const PushMessage& message) {
    setTime(element.set("push-id", message.pushId), "deliver-before-timestamp", message.deliverBefore);
    element.setUnlessEmpty("ppg-notify-requested-to", message.notifyUrl);
    for (const Address& address : message.addresses) addAddress(element, address);
    if (message.deliveryMethod == DeliveryMethod::NotSpecified) return;
    element.open("quality-of-service").set("delivery-method", kMethods.at(raw(message.deliveryMethod)));
  }

  static void add(Element& element, const PushResponse& message) {
    setResult(element.set("push-id", message.pushId).open("response-result"), message.code, message.description);
  }

  static void add(Element& element, const BadMessageResponse& message) {
    setResult(element, message.code, message.description).setUnlessEmpty("bad-message-fragment", message.fragment);
  }

  static void add(Element& element, const ResultNotification& message) {
    setTime(element.set("push-id", message.pushId), "event-time", message.eventTime);
    setResult(element.set("message-state", toString(message.state)), message.code, message.description);
    addAddress(element, message.address);
  }

  static void add(Element& element, const ResultNotificationResponse& message) {
    addAddress(setResult(element.set("push-id", message.pushId), message.code, ""), message.address);
  }

  xml::DocumentWriter out_{"pap", kDocumentType};
};

/// Reads straight through and keeps the first error, as Reader does.
class Decoder {
 public:
  Decoded<Message> read(pugi::xml_node root) {
    Message message = readAny(root);
    if (error_) return tl::unexpected(*error_);
    return message;
  }

 private:
  Message readAny(pugi::xml_node root) {
    if (const auto element = root.child(PushMessage::kName)) return readPush(element);
    if (const auto element = root.child(PushResponse::kName)) {
      const pugi::xml_node result = element.child("response-result");
      return PushResponse{pushId(element), code(result), xml::get(result, "desc")};
    }
    if (const auto element = root.child(BadMessageResponse::kName)) {
      // PAP 1.0 has no code here.
      return BadMessageResponse{element.attribute("code").empty() ? Code::BadRequest : code(element),
                                xml::get(element, "desc"), xml::get(element, "bad-message-fragment")};
    }
    if (const auto element = root.child(ResultNotification::kName)) {
      return ResultNotification{
          pushId(element),
          address(element.child("address")),
          choice<MessageState>(kStates, need(element, "message-state", "message-state is missing"),
                               "message-state is unknown"),
          code(element),
          xml::get(element, "desc"),
          time(element, "event-time")};
    }
    if (const auto element = root.child(ResultNotificationResponse::kName))
      return ResultNotificationResponse{pushId(element), address(element.child("address")), code(element)};
    fail(DecodeError::Kind::UnknownMessage, "the PAP operation is not supported");
    return {};
  }

  PushMessage readPush(pugi::xml_node element) {
    PushMessage message{.pushId = pushId(element),
                        .notifyUrl = xml::get(element, "ppg-notify-requested-to"),
                        .deliverBefore = time(element, "deliver-before-timestamp")};
    for (const pugi::xml_node each : element.children("address")) message.addresses.push_back(address(each));
    if (message.addresses.empty()) fail(DecodeError::Kind::MissingElement, "push-message has no address");
    const std::string method = xml::get(element.child("quality-of-service"), "delivery-method");
    if (!method.empty())
      message.deliveryMethod = choice<DeliveryMethod>(kMethods, method, "delivery-method is unknown");
    return message;
  }

  void fail(DecodeError::Kind kind, const char* what) {
    if (!error_) error_ = DecodeError{kind, what};
  }

  std::string need(pugi::xml_node element, const char* attribute, const char* complaint) {
    std::string value = xml::get(element, attribute);
    if (value.empty()) fail(DecodeError::Kind::MissingElement, complaint);
    return value;
  }

  std::string pushId(pugi::xml_node element) { return need(element, "push-id", "push-id is missing"); }
  Address address(pugi::xml_node element) {
    return parseAddress(need(element, "address-value", "address-value is missing"));
  }

  Code code(pugi::xml_node element) {
    const auto number = parseInteger<std::uint16_t>(need(element, "code", "the result code is missing"));
    if (!number) fail(DecodeError::Kind::Invalid, "the result code is not a number");
    return Code{number.value_or(0)};
  }

  std::optional<CalendarTime> time(pugi::xml_node element, const char* attribute) {
    if (element.attribute(attribute).empty()) return std::nullopt;
    const auto fields = scanFields(xml::get(element, attribute), "YYYY-MM-DDThh:mm:ssZ");
    const auto result = fields ? timeOf(*fields) : std::nullopt;
    if (!result) fail(DecodeError::Kind::Invalid, "a time stamp is not YYYY-MM-DDThh:mm:ssZ");
    return result;
  }

  template <typename Enum>
  Enum choice(std::span<const char* const> names, std::string_view given, const char* complaint) {
    const auto found = std::ranges::find_if(names, [&](const char* name) { return equalIgnoringCase(name, given); });
    if (found == names.end()) fail(DecodeError::Kind::Invalid, complaint);
    return static_cast<Enum>(found - names.begin());
  }

  std::optional<DecodeError> error_;
};

}  // namespace

const char* toString(Code code) {
  switch (code) {
    case Code::Ok: return "OK";
    case Code::Accepted: return "Accepted for Processing";
    case Code::BadRequest: return "Bad Request";
    case Code::Forbidden: return "Forbidden";
    case Code::AddressError: return "Address Error";
    case Code::AddressNotFound: return "Address Not Found";
    case Code::PushIdNotFound: return "Push ID Not Found";
    case Code::CapabilitiesMismatch: return "Capabilities Mismatch";
    case Code::RequiredCapabilitiesNotSupported: return "Required Capabilities Not Supported";
    case Code::DuplicatePushId: return "Duplicate Push ID";
    case Code::InternalServerError: return "Internal Server Error";
    case Code::NotImplemented: return "Not Implemented";
    case Code::VersionNotSupported: return "Version Not Supported";
    case Code::NotPossible: return "Not Possible";
    case Code::CapabilityMatchingNotSupported: return "Capability Matching Not Supported";
    case Code::MultipleAddressesNotSupported: return "Multiple Addresses Not Supported";
    case Code::TransformationFailure: return "Transformation Failure";
    case Code::DeliveryMethodNotPossible: return "Specified Delivery Method Not Possible";
    case Code::CapabilitiesNotAvailable: return "Capabilities Not Available";
    case Code::RequiredNetworkNotAvailable: return "Required Network Not Available";
    case Code::RequiredBearerNotAvailable: return "Required Bearer Not Available";
    case Code::ServiceFailure: return "Service Failure";
    case Code::ServiceUnavailable: return "Service Unavailable";
    case Code::MobileClientAborted: return "Mobile Client Aborted";
  }
  return "Unknown PAP code";
}

const char* toString(MessageState state) { return raw(state) < kStates.size() ? kStates[raw(state)] : kStates.back(); }

// WAP-249 6.1: the keywords are in any letter case, and a slash may stand at each end of the part before the host.
Address parseAddress(std::string_view text) {
  const std::size_t at = text.rfind('@');
  std::string_view client = text.substr(0, at);
  if (client.starts_with('/')) client.remove_prefix(1);
  if (client.ends_with('/')) client.remove_suffix(1);
  constexpr std::string_view kStart = "WAPPUSH=";
  constexpr std::string_view kEnd = "/TYPE=PLMN";
  if (at != std::string_view::npos && client.size() > kStart.size() + kEnd.size() &&
      equalIgnoringCase(client.substr(0, kStart.size()), kStart) &&
      equalIgnoringCase(client.substr(client.size() - kEnd.size()), kEnd)) {
    std::string number(client.substr(kStart.size(), client.size() - kStart.size() - kEnd.size()));
    std::erase(number, '.');
    if (const auto msisdn = parseMsisdn(number)) return PlmnAddress{*msisdn, std::string(text.substr(at + 1))};
  }
  return std::string(text);
}

std::string toString(const Address& address) {
  const auto* plmn = std::get_if<PlmnAddress>(&address);
  return plmn == nullptr ? std::get<std::string>(address)
                         : fmt::format(FMT_COMPILE("WAPPUSH=+{}/TYPE=PLMN@{}"), plmn->msisdn.toString(), plmn->host);
}

std::string toXml(const Message& message) { return Encoder().write(message); }

Decoded<Message> fromXml(std::string_view xml) {
  pugi::xml_document document;
  return xml::parse(document, xml, "pap").and_then([](pugi::xml_node root) { return Decoder().read(root); });
}

}  // namespace pushlab::pap
