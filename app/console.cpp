#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "app/graphics.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/scenario/scenario.h"

namespace pushlab::app {
namespace {

bool hasDisplay() {
  return std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}, [](const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr && *value != '\0';
  });
}

}  // namespace

ExitStatus console(const ScenarioOptions& options, Graphics& graphics) {
  if (const auto scenario = loadScenario(options.scenario, options.overrides, nodeKinds()); !scenario) {
    return complain(scenario.error().toString());
  }
  if (!hasDisplay()) {
    return complain(fmt::format("the console needs a display; without one, try: pushlab run {}", options.scenario));
  }
  return graphics.openConsole(options);
}

ExitStatus handOver(char** argv) {
  std::error_code ignored;
  const auto program = std::filesystem::read_symlink("/proc/self/exe", ignored).replace_filename("pushlab-console");
  ::execv(program.c_str(), argv);
  return complain(fmt::format("the console and charts need {}: {}", program.string(), std::strerror(errno)));
}

}  // namespace pushlab::app
