#include "sessions/file/as_scenario.h"

#include <fmt/core.h>

#include <algorithm>

#include "emulators/kernel/operations.h"
#include "sessions/scenario/includes.h"
#include "sessions/scenario/sections.h"
#include "sessions/scenario/yaml.h"

namespace pushlab {
namespace {

using Shape = Entry::Shape;

Entry scalar(std::string_view name, std::string text) {
  return {.shape = Shape::Scalar, .name = std::string(name), .scalar = std::move(text)};
}

/// For a value that the reader will search for parameters.
Entry literal(std::string_view name, std::string_view text) {
  std::string escaped;
  for (const char c : text) escaped.append(c == '$' ? 2 : 1, c);
  return scalar(name, std::move(escaped));
}

Entry map(std::vector<Entry> members) { return {.shape = Shape::Map, .children = std::move(members)}; }

Entry& member(Entry& owner, std::string_view name) {
  if (owner.find(name) == nullptr) owner.put({.name = std::string(name)});
  return *owner.find(name);
}

std::vector<Entry>& listIn(Entry& document, std::string_view section) {
  Entry& list = member(document, section);
  if (list.shape == Shape::Map) list.children = {map(std::move(list.children))};
  list.shape = Shape::List;
  return list.children;
}

/// The scenario as it was written, so that it stays short. What it includes is spelt out only if that is a file, which
/// the new one may not lie beside, or a whole scenario, whose expectations must go.
Entry documentOf(const ScenarioSource& source, NodeKinds kinds) {
  Entry own = parseYaml(source.text, source.path);
  const bool plain = std::ranges::all_of(own["include"].items(), [](const Entry* name) {
    return !hasYamlEnding(name->text()) && isSharedPartName(name->text());
  });
  const bool readsFile = std::ranges::any_of(own["subscribers"].members(),
                                             [](const Entry& group) { return group.find("file") != nullptr; });
  return plain && !readsFile ? own : readStandalone(source, kinds);
}

void applyOverrides(Entry& document, const Scenario& scenario) {
  for (const Parameter& parameter : scenario.parameters) {
    if (parameter.value == parameter.fallback) continue;
    Entry& given = member(member(document, "parameters"), parameter.name);
    if (given.shape == Shape::Map) {
      given.put(scalar("default", parameter.value));
    } else {
      given = scalar(parameter.name, parameter.value);
    }
  }
  const Entry whole = readStandalone(scenario.origin, scenario.kinds);
  for (const std::string_view text : scenario.overrides) {
    const std::size_t dot = text.find('.');
    const std::size_t equals = text.find('=');
    if (dot > equals) continue;
    const std::string_view owner = trimmed(text.substr(0, dot));
    const std::string_view setting = trimmed(text.substr(dot + 1, equals - dot - 1));
    // A case outranks the sections, and so does a later case.
    Entry& where = whole.find("cases") == nullptr ? document : listIn(document, "cases").emplace_back(map({}));
    putSetting(member(member(where, sectionOwning(whole, owner, setting, {})), owner),
               literal(setting, text.substr(equals + 1)));
  }
}

Entry stepOf(const Intervention& intervention, const Scenario& scenario) {
  const Stimulus& stimulus = intervention.stimulus;
  // A step runs before the frames that arrive at its time, and the user acted after them.
  const Duration at = intervention.moment.time.time_since_epoch() + Duration(intervention.moment.events > 0 ? 1 : 0);
  Entry step = map({scalar("at", toString(at))});
  if (stimulus.action == nullptr) return map({step.children.front(), scalar("lab", "wait")});
  step.put(scalar(scenario.plan[stimulus.node].name, std::string(stimulus.action->name)));
  for (const SettingSpec* spec : stimulus.action->arguments) {
    if (stimulus.arguments.text(*spec) != spec->fallback) step.put(literal(spec->name, stimulus.arguments.text(*spec)));
  }
  if (scenario.subscribers.size() == 1 || operation::isOperation(stimulus.action)) return step;
  const Selection& who = stimulus.subscribers;
  if (who.count == 1) {
    step.put(scalar("msisdn", scenario.subscribers.msisdn(who.first).toString()));
    return step;
  }
  step.put(scalar("user", scenario.subscribers.groupOf(who.first).name));
  step.put(scalar("first", std::to_string(who.count)));
  if (who.share != 1) step.put(scalar("share", fmt::format("{}", who.share)));
  if (stimulus.spread != Duration::zero()) step.put(scalar("over", toString(stimulus.spread)));
  return step;
}

/// Names a frame as its message, its link and how many such frames that makes, of those that `counts` accepts.
Entry patternOf(std::string_view key, FrameId id, const NetworkPlan& plan, const Trace& trace,
                bool (*counts)(const Frame&)) {
  const Frame frame = trace.frame(id);
  const MessagePattern pattern{frame.caption.message, plan[frame.from].node, plan[frame.to].node};
  std::uint32_t occurrence = 0;
  for (std::uint32_t number = 1; number <= raw(id); ++number) {
    const Frame earlier = trace.frame(FrameId{number});
    if (counts(earlier) && pattern.matches(earlier, plan)) ++occurrence;
  }
  return map({scalar(key, pattern.message), scalar("from", plan[*pattern.from].name),
              scalar("to", plan[*pattern.to].name), scalar("occurrence", std::to_string(std::max(1U, occurrence)))});
}

Entry faultOf(const FrameTampering& tampering, const NetworkPlan& plan, const Trace& trace) {
  const Tampering& what = tampering.what;
  Entry fault = patternOf(toString(what.kind), tampering.frame, plan, trace,
                          [](const Frame& frame) { return frame.fate != Frame::Fate::Repeated; });
  if (what.kind == Tampering::Kind::Delay) fault.put(scalar("by", toString(what.delay)));
  if (what.kind != Tampering::Kind::Edit) return fault;
  fault.put(scalar("offset", std::to_string(what.edit.offset)));
  fault.put(scalar("octets", toHex(what.edit.octets)));
  if (what.edit.length != what.edit.octets.size()) fault.put(scalar("replacing", std::to_string(what.edit.length)));
  if (!what.edit.repair) fault.put(scalar("repair", "off"));
  return fault;
}

Entry expectationOf(const PushFigures& outcome) {
  Entry pushes{.shape = Shape::Map, .name = "pushes"};
  for (const PushFigure& figure : kPushFigures) {
    if (outcome.*figure.member > 0 || figure.member == &PushFigures::delivered) {
      pushes.put(scalar(figure.name, std::to_string(outcome.*figure.member)));
    }
  }
  return {.shape = Shape::Map, .name = "expect", .children = {std::move(pushes)}};
}

}  // namespace

Checked<std::string> asScenario(const Scenario& scenario, std::uint64_t seed, const History& history,
                                const Notes& notes, const Trace& trace, const Demands& demands) try {
  Entry document = documentOf(scenario.origin, scenario.kinds);
  applyOverrides(document, scenario);
  for (const Intervention& intervention : history.interventions) {
    listIn(document, "timeline").push_back(stepOf(intervention, scenario));
  }
  for (const FrameTampering& tampering : history.tamperings) {
    if (raw(tampering.frame) > trace.frameCount()) continue;
    listIn(document, "faults").push_back(faultOf(tampering, scenario.plan, trace));
  }
  std::ptrdiff_t noted = 0;
  for (const auto& [frame, text] : notes) {
    if (raw(frame) > trace.frameCount()) continue;
    Entry entry = patternOf("message", trace.journeyStart(frame), scenario.plan, trace, isOriginal);
    entry.put(scalar("note", text));
    std::vector<Entry>& lesson = listIn(document, "lesson");
    lesson.insert(lesson.begin() + noted++, std::move(entry));
  }
  if (!history.empty()) {
    std::erase_if(document.children, [](const Entry& section) { return equalIgnoringCase(section.name, "expect"); });
    if (demands.pushes) document.put(expectationOf(*demands.pushes));
    if (demands.agreement) member(document, "expect").put(scalar("agreement", "true"));
    if (demands.settles) document.put(scalar("until", "settled"));
  }
  const std::string remark = seed == LabSession::kDefaultSeed ? "" : fmt::format("# Run it with --seed {}.\n", seed);
  return remark + toYaml(inReadingOrder(document));
} catch (Mistake& mistake) {
  return std::unexpected(std::move(mistake));
}

}  // namespace pushlab
