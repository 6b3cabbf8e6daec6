#pragma once

#include "sessions/scenario/library.h"

// Exercises and courses are found as scenarios are, and an exercise can stand wherever its scenario is wanted.
namespace pushlab {

enum class Material { Scenario, Exercise, Course };

/// Told by the keys at the top. What is not YAML counts as a scenario, whose reader will say what is wrong.
Material materialOf(const ScenarioSource& document);

/// The bundled exercises or courses.
std::vector<ScenarioSource> bundledMaterial(Material material);

/// The bundled scenario, exercise or course of this name if there is one, and otherwise the file. For an unknown name,
/// it offers the names of the `wanted` sort.
Checked<ScenarioSource> findDocument(const std::string& nameOrPath, Material wanted = Material::Scenario);

/// A scenario itself, or the one that an exercise starts from. A course has none.
Checked<ScenarioSource> scenarioIn(const ScenarioSource& document);

}  // namespace pushlab
