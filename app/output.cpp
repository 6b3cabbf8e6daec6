#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "app/commands.h"
#include "sessions/compare/comparison.h"
#include "sessions/scenario/scenario.h"
#include "sessions/support/atomic_file.h"
#include "sessions/support/printable.h"

namespace pushlab::app {

ExitStatus print(std::string_view text, ExitStatus status) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return status;
  // The reader has had all that it wants.
  if (errno == EPIPE) return status;
  return complain(std::string("cannot write to standard output: ") + std::strerror(errno));
}

ExitStatus complain(std::string_view cause) {
  std::fputs(("pushlab: " + std::string(cause) + "\n").c_str(), stderr);
  return ExitStatus::BadInput;
}

void warn(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) complain("warning: " + warning);
}

ExitStatus cancelled() {
  complain("cancelled; nothing was written");
  return ExitStatus::Cancelled;
}

Result<void> spareScenario(std::string_view option, const std::string& path, const Scenario& scenario) {
  std::error_code ignored;
  if (!scenario.origin.folder || !std::filesystem::equivalent(path, scenario.origin.path, ignored)) return {};
  return failure(std::string(option) + " would overwrite the scenario '" + printable(path) + "'");
}

Result<std::unique_ptr<AtomicFile>> openOutput(std::string_view option, const std::optional<std::string>& path,
                                               const std::vector<PlannedRun>& runs) {
  if (!path) return nullptr;
  for (const PlannedRun& run : runs) {
    if (const auto safe = spareScenario(option, *path, *run.scenario); !safe) return failure(safe.error());
  }
  return AtomicFile::create(*path);
}

bool isSameFile(const std::string& one, const std::string& other) {
  std::error_code error;
  const auto resolved = [&](const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  };
  return resolved(one) == resolved(other) && !error;
}

}  // namespace pushlab::app
