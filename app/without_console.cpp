#include "app/without_console.h"

#include <algorithm>
#include <filesystem>

#include "app/graphics.h"

namespace pushlab::app {
namespace {

bool isBundledFilter(const FrameConditions& conditions) {
  if (conditions.filter.empty()) return false;
  const auto file = bundledSource(std::filesystem::path(conditions.place.source).stem().string());
  return file && file->path == conditions.place.source;
}

}  // namespace

ScenarioPtr fitForThisBuild(ScenarioPtr scenario) {
  const auto isBundled = [](const FrameConditions* conditions) { return isBundledFilter(*conditions); };
  if (canHandOver() || std::ranges::none_of(filtersOf(*scenario), isBundled)) return scenario;
  auto plain = std::make_shared<Scenario>(*scenario);
  std::erase_if(plain->expectations.frames, isBundledFilter);
  for (auto& sequence : plain->expectations.sequences) {
    std::erase_if(sequence, [](const MessageExpectation& expected) {
      return isBundledFilter(expected.conditions) && expected.conditions.count == 0;
    });
    for (MessageExpectation& expected : sequence) {
      if (!isBundledFilter(expected.conditions)) continue;
      expected.conditions.filter.clear();
      expected.conditions.count.reset();
    }
  }
  plain->warnings.push_back(plain->origin.name +
                            ": this build has no Wireshark, so the values of fields are not checked");
  return plain;
}

}  // namespace pushlab::app
