#include "sessions/editing/field_edit.h"

#include <fmt/ranges.h>
#include <algorithm>
#include <bit>
#include <charconv>

#include "emulators/base/ip_address.h"
#include "emulators/base/text.h"
#include "emulators/base/writer.h"
#include "emulators/codecs/sms/sms_text.h"

namespace pushlab {
namespace {

using Coding = EditableField::Coding;

std::uint64_t wordOf(ByteView octets, Coding coding) {
  std::uint64_t word = 0;
  for (std::size_t i = 0; i < octets.size(); ++i)
    word = word << 8U | octets[coding == Coding::Number ? i : octets.size() - 1 - i];
  return word;
}

std::optional<std::size_t> placeOf(ByteView part, ByteView whole) {
  const std::size_t place = textOf(whole).find(textOf(part));
  return place == std::string_view::npos || part.empty() ? std::nullopt : std::optional(place);
}

/// Two to an octet, the first in the low half (TS 29.002 17.7.8). `lead` goes before them.
Result<Bytes> encodeDigits(std::string_view digits, std::optional<std::uint8_t> lead = {}) {
  constexpr std::size_t kMostDigits = 20;
  if (digits.starts_with('+')) digits.remove_prefix(1);
  if (digits.empty() || digits.size() > kMostDigits ||
      digits.find_first_not_of("0123456789") != std::string_view::npos) {
    return failure(fmt::format("this field takes 1 to {} digits", kMostDigits));
  }
  Bytes halves;
  if (lead) halves.push_back(static_cast<std::uint8_t>((*lead & 7U) | (digits.size() % 2 != 0 ? 8U : 0U)));
  for (const char digit : digits) halves.push_back(static_cast<std::uint8_t>(digit - '0'));
  halves.push_back(0xf);
  Bytes octets;
  for (std::size_t i = 0; i + 1 < halves.size(); i += 2)
    octets.push_back(static_cast<std::uint8_t>(halves[i + 1] << 4U | halves[i]));
  return octets;
}

Result<Bytes> encodeLabels(std::string_view name) {
  constexpr std::size_t kLongestLabel = 63;
  Writer out;
  for (const std::string_view label : split(name, '.')) {
    if (label.empty() || label.size() > kLongestLabel)
      return failure(fmt::format("each part of the name takes 1 to {} characters", kLongestLabel));
    out.u8(label.size());
    out.text(label);
  }
  return copyOf(out);
}

/// TP-UDL and the packed septets of a message with no header (TS 23.040 9.2.3.16, TS 23.038 6.1.2.1).
Result<Bytes> encodeShortMessage(std::string_view text) {
  constexpr std::size_t kMostSeptets = 160;
  const auto coded = sms::encodeText(text);
  if (!coded || coded->coding != tp::Coding::Gsm7 || coded->body.size() > kMostSeptets) {
    return failure(fmt::format("this message takes up to {} characters of the GSM alphabet", kMostSeptets));
  }
  const Bytes& septets = coded->body;
  Bytes octets(1 + (7 * septets.size() + 7) / 8);
  octets[0] = static_cast<std::uint8_t>(septets.size());
  for (std::size_t bit = 0; bit < 7 * septets.size(); ++bit) {
    octets[1 + bit / 8] |= static_cast<std::uint8_t>((septets[bit / 7] >> bit % 7 & 1U) << bit % 8);
  }
  return octets;
}

Result<Bytes> encodeOctets(std::string_view text) {
  const auto digits = std::ranges::count_if(text, [](char c) { return c != ' ' && c != ':'; });
  if (text.find_first_not_of("0123456789abcdefABCDEF :") != std::string_view::npos || digits % 2 != 0) {
    return failure("this field takes pairs of hexadecimal digits");
  }
  return fromHex(text);
}

}  // namespace

std::string toString(const NamedValue& value) { return fmt::format("{} ({})", value.name, value.value); }

std::optional<EditableField> EditableField::of(const Dissection& dissection, const Field& field) {
  if (field.length == 0 || field.source >= dissection.sources.size() || field.name.starts_with("_ws."))
    return std::nullopt;
  const Bytes& source = dissection.sources[field.source].bytes;
  const auto start = field.source == 0 ? 0 : placeOf(source, dissection.sources.front().bytes);
  if (!start) return std::nullopt;

  EditableField editable;
  editable.title_ =
      field.title.empty() || field.name == "text" ? field.label.substr(0, field.label.find(':')) : field.title;
  editable.offset_ = *start + field.offset;
  editable.octets_ = copyOf(ByteView(source).subspan(field.offset, field.length));
  if (field.type == Field::Type::Number && !field.generated && editable.takeAsNumber(field)) return editable;
  if (field.generated) return std::nullopt;
  if (field.type == Field::Type::Address && editable.takeAs(Coding::Address, field.value)) return editable;
  if (field.name == "gsm_sms.sms_text" && field.offset > 0) {
    EditableField withLength = editable;
    withLength.octets_.insert(withLength.octets_.begin(), source[field.offset - 1]);
    --withLength.offset_;
    if (withLength.takeAs(Coding::ShortMessage, field.value)) return withLength;
  }
  if (field.type != Field::Type::Other) {
    // TS 29.060 7.7.2.
    editable.isFixed_ = field.name == "e212.imsi" && dissection.protocols.find(":gtp") != std::string::npos;
    editable.isFixed_ |= field.name == "pushlab.imsi";
    for (const Coding coding : {Coding::Labels, Coding::Text, Coding::Digits, Coding::Identity}) {
      if ((field.type == Field::Type::Text || coding == Coding::Text) && editable.takeAs(coding, field.value))
        return editable;
    }
  }
  editable.coding_ = Coding::Octets;
  editable.text_ = fmt::format("{:02x}", fmt::join(editable.octets_, " "));
  return editable;
}

bool EditableField::takeAsNumber(const Field& field) {
  if (octets_.size() > sizeof(std::uint64_t)) return false;
  const std::uint64_t all = ~std::uint64_t{0} >> (64 - 8 * octets_.size());
  mask_ = field.mask != 0 ? field.mask : all;
  if ((mask_ & ~all) != 0) return false;
  for (const Coding coding : {Coding::Number, Coding::LittleEndianNumber}) {
    const std::uint64_t value = (wordOf(octets_, coding) & mask_) >> std::countr_zero(mask_);
    if (value != field.number) continue;
    coding_ = coding;
    text_ = field.value.starts_with("0x") ? field.value : std::to_string(value);
    if (field.names)
      std::ranges::copy_if(*field.names, std::back_inserter(names_),
                           [&](const NamedValue& named) { return named.value <= largest(); });
    if (const auto named = std::ranges::find(names_, value, &NamedValue::value); named != names_.end())
      text_ = toString(*named);
    return true;
  }
  return false;
}

/// Narrows the field to the part that holds `text` in that coding, if any does.
bool EditableField::takeAs(Coding coding, const std::string& text) {
  coding_ = coding;
  const Result<Bytes> coded = encode(text);
  const auto place = coded ? placeOf(*coded, octets_) : std::nullopt;
  if (!place) return false;
  text_ = text;
  offset_ += *place;
  octets_ = *coded;
  return true;
}

std::uint64_t EditableField::largest() const { return mask_ >> std::countr_zero(mask_); }

std::string EditableField::hint() const {
  switch (coding_) {
    case Coding::Number:
    case Coding::LittleEndianNumber:
      return fmt::format("{} from 0 to {}; 0x for hexadecimal", names_.empty() ? "A number" : "A name, or a number",
                         largest());
    case Coding::Address: return octets_.size() == 4 ? "An IPv4 address" : "An IPv6 address";
    case Coding::Text: return "Text";
    case Coding::Digits:
    case Coding::Identity: return "Digits";
    case Coding::ShortMessage: return "Text in the GSM alphabet";
    case Coding::Labels: return "A name, with dots between its parts";
    case Coding::Octets: break;
  }
  return "Octets in hexadecimal";
}

Result<std::uint64_t> EditableField::parseNumber(std::string_view text) const {
  text = trimmed(text);
  std::vector<std::string_view> known;
  for (const NamedValue& named : names_) {
    if (equalIgnoringCase(text, named.name) || equalIgnoringCase(text, toString(named))) return named.value;
    known.push_back(named.name);
  }
  const bool isHex = text.starts_with("0x") || text.starts_with("0X");
  const std::string_view digits = text.substr(isHex ? 2 : 0);
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, isHex ? 16 : 10);
  if (digits.empty() || end != digits.data() + digits.size()) {
    return failure(known.empty() || text.empty() ? fmt::format("this field takes a number from 0 to {}", largest())
                                                 : "no value has that name; " + offerNames(text, known));
  }
  if (error != std::errc{} || value > largest())
    return failure(fmt::format("{} is above the limit of {}", text, largest()));
  return value;
}

