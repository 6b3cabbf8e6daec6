#include "app/session_input.h"

#include "emulators/nodes/catalogue.h"
#include "sessions/file/session_file.h"
#include "sessions/support/printable.h"

namespace pushlab::app {

Result<LabBook> openBook(const ScenarioOptions& options) {
  if (!hasSessionEnding(options.scenario)) {
    return loadScenario(options.scenario, options.overrides, nodeKinds())
        .transform([&](const ScenarioPtr& scenario) {
          return LabBook{scenario, options.seed};
        })
        .transform_error([](const Mistake& mistake) { return mistake.toString(); });
  }
  if (options.seedIsGiven || !options.overrides.empty()) {
    return failure("a session has its own seed and settings; to change them, save it as a scenario in the console");
  }
  return loadLabBook(options.scenario, nodeKinds());
}

Result<void> chooseBranch(LabBook& book, const std::string& name) {
  for (std::size_t i = 0; i < book.branches.size(); ++i) {
    if (book.branches[i].name != name) continue;
    book.current = i;
    return {};
  }
  return failure(printable(unknownName("branch", name, namesOf(book.branches))));
}

}  // namespace pushlab::app
