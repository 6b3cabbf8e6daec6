#include "emulators/codecs/wap/pap.h"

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

std::string documentTypeOf(Version version) {
  return fmt::format(R"(pap PUBLIC "-//WAPFORUM//DTD PAP {0}.{1}//EN" "http://www.wapforum.org/DTD/pap_{0}.{1}.dtd")",
                     version.major, version.minor);
}

// In the order of their enumerations.
constexpr std::array<const char*, 4> kMethods{"notspecified", "unconfirmed", "preferconfirmed", "confirmed"};
constexpr std::array<const char*, 3> kPriorities{"low", "medium", "high"};
constexpr std::array<const char*, 2> kReplaceMethods{"all", "pending-only"};
constexpr std::array<const char*, 2> kTruths{"false", "true"};
constexpr std::array<const char*, 9> kStates{"rejected", "pending", "delivered", "undeliverable", "expired",
                                             "aborted",  "timeout", "cancelled", "unknown"};

/// Empty unless the address has this type. The keywords are in any letter case, and a slash may stand at each end of
/// the part before the host (WAP-249 6.1).
std::string_view clientIn(std::string_view address, std::string_view type) {
  constexpr std::string_view kStart = "WAPPUSH=";
  const std::size_t at = address.rfind('@');
  std::string_view client = address.substr(0, at);
  if (client.starts_with('/')) client.remove_prefix(1);
  if (client.ends_with('/')) client.remove_suffix(1);
  const bool fits = at != std::string_view::npos && client.size() > kStart.size() + type.size() &&
                    equalIgnoringCase(client.substr(0, kStart.size()), kStart) &&
                    equalIgnoringCase(client.substr(client.size() - type.size()), type);
  return fits ? client.substr(kStart.size(), client.size() - kStart.size() - type.size()) : std::string_view();
}

class Encoder {
 public:
  explicit Encoder(std::string_view documentType) : out_("pap", documentType) {}

  std::string write(const Message& message) {
    std::visit([this](const auto& held) { add(out_.open(held.kName), held); }, message);
    return out_.finish();
  }

 private:
  using Element = xml::DocumentWriter;

  static void setTime(Element& element, const char* attribute, std::optional<CalendarTime> time) {
    if (!time) return;
    const CalendarFields at = fieldsOf(*time);
    std::array<char, 80> text{};
    const char* end = fmt::format_to(text.data(), FMT_COMPILE("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z"), at.year,
                                     at.month, at.day, at.hour, at.minute, at.second);
    element.set(attribute, std::string_view(text.data(), end));
  }

  static Element& setResult(Element& element, Code code, std::string_view description) {
    return element.set("code", std::to_string(raw(code))).setUnlessEmpty("desc", description);
  }

  static void addAddress(Element& element, const Address& address) {
    element.open("address").set("address-value", toString(address)).close();
  }

  static void addQuality(Element& element, const std::optional<UsedQuality>& quality) {
    if (!quality) return;
    element.open("quality-of-service").set("delivery-method", kMethods.at(raw(quality->deliveryMethod)));
    element.setUnlessEmpty("bearer", quality->bearer).close();
  }

  static void add(Element& element, const PushMessage& message) {
    setTime(element.set("push-id", message.pushId), "deliver-before-timestamp", message.deliverBefore);
    setTime(element, "deliver-after-timestamp", message.deliverAfter);
    element.setUnlessEmpty("ppg-notify-requested-to", message.notifyUrl);
    element.setUnlessEmpty("replace-push-id", message.replacePushId);
    if (message.replacePendingOnly) element.set("replace-method", kReplaceMethods[1]);
    for (const Address& address : message.addresses) addAddress(element, address);

    const bool hasMethod = message.deliveryMethod != DeliveryMethod::NotSpecified;
    const bool hasPriority = message.priority != Priority::Medium;
    if (!message.hasQuality()) return;
    element.open("quality-of-service");
    if (hasPriority) element.set("priority", toString(message.priority));
    if (hasMethod) element.set("delivery-method", kMethods.at(raw(message.deliveryMethod)));
    element.setUnlessEmpty("network", message.network);
    if (message.networkRequired) element.set("network-required", kTruths[1]);
    element.setUnlessEmpty("bearer", message.bearer);
    if (message.bearerRequired) element.set("bearer-required", kTruths[1]);
  }