Result<Bytes> EditableField::encode(std::string_view text) const {
  switch (coding_) {
    case Coding::Number:
    case Coding::LittleEndianNumber:
      return parseNumber(text).transform([&](std::uint64_t value) {
        std::uint64_t word = (wordOf(octets_, coding_) & ~mask_) | (value << std::countr_zero(mask_) & mask_);
        Bytes octets;
        for (; octets.size() < octets_.size(); word >>= 8U) octets.push_back(static_cast<std::uint8_t>(word));
        if (coding_ == Coding::Number) std::ranges::reverse(octets);
        return octets;
      });
    case Coding::Address: {
      const auto address = parseIpAddress(trimmed(text));
      if (!address) return failure(address.error());
      if (address->size() != octets_.size()) return failure("the address is of the other IP version");
      Writer out;
      address->write(out);
      return copyOf(out);
    }
    case Coding::Text: return copyOf(octetsOf(text));
    case Coding::Digits: {
      Result<Bytes> octets = encodeDigits(trimmed(text));
      if (!octets || !isFixed_) return octets;
      if (octets->size() > octets_.size())
        return failure(fmt::format("this field has room for {} digits", 2 * octets_.size()));
      octets->resize(octets_.size(), 0xff);
      return octets;
    }
    case Coding::Identity: return encodeDigits(trimmed(text), octets_.front());
    case Coding::ShortMessage: return encodeShortMessage(text);
    case Coding::Labels: return encodeLabels(trimmed(text));
    case Coding::Octets: break;
  }
  return encodeOctets(text);
}

Result<OctetEdit> EditableField::edit(std::string_view text) const {
  return encode(text).transform([&](Bytes octets) { return OctetEdit{offset_, octets_.size(), std::move(octets)}; });
}

std::string EditableField::summary(std::string_view text) const {
  if (!names_.empty()) {
    const auto value = parseNumber(text);
    const auto named = value ? std::ranges::find(names_, *value, &NamedValue::value) : names_.end();
    if (named != names_.end()) text = named->name;
  }
  return fmt::format("{}: {}", title_, trimmed(text));
}

}  // namespace pushlab
