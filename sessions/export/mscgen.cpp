#include <fmt/core.h>

#include <algorithm>

#include "sessions/export/chart_script.h"
#include "sessions/export/export_format.h"

namespace pushlab {
namespace {

using Step = ChartScript::Step;

/// mscgen has no escape for a backslash, so a word joiner keeps one from joining an n or a quote. It also keeps the
/// library that draws its PNGs from reading "&amp;" as an entity.
std::string escapedForMscgen(std::string_view text) {
  std::string out;
  for (const char letter : text) {
    if (letter == '"') out += '\\';
    out += letter;
    if (letter == '\\' || letter == '&') out += "\u2060";
  }
  return out.empty() ? " " : out;
}

std::string arcOf(const ChartScript& script, const Step& step, const std::string& label) {
  const char* arrow = step.lost ? "-x" : step.again ? ">>" : "=>";
  const char* colour = step.isMishap() ? R"(, linecolour="#c22f2f", textcolour="#c22f2f")" : "";
  std::string text =
      fmt::format("  {} {} {} [label=\"{}\"{}];\n", script.id(step.from), arrow, script.id(step.to), label, colour);
  if (step.note.empty()) return text;
  return text + fmt::format("  {} note {} [label=\"{}\", textbgcolour=\"#fcf3dd\"];\n",
                            script.id(std::min(step.from, step.to)), script.id(std::max(step.from, step.to)),
                            joinLines(step.note, escapedForMscgen, "\\n"));
}

}  // namespace

std::string toMscgen(const ExportedChart& chart) {
  constexpr std::size_t kSpacing = 280;
  const ChartScript script(chart);
  std::string text =
      fmt::format("msc {{\n  width=\"{}\";\n\n", kSpacing * std::max<std::size_t>(3, script.actors.size()));
  for (const ChartScript::Actor& actor : script.actors) {
    text += fmt::format("  {} [label=\"{}\"]{}\n", actor.id, escapedForMscgen(actor.title),
                        &actor == &script.actors.back() ? ";" : ",");
  }
  text += fmt::format("\n  --- [label=\"{}\"];\n", escapedForMscgen(script.title));
  for (const Step& step : script.steps) {
    const std::string label = joinLines(step.text, escapedForMscgen, "\\n");
    const std::string& at = script.id(step.from);
    switch (step.kind) {
      case Step::Kind::Message: text += arcOf(script, step, label); break;
      case Step::Kind::State: text += fmt::format("  {0} abox {0} [label=\"{1}\"];\n", at, label); break;
      case Step::Kind::Event: text += fmt::format("  {0} box {0} [label=\"{1}\"];\n", at, label); break;
      case Step::Kind::Pause: text += fmt::format("  ... [label=\"{}\"];\n", label); break;
    }
  }
  return text + "}\n";
}

}  // namespace pushlab
