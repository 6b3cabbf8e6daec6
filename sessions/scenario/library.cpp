#include "sessions/scenario/library.h"

#include <algorithm>
#include <filesystem>

#include "emulators/base/embedded_file.h"
#include "sessions/scenario/material.h"
#include "sessions/scenario/source_text.h"
#include "sessions/scenario/yaml.h"

namespace pushlab {

EmbeddedFiles scenarioFiles();

namespace {

std::string_view familyOf(const EmbeddedFile& file) { return file.path.substr(0, file.path.find('/')); }
std::string_view fullNameOf(const EmbeddedFile& file) { return file.path.substr(0, file.path.rfind('.')); }
bool isSharedPart(const EmbeddedFile& file) { return isSharedPartName(file.path); }

std::string_view shortNameOf(const EmbeddedFile& file) {
  return isSharedPart(file) ? fullNameOf(file) : fullNameOf(file).substr(familyOf(file).size() + 1);
}

}  // namespace

bool isSharedPartName(std::string_view name) {
  return name.starts_with("networks/") || name.starts_with("lessons/") || name.starts_with("losses/");
}

bool hasYamlEnding(std::string_view path) {
  const std::string lower = lowerCase(path);
  return lower.ends_with(".yaml") || lower.ends_with(".yml");
}

std::vector<LibraryItem> bundledScenarios() {
  std::vector<LibraryItem> items;
  for (const EmbeddedFile& file : scenarioFiles()) {
    if (isSharedPart(file)) continue;
    const Entry document = parseYaml(file.content, std::string(file.path));
    items.push_back({.name = std::string(shortNameOf(file)),
                     .family = std::string(familyOf(file)),
                     .title = document.textOr("title", shortNameOf(file)),
                     .source = document.textOr("source"),
                     .summary = document.textOr("summary")});
  }
  std::stable_partition(items.begin(), items.end(), [](const LibraryItem& item) { return item.family == "core"; });
  return items;
}

Checked<ScenarioSource> bundledSource(std::string_view name) {
  Names known;
  for (const EmbeddedFile& file : scenarioFiles()) {
    if (equalIgnoringCase(name, shortNameOf(file)) || equalIgnoringCase(name, fullNameOf(file))) {
      return ScenarioSource{
          .name = std::string(shortNameOf(file)), .path = std::string(file.path), .text = std::string(file.content)};
    }
    // Only a part, such as networks/gprs, has a folder in its name.
    if (isSharedPart(file) == (name.find('/') != std::string_view::npos)) known.push_back(shortNameOf(file));
  }
  return std::unexpected(Mistake{.cause = unknownName("scenario", name, known)});
}

Checked<ScenarioSource> fileSource(const std::string& path) {
  auto text = readSourceFile(path);
  if (!text) return std::unexpected(Mistake{{path}, "cannot be read: " + text.error()});
  const std::filesystem::path file(path);
  return ScenarioSource{
      .name = file.stem().string(), .path = path, .text = std::move(*text), .folder = file.parent_path().string()};
}

Checked<ScenarioSource> findSource(const std::string& nameOrPath) {
  if (auto bundled = bundledSource(nameOrPath)) return bundled;
  return findDocument(nameOrPath).and_then(scenarioIn);
}

}  // namespace pushlab
