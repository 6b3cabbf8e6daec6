#include "sessions/course/course.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "sessions/course/exercise.h"
#include "sessions/scenario/includes.h"
#include "sessions/scenario/material.h"
#include "sessions/scenario/yaml.h"

namespace pushlab {
namespace {

constexpr Setting<Duration> kPartTime{{.name = "time", .most = "1d"}};

class CourseReader {
 public:
  CourseReader(const ScenarioSource& document, NodeKinds kinds, Course& course)
      : document_(document), kinds_(kinds), course_(course) {}

  CourseItem read(const Entry& entry) {
    entry.allowOnly({"part", "remark", "scenario", "exercise", "compare", "title", "text", "set", "time"});
    CourseItem item = entry.find("part")       ? readRemark(entry, CourseItem::Kind::Part)
                      : entry.find("remark")   ? readRemark(entry, CourseItem::Kind::Remark)
                      : entry.find("exercise") ? readExerciseItem(entry)
                      : entry.find("compare")  ? readComparison(entry)
                                               : readScenarioItem(entry);
    item.title = entry.textOr("title", item.title);
    item.text = entry.textOr("text");
    return item;
  }

 private:
  static CourseItem readRemark(const Entry& entry, CourseItem::Kind kind) {
    const bool isPart = kind == CourseItem::Kind::Part;
    entry.allowOnly(isPart ? Names{"part", "text", "time"} : Names{"remark", "text"});
    const Entry& title = entry[isPart ? "part" : "remark"];
    title.warnIfCutOff();
    CourseItem item{.kind = kind, .title = title.text()};
    if (entry.find(kPartTime.name) != nullptr) item.time = entry.get(kPartTime);
    return item;
  }

  CourseItem readScenarioItem(const Entry& entry) {
    if (entry.find("scenario") == nullptr) {
      refuse(entry.place, "an item needs one of 'part', 'remark', 'scenario', 'exercise' and 'compare'");
    }
    entry.allowOnly({"scenario", "title", "text", "set"});
    CourseItem item{.kind = CourseItem::Kind::Scenario, .overrides = readOverrides(entry["set"])};
    item.title = addScenario(entry["scenario"], item);
    return item;
  }

  CourseItem readExerciseItem(const Entry& entry) {
    entry.allowOnly({"exercise", "title", "text"});
    const Entry& name = entry["exercise"];
    const std::string source = locate(name);
    const ExercisePtr exercise = take(loadExercise(source, kinds_), name);
    course_.warnings.append_range(exercise->warnings);
    return {.kind = CourseItem::Kind::Exercise, .title = exercise->title, .sources = {source}};
  }

  CourseItem readComparison(const Entry& entry) {
    entry.allowOnly({"compare", "title", "text", "set"});
    const std::vector<const Entry*> names = entry["compare"].items();
    if (names.size() < 2 || names.size() > Course::kMostCompared) {
      refuse(entry.place, fmt::format("'compare' takes a list of 2 to {} scenarios", Course::kMostCompared));
    }
    CourseItem item{
        .kind = CourseItem::Kind::Comparison, .title = "Comparison", .overrides = readOverrides(entry["set"])};
    for (const Entry* name : names) addScenario(*name, item);
    return item;
  }

  static Overrides readOverrides(const Entry& set) {
    Overrides overrides;
    for (const Entry& given : set.members()) {
      given.warnIfCutOff();
      overrides.push_back(given.name + "=" + given.text());
    }
    return overrides;
  }

  /// Returns its title.
  std::string addScenario(const Entry& name, CourseItem& item) {
    item.sources.push_back(locate(name));
    const ScenarioPtr scenario = take(loadScenario(item.sources.back(), item.overrides, kinds_), name);
    course_.warnings.append_range(scenario->warnings);
    return scenario->title;
  }

  /// A course reads only within its own folder, wherever a link in it may lead.
  std::string locate(const Entry& entry) const {
    std::string name(trimmed(entry.text()));
    if (!hasYamlEnding(name)) {
      const auto found = findDocument(name);
      if (found ? !found->folder : found.error().place.source.empty()) return name;
      refuse(entry.place, fmt::format("'{}' is not a bundled name, and the name of a file must end in .yaml", name));
    }
    return std::filesystem::absolute(pathBeside(entry, document_)).lexically_normal().string();
  }

  /// A mistake that has no line of its own is the fault of the item.
  template <typename T>
  static T take(Checked<T> read, const Entry& name) {
    if (read) return std::move(*read);
    const Mistake& mistake = read.error();
    if (mistake.place.line > 0) refuse(mistake.place, mistake.cause);
    refuse(name.place, mistake.cause);
  }

  const ScenarioSource& document_;
  NodeKinds kinds_;
  Course& course_;
};

}  // namespace

Checked<CoursePtr> readCourse(const ScenarioSource& document, NodeKinds kinds) {
  Warnings warnings;
  try {
    Entry top = parseYaml(document.text, document.path, warnings);
    top.reportTo(warnings);
    top.allowOnly({"course", "summary", "items"});
    top.required("course").text();
    Course course{.title = top.textOr("course"), .summary = top.textOr("summary")};
    const std::vector<const Entry*> items = top.required("items").items();
    if (items.empty() || items.size() > Course::kMostItems) {
      refuse(top["items"].place, fmt::format("a course has 1 to {} items", Course::kMostItems));
    }
    CourseReader reader(document, kinds, course);
    for (const Entry* item : items) course.items.push_back(reader.read(*item));
    course.warnings.insert_range(course.warnings.begin(), warnings.lines());
    return std::make_shared<const Course>(std::move(course));
  } catch (const Mistake& mistake) {
    return std::unexpected(warnings.behind(mistake));
  }
}

Checked<CoursePtr> loadCourse(const std::string& nameOrPath, NodeKinds kinds) {
  return findDocument(nameOrPath, Material::Course).and_then([&](const ScenarioSource& document) {
    return readCourse(document, kinds);
  });
}

bool namesCourse(const std::string& nameOrPath) {
  const auto document = findDocument(nameOrPath);
  return document && materialOf(*document) == Material::Course;
}

}  // namespace pushlab
