#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "app/commands.h"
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

/// The console is a program of its own, beside this one, so that the other commands never load Qt or libwireshark.
ExitStatus console(const ScenarioOptions& options) {
  if (const auto scenario = loadScenario(options.scenario, options.overrides, nodeKinds()); !scenario) {
    return complain(scenario.error().toString());
  }
  if (!hasDisplay()) {
    return complain(fmt::format("the console needs a display; without one, try: pushlab run {}", options.scenario));
  }

  std::error_code ignored;
  const auto program = std::filesystem::read_symlink("/proc/self/exe", ignored).replace_filename("pushlab-console");
  std::vector<std::string> words{program.string(), options.scenario, std::to_string(options.seed)};
  words.insert(words.end(), options.overrides.begin(), options.overrides.end());
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  ::execv(arguments.front(), arguments.data());
  return complain(fmt::format("cannot start the console, {}: {}", words.front(), std::strerror(errno)));
}

}  // namespace pushlab::app
