#include "emulators/kernel/settings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "emulators/base/text.h"

namespace pushlab {
namespace {

Result<bool> parseFlag(std::string_view text) {
  const std::string word = lowerCase(trimmed(text));
  if (word == "on" || word == "true" || word == "yes") return true;
  if (word == "off" || word == "false" || word == "no") return false;
  return failure(fmt::format("'{}' is neither on nor off", text));
}

Result<std::int64_t> parseCount(std::string_view text) {
  if (const auto count = parseInteger<std::int64_t>(trimmed(text))) return *count;
  return failure(fmt::format("'{}' is not a whole number", text));
}

Result<double> parseReal(std::string_view text) {
  std::string number(trimmed(text));
  // A comma before exactly three digits could mark thousands.
  const std::size_t comma = number.find(',');
  if (comma != std::string::npos && (number.starts_with("0,") || number.size() - comma != 4)) number[comma] = '.';
  double value = 0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), value);
  if (error == std::errc{} && end == number.data() + number.size() && std::isfinite(value)) return value;
  return failure(fmt::format("'{}' is not a number", text));
}

Result<std::int64_t> parseChoice(std::string_view text, std::string_view choices) {
  const auto names = split(choices, '|');
  const auto found = std::ranges::find_if(names, [&](auto name) { return equalIgnoringCase(name, trimmed(text)); });
  if (found != names.end()) return found - names.begin();
  return failure(
      fmt::format("'{}' is not one of {}; did you mean '{}'?", text, fmt::join(names, ", "), nearestName(text, names)));
}

Result<IpAddress> parseAddressOrNone(std::string_view text) {
  return equalIgnoringCase(trimmed(text), "none") ? IpAddress{} : parseIpAddress(text);
}

Result<NodeList> parseNodeList(std::string_view text) {
  NodeList list;
  if (equalIgnoringCase(trimmed(text), "none")) return list;
  for (const std::string_view part : split(text, ',')) {
    std::string name = lowerCase(trimmed(part));
    if (name.empty()) return failure("a name in the list is empty; write 'none' for no nodes");
    if (std::ranges::count(list.names, name) > 0) return failure(fmt::format("'{}' is in the list twice", name));
    list.names.push_back(std::move(name));
  }
  return list;
}

template <typename T>
Result<Value> inRange(const SettingSpec& spec, std::string_view text, Result<T> (*parse)(std::string_view)) {
  const Result<T> value = parse(text);
  if (!value) return failure(value.error());
  if (!spec.least.empty() && *value < *parse(spec.least)) {
    return failure(fmt::format("{} is below the least value, {}", trimmed(text), spec.least));
  }
  if (!spec.most.empty() && *value > *parse(spec.most)) {
    return failure(fmt::format("{} is above the limit of {}", trimmed(text), spec.most));
  }
  return *value;
}

Result<Value> parseText(const SettingSpec& spec, std::string_view text) {
  if (!isPlainText(text)) return failure("the text is not UTF-8, or holds a control character");
  if (text.size() < parseInteger<std::size_t>(spec.least).value_or(0)) return failure("the text is empty or too short");
  if (text.size() > parseInteger<std::size_t>(spec.most).value_or(text.size())) {
    return failure(fmt::format("the text has {} octets, above the limit of {}", text.size(), spec.most));
  }
  return std::string(text);
}

}  // namespace

Result<Value> SettingSpec::parse(std::string_view text) const {
  switch (kind) {
    case Kind::Flag: return parseFlag(text);
    case Kind::Count: return inRange(*this, text, parseCount);
    case Kind::Real: return inRange(*this, text, parseReal);
    case Kind::Duration: return inRange(*this, text, parseDuration);
    case Kind::Text: return parseText(*this, text);
    case Kind::Node: return NodeName{lowerCase(trimmed(text))};
    case Kind::Apn: return parseApn(text);
    case Kind::Prefix: return parseIpPrefix(text);
    case Kind::Imsi: return parseImsi(text);
    case Kind::Msisdn: return parseMsisdn(text);
    case Kind::Address: return parseAddressOrNone(text);
    case Kind::Nodes: return parseNodeList(text);
    case Kind::Prefix6: return parseIpv6Prefix(text);
    case Kind::Choice: return parseChoice(text, choices);
  }
  return failure("the setting has no type");
}

Result<void> Settings::set(const SettingSpec& spec, std::string_view text) {
  if (const auto parsed = spec.parse(text); !parsed) return failure(parsed.error());
  std::string kept(text);
  std::erase_if(given_, [&](const auto& entry) { return entry.first == &spec; });
  given_.emplace_back(&spec, std::move(kept));
  return {};
}

bool Settings::has(const SettingSpec& spec) const {
  return std::ranges::any_of(given_, [&](const auto& entry) { return entry.first == &spec; });
}

std::string_view Settings::text(const SettingSpec& spec) const {
  for (const auto& [given, text] : given_) {
    if (given == &spec) return text;
  }
  return spec.fallback;
}

Value Settings::value(const SettingSpec& spec) const {
  auto parsed = spec.parse(text(spec));
  if (!parsed) throw std::logic_error(fmt::format("the default of {} is wrong: {}", spec.name, parsed.error()));
  return std::move(*parsed);
}

}  // namespace pushlab
