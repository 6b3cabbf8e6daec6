#include "sessions/scenario/material.h"

#include <filesystem>
#include <ranges>

#include "emulators/base/embedded_file.h"
#include "sessions/scenario/source_text.h"
#include "sessions/scenario/yaml.h"
#include "sessions/support/printable.h"

namespace pushlab {

EmbeddedFiles exerciseFiles();
EmbeddedFiles courseFiles();

namespace {

/// What stands above the scenario becomes a comment. So the task is at hand in an editor, and a mistake has the line
/// that it has in the exercise.
std::string startingScenario(const ScenarioSource& exercise) {
  Warnings unheeded;
  const Entry document = parseYaml(exercise.text, exercise.path);
  const Entry& scenario = document.required("scenario");
  if (scenario.shape != Entry::Shape::Scalar || !scenario.scalar.contains('\n')) {
    refuse(scenario.place, "write 'scenario: |', and indent the scenario on the lines below it");
  }
  const std::string whole = decodeSource(exercise.text, exercise.path, unheeded);
  std::string text;
  for (const std::string_view line : split(whole, '\n') | std::views::take(scenario.place.line - 1)) {
    text += std::string(line.empty() || line.starts_with('#') ? "" : "# ") + std::string(line) + '\n';
  }
  text += '\n' + scenario.scalar;
  const Entry own = parseYaml(text, exercise.path);
  if (own.shape != Entry::Shape::Map || own.find("title") != nullptr) return text;
  text += text.ends_with('\n') ? "title: '" : "\ntitle: '";
  // A quote is doubled for YAML, and a dollar sign so that it names no parameter.
  for (const char c : printable(trimmed(document.required("exercise").text()))) {
    text.append(c == '\'' || c == '$' ? 2 : 1, c);
  }
  return text + "'\n";
}

bool namesFile(const std::string& name) {
  std::error_code ignored;
  return hasYamlEnding(name) || name.starts_with('/') || name.starts_with('.') ||
         std::filesystem::exists(name, ignored);
}

}  // namespace

Material materialOf(const ScenarioSource& document) try {
  const Entry top = parseYaml(document.text, document.path);
  if (top.find("course") != nullptr || top.find("items") != nullptr) return Material::Course;
  return top.find("exercise") != nullptr || top.find("goal") != nullptr ? Material::Exercise : Material::Scenario;
} catch (const Mistake&) {
  return Material::Scenario;
}

std::vector<ScenarioSource> bundledMaterial(Material material) {
  std::vector<ScenarioSource> sources;
  for (const EmbeddedFile& file : material == Material::Course ? courseFiles() : exerciseFiles()) {
    sources.push_back({.name = std::string(file.path.substr(0, file.path.rfind('.'))),
                       .path = std::string(file.path),
                       .text = std::string(file.content)});
  }
  return sources;
}

Checked<ScenarioSource> findDocument(const std::string& nameOrPath, Material wanted) {
  auto scenario = bundledSource(nameOrPath);
  if (scenario) return scenario;
  for (const Material material : {Material::Exercise, Material::Course}) {
    for (ScenarioSource& source : bundledMaterial(material)) {
      if (equalIgnoringCase(source.name, nameOrPath)) return std::move(source);
    }
  }
  if (namesFile(nameOrPath)) return fileSource(nameOrPath);
  if (wanted == Material::Scenario) return scenario;
  const std::vector<ScenarioSource> known = bundledMaterial(wanted);
  return std::unexpected(
      Mistake{.cause = unknownName(wanted == Material::Course ? "course" : "exercise", nameOrPath, namesOf(known))});
}

Checked<ScenarioSource> scenarioIn(const ScenarioSource& document) try {
  const Material material = materialOf(document);
  if (material == Material::Scenario) return document;
  if (material == Material::Course) refuse({document.path}, "this is a course, which only the console can follow");
  // With no folder, the editor cannot save a pupil's scenario over the exercise.
  return ScenarioSource{.name = document.name, .path = document.path, .text = startingScenario(document)};
} catch (Mistake& mistake) {
  return std::unexpected(std::move(mistake));
}

}  // namespace pushlab
