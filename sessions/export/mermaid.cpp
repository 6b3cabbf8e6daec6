#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "emulators/base/text.h"
#include "sessions/export/chart_script.h"
#include "sessions/export/export_format.h"

namespace pushlab {
namespace {

using Step = ChartScript::Step;

/// Whatever Mermaid might read as a statement's end, a comment, a directive, HTML or mathematics becomes an entity.
std::string escapedForMermaid(std::string_view text) {
  constexpr std::string_view kSafe = " ,.()?!+-=/_'@:";
  if (text.find_first_not_of(' ') == std::string_view::npos) return "#160;";
  std::string out;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char letter = text[i];
    const auto code = static_cast<unsigned char>(letter);
    const bool safe = code >= 0x80 || std::isalnum(code) != 0 || kSafe.find(letter) != std::string_view::npos;
    // A colon may end the prefix "wrap:", or start what Mermaid takes for a style.
    const bool meaningful =
        letter == ':' && (!text.substr(i).starts_with(": ") || lowerCase(text.substr(0, i)).ends_with("wrap"));
    out += safe && !meaningful ? std::string(1, letter) : fmt::format("#{};", code);
  }
  return out;
}

std::string noteOver(const ChartScript& script, std::size_t one, std::size_t other, const ChartScript::Lines& lines) {
  const std::string span =
      script.id(std::min(one, other)) + (one == other ? "" : "," + script.id(std::max(one, other)));
  return fmt::format("  Note over {}: {}\n", span, joinLines(lines, escapedForMermaid, "<br/>"));
}

}  // namespace

std::string toMermaid(const ExportedChart& chart) {
  const ChartScript script(chart);
  std::string text = fmt::format("sequenceDiagram\n  title {}\n", escapedForMermaid(script.title));
  for (const auto& [id, title] : script.actors)
    text += fmt::format("  participant {} as {}\n", id, escapedForMermaid(title));
  for (const Step& step : script.steps) {
    if (step.kind != Step::Kind::Message) {
      text +=
          noteOver(script, step.from, step.kind == Step::Kind::Pause ? script.actors.size() - 1 : step.from, step.text);
      continue;
    }
    if (step.refusal) text += "  rect rgba(194, 47, 47, 0.12)\n";
    text += fmt::format("  {}{}{}{}: {}\n", script.id(step.from), step.again ? "--" : "-", step.lost ? "x" : ">>",
                        script.id(step.to), joinLines(step.text, escapedForMermaid, "<br/>"));
    if (step.refusal) text += "  end\n";
    if (!step.note.empty()) text += noteOver(script, step.from, step.to, step.note);
  }
  return text;
}

}  // namespace pushlab
