#include "sessions/course/course.h"

#include <gmock/gmock.h>

#include <filesystem>

#include "emulators/nodes/catalogue.h"
#include "sessions/course/taught_text.h"
#include "sessions/scenario/material.h"
#include "sessions/support/files.h"
#include "tests/sessions/scratch.h"

namespace pushlab {
namespace {

using testing::HasSubstr;

TEST(Courses, TheHalfDayCourseFitsItsTimeAndSetsEveryExercise) {
  const auto course = loadCourse("half-day", nodeKinds());
  ASSERT_TRUE(course) << course.error().toString();
  EXPECT_THAT((*course)->warnings, testing::IsEmpty());
  Duration time{};
  std::vector<std::string> exercises;
  for (const CourseItem& item : (*course)->items) {
    time += item.time.value_or(Duration{});
    if (item.kind == CourseItem::Kind::Exercise) exercises.push_back(item.sources.front());
  }
  EXPECT_EQ(time, std::chrono::minutes(210));
  const std::vector<ScenarioSource> bundled = bundledMaterial(Material::Exercise);
  EXPECT_THAT(exercises, testing::UnorderedElementsAreArray(namesOf(bundled)));
}

TEST(Courses, AMistakeHasItsPlaceAndOnlyTheOwnFolderIsRead) {
  const test::Scratch scratch;
  std::filesystem::create_directory(scratch.path("class"));
  ASSERT_TRUE(writeFile(scratch.path("other.yaml"), "include: [sms-push]\n"));
  ASSERT_TRUE(writeFile(scratch.path("class/own.yaml"), "title: Own\ninclude: [sms-push]\n"));
  const auto firstTitle = [&](const std::string& item) {
    EXPECT_TRUE(writeFile(scratch.path("class/c.yaml"), "course: C\nitems:\n  - " + item + "\n"));
    const auto course = loadCourse(scratch.path("class/c.yaml"), nodeKinds());
    return course ? (*course)->items.front().title : course.error().toString();
  };
  EXPECT_EQ(firstTitle("{scenario: own.yaml, set: {loss: 0.1}}"), "Own");
  EXPECT_THAT(firstTitle("scenario: sms-psh"),
              HasSubstr("c.yaml:3: unknown scenario 'sms-psh'; did you mean 'sms-push'?"));
  EXPECT_THAT(firstTitle("exercise: ex-flod"),
              HasSubstr("c.yaml:3: unknown exercise 'ex-flod'; did you mean 'ex-flood'?"));
  EXPECT_THAT(firstTitle("exercise: own.yaml"), HasSubstr("c.yaml:3: this is not an exercise"));
  EXPECT_THAT(firstTitle("scenario: c.yaml"), HasSubstr("c.yaml:3: this is a course"));
  EXPECT_THAT(firstTitle("{scenario: sms-push, set: {loss: 7}}"), HasSubstr("c.yaml:3: loss: 7 is above"));
  EXPECT_THAT(firstTitle("{scenario: sms-push, remark: Both}"), HasSubstr("c.yaml:3: unknown key"));
  EXPECT_THAT(firstTitle("text: Alone"), HasSubstr("c.yaml:3: an item needs"));
  EXPECT_THAT(firstTitle("scenario: ../other.yaml"), HasSubstr("c.yaml:3: '../other.yaml' lies outside"));
}

TEST(TaughtText, HasOnlyWhatTheRunShows) {
  const auto textOf = [](const std::string& name) { return taughtText(loadScenario(name, {}, nodeKinds()).value()); };
  EXPECT_THAT(textOf("nrca-static"), HasSubstr("Create PDP Context Request"));
  EXPECT_THAT(textOf("sms-push"), testing::Not(HasSubstr("Create PDP Context")));
}

}  // namespace
}  // namespace pushlab
