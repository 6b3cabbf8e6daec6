#include "sessions/capture/wireshark_profile.h"

#include <fmt/core.h>

#include <cstdlib>
#include <filesystem>

#include "emulators/base/embedded_file.h"
#include "sessions/support/files.h"
#include "sessions/support/printable.h"

namespace pushlab {

EmbeddedFiles wiresharkProfileFiles();
EmbeddedFiles wiresharkPluginFiles();

namespace {

std::filesystem::path folderNamedBy(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr ? value : "";
}

/// Wireshark reads ~/.wireshark only while the newer folder does not exist, so making that would hide the user's
/// settings.
std::filesystem::path configurationFolder(const std::filesystem::path& home) {
  if (auto given = folderNamedBy("WIRESHARK_CONFIG_DIR"); !given.empty()) return given;
  const std::filesystem::path base = folderNamedBy("XDG_CONFIG_HOME");
  const std::filesystem::path usual = (base.empty() ? home / ".config" : base) / "wireshark";
  std::error_code ignored;
  return !is_directory(usual, ignored) && is_directory(home / ".wireshark", ignored) ? home / ".wireshark" : usual;
}

Result<void> writeAll(EmbeddedFiles files, const std::filesystem::path& folder) {
  std::error_code error;
  create_directories(folder, error);
  if (error) return failure(fmt::format("cannot make '{}': {}", printable(folder.string()), error.message()));
  for (const EmbeddedFile& file : files) {
    if (auto written = writeFile((folder / file.path).string(), file.content); !written) return written;
  }
  return {};
}

}  // namespace

Result<std::string> setUpWireshark() {
  const std::filesystem::path home = folderNamedBy("HOME");
  if (home.empty()) return failure("HOME is not set, so Wireshark's folders cannot be found");
  const std::filesystem::path profile = configurationFolder(home) / "profiles/pushlab";
  const std::filesystem::path plugins = home / ".local/lib/wireshark/plugins";
  return writeAll(wiresharkProfileFiles(), profile)
      .and_then([&] { return writeAll(wiresharkPluginFiles(), plugins); })
      .transform([&] {
        return fmt::format(
            "The dissector is in {}, and the profile in {}. Choose it in Wireshark under Edit > Configuration "
            "Profiles, or with -C pushlab.",
            printable(plugins.string()), printable(profile.string()));
      });
}

}  // namespace pushlab
