#include "dissectors/display_filter.h"

#include <epan/dfilter/dfilter.h>

#include <regex>
#include <span>

#include "dissectors/library.h"
#include "dissectors/versions.h"

namespace pushlab {
namespace {

constexpr std::size_t kLongestRewritten = 4096;

/// Wireshark 4.2 renamed "nas_eps" to "nas-eps", and others likewise. A stored filter works with either.
std::string withProtocolsSpeltAsHere(std::string filter) {
  static const std::regex kStringOrName(R"("(?:[^"\\]|\\.)*"|([A-Za-z]\w*[_-][\w-]*)[\w.-]*|[\w.:-]+)");
  if (filter.size() > kLongestRewritten) return filter;
  const std::string written = filter;
  for (std::sregex_iterator match(written.begin(), written.end(), kStringOrName), end; match != end; ++match) {
    if (!(*match)[1].matched || proto_registrar_get_byname(match->str().c_str()) != nullptr) continue;
    std::string other = match->str();
    for (char& each : std::span(other).first(static_cast<std::size_t>(match->length(1))))
      each = each == '_' ? '-' : each == '-' ? '_' : each;
    if (proto_registrar_get_byname(other.c_str()) != nullptr)
      filter.replace(static_cast<std::size_t>(match->position()), other.size(), other);
  }
  return filter;
}

/// Wireshark 4.0 compares "e212.imsi == 001010000000001" as text, since that field is text. Later ones need quotes.
std::string withDigitsQuotedForTextFields(const std::string& filter) {
  static const std::regex kStringOrComparison(
      R"("(?:[^"\\]|\\.)*"|([A-Za-z][\w.-]*)\s*(?:==|!=| eq | ne )\s*([0-9][\w.:-]*))");
  if (filter.size() > kLongestRewritten) return filter;
  std::string quoted;
  auto rest = filter.begin();
  for (std::sregex_iterator match(filter.begin(), filter.end(), kStringOrComparison), end; match != end; ++match) {
    const header_field_info* field = proto_registrar_get_byname(match->str(1).c_str());
    const bool isText = field != nullptr && FT_IS_STRING(field->type);
    if (!isText) continue;
    quoted.append(rest, (*match)[2].first).append('"' + match->str(2) + '"');
    rest = (*match)[2].second;
  }
  return quoted.append(rest, filter.end());
}

}  // namespace

DisplayFilter::DisplayFilter(epan_dfilter* program) : program_(program, dfilter_free) {}

Result<DisplayFilter> DisplayFilter::compile(const std::string& text) {
  wireshark::start();
  dfilter_t* program = nullptr;
  const std::string portable = withDigitsQuotedForTextFields(withProtocolsSpeltAsHere(text));
  if (std::string cause = wireshark::compileFilter(portable.c_str(), program); !cause.empty())
    return failure(std::move(cause));
  return DisplayFilter(program);
}

}  // namespace pushlab
