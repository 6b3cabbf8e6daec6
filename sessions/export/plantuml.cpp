#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "emulators/base/utf8.h"
#include "sessions/export/chart_script.h"
#include "sessions/export/export_format.h"

namespace pushlab {
namespace {

using Step = ChartScript::Step;

/// Creole gives a meaning to these only at the start of a line, or doubled.
constexpr std::string_view kSafeAlone = " -_=/.*:+";
constexpr std::string_view kAlwaysSafe = ",()?";

/// Whatever the preprocessor or creole might read becomes a code point. So does all that is not ASCII, since PlantUML
/// takes a file's encoding from the locale.
std::string escapedForPlantUml(std::string_view text) {
  if (text.empty()) return " ";
  std::string out;
  for (char32_t previous = 0; !text.empty();) {
    const char32_t letter = utf8::takeFirst(text).value_or(utf8::kReplacement);
    const auto among = [&](std::string_view set) {
      return set.find(static_cast<char>(letter)) != std::string_view::npos;
    };
    const bool alone = previous != 0 && (previous != letter || letter == ' ');
    if (letter < 0x80 &&
        (std::isalnum(static_cast<int>(letter)) != 0 || among(kAlwaysSafe) || (alone && among(kSafeAlone)))) {
      out += static_cast<char>(letter);
    } else {
      out += fmt::format("<U+{:04X}>", static_cast<std::uint32_t>(letter));
    }
    previous = letter;
  }
  return out;
}

std::string messageOf(const ChartScript& script, const Step& step, const std::string& label) {
  std::string text = fmt::format("{} -{}{}>{} {} : {}\n", script.id(step.from), step.isMishap() ? "[#C22F2F]" : "",
                                 step.again ? "-" : "", step.lost ? "x" : "", script.id(step.to), label);
  if (step.note.empty()) return text;
  return text + fmt::format("note over {}, {} #FCF3DD : {}\n", script.id(std::min(step.from, step.to)),
                            script.id(std::max(step.from, step.to)), joinLines(step.note, escapedForPlantUml, "\\n"));
}

}  // namespace

std::string toPlantUml(const ExportedChart& chart) {
  const ChartScript script(chart);
  std::string text =
      fmt::format("@startuml\ntitle {}\nhide footbox\nskinparam shadowing false\n", escapedForPlantUml(script.title));
  for (const auto& [id, title] : script.actors)
    text += fmt::format("participant \"{}\" as {}\n", escapedForPlantUml(title), id);
  for (const Step& step : script.steps) {
    const std::string label = joinLines(step.text, escapedForPlantUml, "\\n");
    switch (step.kind) {
      case Step::Kind::Message: text += messageOf(script, step, label); break;
      case Step::Kind::State: text += fmt::format("hnote over {} #FFFFFF : {}\n", script.id(step.from), label); break;
      case Step::Kind::Event: text += fmt::format("rnote over {} #EEF0F4 : {}\n", script.id(step.from), label); break;
      case Step::Kind::Pause: text += fmt::format("... {} ...\n", label); break;
    }
  }
  return text + "@enduml\n";
}

}  // namespace pushlab
