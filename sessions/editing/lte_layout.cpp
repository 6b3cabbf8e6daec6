#include <algorithm>
#include <string_view>

#include "emulators/codecs/common/nas_elements.h"
#include "sessions/editing/packet_layout.h"

namespace pushlab::editing {
namespace {

using Kind = Dependent::Kind;

/// TS 24.008 10.5.6.3.
void surveyOptions(Survey& survey, Range value) {
  for (Range rest = after(value, 1); rest.size() >= 3;) {
    rest = after(rest, 2);
    survey.lengthAndValue("a container", rest);
  }
}

void surveyGtpv2Elements(Survey& survey, Range rest) {
  constexpr std::size_t kApn = 71;
  constexpr std::size_t kOptions = 78;
  constexpr std::size_t kBearerContext = 93;
  while (rest.size() >= 4) {
    const std::size_t at = rest.begin;
    const Range start = after(rest, 4);
    rest = after(start, survey.number(at + 1, 2));
    const Range value{start.begin, rest.begin};
    survey.length("a GTP element", at + 1, 2, value);
    if (survey.number(at) == kApn) survey.labels(value);
    if (survey.number(at) == kOptions) surveyOptions(survey, value);
    if (survey.number(at) == kBearerContext) surveyGtpv2Elements(survey, value);
  }
}

/// A digit stands for so many fixed octets, L for a length and a value, A for an APN, and E for an ESM message
/// container (TS 24.301 8.2, 8.3).
std::string_view mandatoryPartOfNas(std::size_t type) {
  switch (type) {
    case 0x41: return "1LLE";  // Attach Request
    case 0x42: return "2LE";   // Attach Accept
    case 0x43: return "E";     // Attach Complete
    case 0x45:                 // Detach Request
    case 0x48: return "1L";    // Tracking Area Update Request
    case 0x5d: return "2L";    // Security Mode Command
    case 0xc1: return "LAL";   // Activate Default EPS Bearer Context Request
    default: return "1";
  }
}

void surveyNas(Survey& survey, Range message) {
  constexpr std::size_t kSecurityHeaderSize = 6;
  const std::size_t first = survey.number(message.begin);
  if (first != nas::kEmm && (first & 0xfU) == nas::kEmm) message = after(message, kSecurityHeaderSize);
  const std::size_t headerSize = survey.number(message.begin) == nas::kEmm ? 2 : 3;
  if (message.size() <= headerSize) return;
  Range rest = after(message, headerSize);
  for (const char part : mandatoryPartOfNas(survey.number(rest.begin - 1))) {
    if (part == 'E') {
      surveyNas(survey, survey.lengthAndValue("the ESM message", rest, 2));
    } else if (part == 'L' || part == 'A') {
      const Range value = survey.lengthAndValue("a NAS element", rest);
      if (part == 'A') survey.labels(value);
    } else {
      rest = after(rest, static_cast<std::size_t>(part - '0'));
    }
  }
  while (rest.size() > 0) {
    const std::size_t type = survey.number(rest.begin);
    const tlv::Shape shape = nas::shapeOf(static_cast<unsigned>(type));
    rest = after(rest, 1U + shape.fixedSize);
    if (shape.kind == tlv::Shape::Fixed) continue;
    const Range value = survey.lengthAndValue("a NAS element", rest, shape.kind == tlv::Shape::Length8 ? 1 : 2);
    if (type == nas::ie::Apn) survey.labels(value);
    if (type == nas::ie::Options) surveyOptions(survey, value);
  }
}

Range perLengthAndValue(Survey& survey, Range& rest) {
  const std::size_t at = rest.begin;
  const std::size_t width = survey.number(at) < 0x80 ? 1 : 2;
  const Range start = after(rest, width);
  rest = after(start, survey.number(at, width) & 0x3fffU);
  const Range value{start.begin, rest.begin};
  if (at + width == start.begin) survey.add({Kind::PerLength, "an S1AP element", {at, at + width}, value});
  return value;
}

void surveyS1apFields(Survey& survey, Range rest) {
  constexpr std::size_t kNas = 26;
  // The two lists of bearers to set up, and their items, whose NAS message follows an IPv4 tunnel end.
  constexpr std::array<std::size_t, 2> kLists{16, 24};
  constexpr std::array<std::size_t, 2> kItems{17, 52};
  constexpr std::size_t kBeforeNas = 14;
  while (rest.size() >= 4) {
    const std::size_t id = survey.number(rest.begin, 2);
    rest = after(rest, 3);
    Range value = perLengthAndValue(survey, rest);
    const bool isItem = std::ranges::count(kItems, id) > 0;
    if (isItem) value = after(value, kBeforeNas);
    if ((isItem || id == kNas) && value.size() > 0) surveyNas(survey, perLengthAndValue(survey, value));
    if (std::ranges::count(kLists, id) > 0) surveyS1apFields(survey, after(value, 1));
  }
}

void surveyAvps(Survey& survey, Range rest) {
  // Subscription-Id, Charging-Rule-Install, -Remove and -Definition, and Flow-Information.
  constexpr std::array<std::size_t, 5> kGrouped{443, 1001, 1002, 1003, 1058};
  while (rest.size() >= 8) {
    const Range whole{rest.begin, after(rest, std::max<std::size_t>(survey.number(rest.begin + 5, 3), 8)).begin};
    rest = after(rest, (whole.size() + 3) / 4 * 4);
    survey.add({Kind::Padding, "an AVP", {whole.end, rest.begin}, whole});
    survey.length("an AVP", whole.begin + 5, 3, whole);
    const bool hasVendor = survey.number(whole.begin + 4) >= 0x80;
    if (std::ranges::count(kGrouped, survey.number(whole.begin, 4)) > 0)
      surveyAvps(survey, after(whole, hasVendor ? 12 : 8));
  }
}

}  // namespace

void surveyGtpv2(Survey& survey, Range message) {
  constexpr std::size_t kHasTeid = 0x08;
  survey.length("the GTP message", message.begin + 2, 2, after(message, 4));
  surveyGtpv2Elements(survey, after(message, (survey.number(message.begin) & kHasTeid) != 0 ? 12 : 8));
}

void surveyS1ap(Survey& survey, Range message) {
  Range rest = after(message, 3);
  surveyS1apFields(survey, after(perLengthAndValue(survey, rest), 3));
}

void surveyDiameter(Survey& survey, Range message) {
  if (message.size() < 20 || survey.number(message.begin + 1, 3) != message.size()) return;
  survey.length("the Diameter message", message.begin + 1, 3, message);
  surveyAvps(survey, after(message, 20));
}

}  // namespace pushlab::editing