  static void addRequest(Element& element, std::string_view pushId, const std::vector<Address>& addresses) {
    element.set("push-id", pushId);
    for (const Address& address : addresses) addAddress(element, address);
  }
  static void add(Element& element, const Cancel& message) { addRequest(element, message.pushId, message.addresses); }
  static void add(Element& element, const StatusQuery& message) {
    addRequest(element, message.pushId, message.addresses);
  }

  static void addResults(Element& element, const char* name, const std::vector<RecipientResult>& results) {
    for (const RecipientResult& result : results) {
      setTime(element.open(name), "event-time", result.eventTime);
      if (result.state) element.set("message-state", toString(*result.state));
      setResult(element, result.code, result.description);
      for (const Address& address : result.addresses) addAddress(element, address);
      addQuality(element, result.quality);
      element.close();
    }
  }
  static void add(Element& element, const CancelResponse& message) {
    addResults(element.set("push-id", message.pushId), "cancel-result", message.results);
  }
  static void add(Element& element, const StatusResponse& message) {
    addResults(element.set("push-id", message.pushId), "statusquery-result", message.results);
  }

  static void add(Element& element, const CapabilitiesQuery& message) {
    addAddress(element.setUnlessEmpty("query-id", message.queryId), message.address);
  }
  static void add(Element& element, const CapabilitiesResponse& message) {
    addAddress(setResult(element.setUnlessEmpty("query-id", message.queryId), message.code, message.description),
               message.address);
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
    addQuality(element, message.quality);
  }

  static void add(Element& element, const ResultNotificationResponse& message) {
    addAddress(setResult(element.set("push-id", message.pushId), message.code, ""), message.address);
  }

  xml::DocumentWriter out_;
};

