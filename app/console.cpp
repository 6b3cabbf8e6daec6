#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "app/graphics.h"
#include "app/session_input.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/course/course.h"
#include "sessions/course/exercise.h"
#include "sessions/scenario/material.h"

namespace pushlab::app {
namespace {

bool hasDisplay() {
  return std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}, [](const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr && *value != '\0';
  });
}

std::filesystem::path consoleProgram() {
  std::error_code ignored;
  return std::filesystem::read_symlink("/proc/self/exe", ignored).replace_filename("pushlab-console");
}

/// The start page or a course.
ExitStatus openPage(const ScenarioOptions& options, Graphics& graphics) {
  if (!options.scenario.empty()) {
    if (options.seedIsGiven || !options.overrides.empty()) return complain("a course has no seed and no settings");
    const auto course = loadCourse(options.scenario, nodeKinds());
    if (!course) return complain(course.error().toString());
    warn((*course)->warnings);
  }
  if (!hasDisplay()) return complain("the console needs a display; without one, try: pushlab run nrca-dedicated");
  return graphics.openConsole(options);
}

/// A scenario or a session passes, since it has no goal and no rules to be wrong.
Checked<void> checkExercise(const std::string& nameOrPath) {
  const auto document = findDocument(nameOrPath);
  if (!document || materialOf(*document) != Material::Exercise) return {};
  return readExercise(*document, nodeKinds()).transform([](const ExercisePtr& /*exercise*/) {});
}

}  // namespace

ExitStatus console(const ScenarioOptions& options, Graphics& graphics) {
  if (options.scenario.empty() || namesCourse(options.scenario)) return openPage(options, graphics);
  const bool capture = graphics.isCapture(options.scenario);
  if (capture) {
    if (options.seedIsGiven || !options.overrides.empty()) return complain("a capture has no seed and no settings");
    if (const auto sound = graphics.checkCapture(options.scenario); !sound) return complain(sound.error());
  } else if (const auto sound = checkExercise(options.scenario); !sound) {
    return complain(sound.error().toString());
  } else if (const auto book = openBook(options); !book) {
    return complain(book.error());
  } else {
    warn(book->scenario->warnings);
  }
  if (!hasDisplay()) {
    return complain(fmt::format("the console needs a display; without one, try: pushlab {} {}",
                                capture ? "chart" : "run", options.scenario));
  }
  return graphics.openConsole(options);
}

bool canHandOver() { return ::access(consoleProgram().c_str(), X_OK) == 0; }

ExitStatus handOver(char** argv) {
  const std::filesystem::path program = consoleProgram();
  ::execv(program.c_str(), argv);
  return complain(fmt::format("the console, serve, pictures and display filters need {}: {}", program.string(),
                              std::strerror(errno)));
}

}  // namespace pushlab::app
