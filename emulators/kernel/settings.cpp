#include "emulators/kernel/settings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "emulators/base/text.h"
#include "emulators/base/typed.h"

namespace pushlab {
namespace {

using Reading = typed::Reading<Value>;

bool isShare(const SettingSpec& spec) {
  return spec.kind == SettingSpec::Kind::Real && (spec.most == "1" || spec.most.starts_with("0."));
}

Result<std::int64_t> parseChoice(std::string_view text, std::string_view choices) {
  const auto names = split(choices, '|');
  const auto found = std::ranges::find_if(names, [&](auto name) { return equalIgnoringCase(name, trimmed(text)); });
  if (found != names.end()) return found - names.begin();
  return failure(fmt::format("'{}' is not known here; {}", text, offerNames(text, names)));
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
using Parser = Result<typed::Reading<T>> (*)(std::string_view);

template <typename T>
Result<Reading> inRange(const SettingSpec& spec, std::string_view text, Parser<T> parse) {
  Result<typed::Reading<T>> given = parse(text);
  if (!given) return failure(given.error());
  if (!spec.least.empty() && given->value < parse(spec.least)->value) {
    return failure(fmt::format("{} is below the least value, {}", trimmed(text), spec.least));
  }
  if (!spec.most.empty() && given->value > parse(spec.most)->value) {
    return failure(fmt::format("{} is above the limit of {}{}", trimmed(text), spec.most,
                               isShare(spec) && !text.ends_with('%') ? "; a percentage needs its % sign" : ""));
  }
  return Reading{given->value, std::move(given->doubt)};
}

template <typename T>
Result<Reading> anyValue(Result<typed::Reading<T>> given) {
  if (!given) return failure(given.error());
  return Reading{given->value, std::move(given->doubt)};
}

template <typename T>
Result<Reading> certain(Result<T> parsed) {
  if (!parsed) return failure(parsed.error());
  return Reading{std::move(*parsed)};
}

Result<Value> parseText(const SettingSpec& spec, std::string_view text) {
  if (!isPlainText(text)) return failure("the text is not UTF-8, or holds a control character");
  if (text.size() < parseInteger<std::size_t>(spec.least).value_or(0)) return failure("the text is empty or too short");
  if (text.size() > parseInteger<std::size_t>(spec.most).value_or(text.size())) {
    return failure(fmt::format("the text has {} octets, above the limit of {}", text.size(), spec.most));
  }
  return std::string(text);
}

Result<Reading> read(const SettingSpec& spec, std::string_view text) {
  using Kind = SettingSpec::Kind;
  switch (spec.kind) {
    case Kind::Flag: return anyValue(typed::flag(text));
    case Kind::Count: return inRange(spec, text, typed::count);
    case Kind::Real: return inRange(spec, text, isShare(spec) ? typed::share : typed::real);
    case Kind::Duration: return inRange(spec, text, typed::duration);
    case Kind::Text: return certain(parseText(spec, text));
    case Kind::Node: return Reading{NodeName{lowerCase(trimmed(text))}};
    case Kind::Apn: return certain(parseApn(text));
    case Kind::Prefix: return certain(parseIpPrefix(text));
    case Kind::Imsi: return anyValue(typed::imsi(text));
    case Kind::Msisdn: return anyValue(typed::msisdn(text));
    case Kind::Address: return certain(parseAddressOrNone(text));
    case Kind::Nodes: return certain(parseNodeList(text));
    case Kind::Prefix6: return certain(parseIpv6Prefix(text));
    case Kind::Choice: return certain(parseChoice(text, spec.choices));
  }
  return failure("the setting has no type");
}

}  // namespace

Result<Value> SettingSpec::parse(std::string_view text) const {
  return read(*this, text).transform([](Reading&& reading) { return std::move(reading.value); });
}

std::string SettingSpec::doubtAbout(std::string_view text) const {
  const Result<Reading> reading = read(*this, text);
  return reading && !reading->doubt.empty() ? fmt::format("{}: {}", name, reading->doubt) : "";
}

Result<void> Settings::set(const SettingSpec& spec, std::string_view text) {
  auto parsed = spec.parse(text);
  if (!parsed) return failure(parsed.error());
  Given given{&spec, std::string(text), std::move(*parsed)};
  std::erase_if(given_, [&](const Given& entry) { return entry.spec == &spec; });
  given_.push_back(std::move(given));
  return {};
}

void Settings::prepareDefaults(const SettingList& specs) {
  std::map<const SettingSpec*, Value> defaults;
  for (const SettingSpec* spec : specs) {
    if (auto parsed = spec->parse(spec->fallback)) defaults[spec] = std::move(*parsed);
  }
  defaults_ = std::make_shared<const std::map<const SettingSpec*, Value>>(std::move(defaults));
}

bool Settings::has(const SettingSpec& spec) const { return std::ranges::count(given_, &spec, &Given::spec) > 0; }

std::string_view Settings::text(const SettingSpec& spec) const {
  const auto given = std::ranges::find(given_, &spec, &Given::spec);
  return given != given_.end() ? given->text : spec.fallback;
}

Value Settings::value(const SettingSpec& spec) const {
  if (const auto given = std::ranges::find(given_, &spec, &Given::spec); given != given_.end()) return given->value;
  if (defaults_ && defaults_->contains(&spec)) return defaults_->at(&spec);
  auto parsed = spec.parse(spec.fallback);
  if (!parsed) throw std::logic_error(fmt::format("the default of {} is wrong: {}", spec.name, parsed.error()));
  return std::move(*parsed);
}

}  // namespace pushlab
