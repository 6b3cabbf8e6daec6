#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sessions/scenario/mistake.h"

namespace pushlab {

/// A scenario as it was written.
struct ScenarioSource {
  /// For reports.
  std::string name = "scenario";
  /// For error messages.
  std::string path = "scenario.yaml";
  std::string text;
  /// Where the files that it includes must lie. With none, it can include only what is bundled.
  std::optional<std::string> folder;
};

struct LibraryItem {
  std::string name;
  std::string family;
  std::string title;
  /// The clause of the report that it comes from.
  std::string source;
  std::string summary;
};

/// The bundled scenarios, by family and then by name. The headline family, core, comes first.
std::vector<LibraryItem> bundledScenarios();

/// A scenario as "sms-push" or "core/sms-push", or a shared part as "networks/gprs".
Checked<ScenarioSource> bundledSource(std::string_view name);

Checked<ScenarioSource> fileSource(const std::string& path);

/// The bundled scenario of this name if there is one, and otherwise the file.
Checked<ScenarioSource> findSource(const std::string& nameOrPath);

bool hasYamlEnding(std::string_view path);
/// Whether a bundled name is that of a part for scenarios to include.
bool isSharedPartName(std::string_view name);

}  // namespace pushlab