/// Reads straight through and keeps the first error, as Reader does.
class Decoder {
 public:
  Decoded<Message> read(pugi::xml_node root) {
    Message message = readAny(root);
    if (error_) return std::unexpected(*error_);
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
          time(element, "event-time"),
          usedQuality(element)};
    }
    if (const auto element = root.child(ResultNotificationResponse::kName))
      return ResultNotificationResponse{pushId(element), address(element.child("address")), code(element)};
    if (const auto element = root.child(Cancel::kName)) return Cancel{pushId(element), addresses(element)};
    if (const auto element = root.child(CancelResponse::kName))
      return CancelResponse{pushId(element), results(element, "cancel-result")};
    if (const auto element = root.child(StatusQuery::kName)) return StatusQuery{pushId(element), addresses(element)};
    if (const auto element = root.child(StatusResponse::kName))
      return StatusResponse{pushId(element), results(element, "statusquery-result")};
    if (const auto element = root.child(CapabilitiesQuery::kName))
      return CapabilitiesQuery{xml::get(element, "query-id"), address(element.child("address"))};
    if (const auto element = root.child(CapabilitiesResponse::kName)) {
      return CapabilitiesResponse{xml::get(element, "query-id"), address(element.child("address")), code(element),
                                  xml::get(element, "desc")};
    }
    fail(DecodeError::Kind::UnknownMessage, "the PAP operation is not supported");
    return {};
  }

  PushMessage readPush(pugi::xml_node element) {
    PushMessage message{.pushId = pushId(element),
                        .notifyUrl = xml::get(element, "ppg-notify-requested-to"),
                        .deliverBefore = time(element, "deliver-before-timestamp")};
    message.deliverAfter = time(element, "deliver-after-timestamp");
    message.replacePushId = xml::get(element, "replace-push-id");
    message.replacePendingOnly = option(element, "replace-method", kReplaceMethods, false, "replace-method is unknown");
    message.addresses = addresses(element);
    if (message.addresses.empty()) fail(DecodeError::Kind::MissingElement, "push-message has no address");

    const pugi::xml_node quality = element.child("quality-of-service");
    message.deliveryMethod =
        option(quality, "delivery-method", kMethods, DeliveryMethod::NotSpecified, "delivery-method is unknown");
    message.priority = option(quality, "priority", kPriorities, Priority::Medium, "priority is unknown");
    message.bearer = xml::get(quality, "bearer");
    message.bearerRequired = option(quality, "bearer-required", kTruths, false, "bearer-required is not true or false");
    message.network = xml::get(quality, "network");
    message.networkRequired =
        option(quality, "network-required", kTruths, false, "network-required is not true or false");
    message.hasPlainQuality = !quality.empty() && !message.hasQuality();
    return message;
  }

  std::optional<UsedQuality> usedQuality(pugi::xml_node result) {
    const pugi::xml_node quality = result.child("quality-of-service");
    if (quality.empty()) return std::nullopt;
    return UsedQuality{
        option(quality, "delivery-method", kMethods, DeliveryMethod::NotSpecified, "delivery-method is unknown"),
        xml::get(quality, "bearer")};
  }

  std::vector<Address> addresses(pugi::xml_node element) {
    std::vector<Address> all;
    for (const pugi::xml_node each : element.children("address")) all.push_back(address(each));
    return all;
  }

  std::vector<RecipientResult> results(pugi::xml_node element, const char* name) {
    std::vector<RecipientResult> all;
    for (const pugi::xml_node each : element.children(name)) {
      all.push_back({addresses(each), code(each), xml::get(each, "desc"), std::nullopt, time(each, "event-time"),
                     usedQuality(each)});
      if (!each.attribute("message-state").empty())
        all.back().state = option(each, "message-state", kStates, MessageState::Unknown, "message-state is unknown");
    }
    if (all.empty()) fail(DecodeError::Kind::MissingElement, "the response has no result");
    return all;
  }

  template <typename Enum>
  Enum option(pugi::xml_node element, const char* attribute, std::span<const char* const> names, Enum fallback,
              const char* complaint) {
    const std::string given = xml::get(element, attribute);
    return given.empty() ? fallback : choice<Enum>(names, given, complaint);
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
    case Code::CancellationNotPossible: return "Cancellation Not Possible";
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

const char* toString(Priority priority) { return kPriorities.at(raw(priority)); }

const char* toString(MessageState state) { return raw(state) < kStates.size() ? kStates[raw(state)] : kStates.back(); }

Address parseAddress(std::string_view text) {
  std::string number(clientIn(text, "/TYPE=PLMN"));
  std::erase(number, '.');
  if (const auto msisdn = parseMsisdn(number))
    return PlmnAddress{*msisdn, std::string(text.substr(text.rfind('@') + 1))};
  return std::string(text);
}

Address userAddress(std::string_view name) { return fmt::format("WAPPUSH={}/TYPE=USER@{}", name, PlmnAddress{}.host); }

std::string_view userNameIn(const Address& address) {
  const auto* text = std::get_if<std::string>(&address);
  return text != nullptr ? clientIn(*text, "/TYPE=USER") : std::string_view();
}

std::string toString(const Address& address) {
  const auto* plmn = std::get_if<PlmnAddress>(&address);
  if (plmn == nullptr) return std::get<std::string>(address);
  Writer text;
  text.text("WAPPUSH=+");
  text.text(plmn->msisdn.toString());
  text.text("/TYPE=PLMN@");
  text.text(plmn->host);
  return std::string(textOf(text));
}

std::string toXml(const Message& message) { return Encoder(kDocumentType).write(message); }

std::string toXmlIn(Version version, const Message& message) {
  return version == Version{} ? toXml(message) : Encoder(documentTypeOf(version)).write(message);
}

Version versionOf(std::string_view xml) {
  constexpr std::string_view kMark = "//DTD PAP";
  const std::string_view prolog = xml.substr(0, xml.find("<pap"));
  const std::size_t at = prolog.find(kMark);
  if (at == std::string_view::npos) return {};
  const std::string_view rest = prolog.substr(at + kMark.size());
  const std::string_view number = trimmed(rest.substr(0, rest.find('/')));
  if (number.empty()) return {1, 0};
  return {parseInteger<std::uint8_t>(number.substr(0, number.find('.'))).value_or(0),
          parseInteger<std::uint8_t>(number.substr(number.find('.') + 1)).value_or(0)};
}

Decoded<Message> fromXml(std::string_view xml) {
  pugi::xml_document document;
  return xml::parse(document, xml, "pap").and_then([](pugi::xml_node root) { return Decoder().read(root); });
}

}  // namespace pushlab::pap
