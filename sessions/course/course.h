#pragma once

#include "sessions/scenario/scenario.h"

namespace pushlab {

struct CourseItem {
  /// A part is a remark that heads the items after it.
  enum class Kind { Part, Remark, Scenario, Exercise, Comparison };

  Kind kind = Kind::Remark;
  std::string title;
  /// With markup. An empty line parts its paragraphs.
  std::string text;
  /// Bundled names or paths: one of a scenario or an exercise, or those that are compared.
  std::vector<std::string> sources;
  Overrides overrides;
  /// How long a part should take.
  std::optional<Duration> time;

  bool isRun() const { return kind == Kind::Scenario || kind == Kind::Exercise; }
};

/// Scenarios, remarks and exercises in the order in which they are taught.
struct Course {
  static constexpr std::size_t kMostItems = 200;
  static constexpr std::size_t kMostCompared = 20;

  std::string title;
  std::string summary;
  /// Never empty.
  std::vector<CourseItem> items;
  std::vector<std::string> warnings;
};

using CoursePtr = std::shared_ptr<const Course>;

/// It reads every scenario and exercise that the course names, so that a mistake shows before the class does.
Checked<CoursePtr> readCourse(const ScenarioSource& document, NodeKinds kinds);
/// The same, for the name of a bundled course or the path of a file.
Checked<CoursePtr> loadCourse(const std::string& nameOrPath, NodeKinds kinds);

/// Whether that name or file is a course, sound or not.
bool namesCourse(const std::string& nameOrPath);

}  // namespace pushlab
