#pragma once

#include <fmt/format.h>

#include <stdexcept>

#include "emulators/nodes/catalogue.h"
#include "tests/emulators/nodes/lab.h"

namespace pushlab::test {

/// A scenario from the insides of its `include` and `timeline` lists, and any other sections.
inline Checked<ScenarioPtr> tryToCompose(const std::string& includes, const std::string& timeline,
                                         const Overrides& overrides = {}, const std::string& more = {}) {
  return readScenario({.text = fmt::format("include: [{}]\ntimeline: [{}]\n{}\n", includes, timeline, more)}, overrides,
                      nodeKinds());
}

inline ScenarioPtr compose(const std::string& includes, const std::string& timeline, const Overrides& overrides = {},
                           const std::string& more = {}) {
  const auto scenario = tryToCompose(includes, timeline, overrides, more);
  if (!scenario) throw std::invalid_argument(scenario.error().toString());
  return *scenario;
}

inline Texts scenariosOf(const Texts& families) {
  Texts names;
  for (const LibraryItem& item : bundledScenarios()) {
    if (std::ranges::count(families, item.family) > 0) names.push_back(item.name);
  }
  return names;
}

}  // namespace pushlab::test
