#include "sessions/course/teaching_order.h"

#include <algorithm>

#include "emulators/base/embedded_file.h"
#include "sessions/scenario/sections.h"
#include "sessions/scenario/yaml.h"

namespace pushlab {

EmbeddedFiles teachingOrderFiles();

namespace {

std::vector<TaughtScenario> readTeachingOrder() {
  const EmbeddedFile& file = teachingOrderFiles().front();
  const Entry topics = parseYaml(file.content, std::string(file.path));
  const std::vector<LibraryItem> library = bundledScenarios();
  std::vector<TaughtScenario> order;
  for (const Entry& topic : topics.members()) {
    for (const Entry* name : topic.items()) {
      order.push_back({lookUp(library, name->text(), "scenario", name->place), topic.name});
    }
  }
  for (const LibraryItem& item : library) {
    if (!std::ranges::contains(order, item.name, &LibraryItem::name)) order.push_back({item, item.family});
  }
  return order;
}

}  // namespace

std::span<const TaughtScenario> teachingOrder() {
  static const std::vector<TaughtScenario> kOrder = readTeachingOrder();
  return kOrder;
}

const TaughtScenario* findTaught(std::string_view scenario) {
  const auto found = std::ranges::find(teachingOrder(), scenario, &LibraryItem::name);
  return found != teachingOrder().end() ? &*found : nullptr;
}

std::optional<std::string> nextInTeachingOrder(std::string_view scenario) {
  const TaughtScenario* present = findTaught(scenario);
  if (present == nullptr || present == &teachingOrder().back()) return std::nullopt;
  return std::next(present)->name;
}

}  // namespace pushlab
