#include "ui/model/exercise_check.h"

#include "sessions/course/teaching_order.h"
#include "sessions/scenario/material.h"

namespace pushlab::ui {

ExerciseCheck::ExerciseCheck(NodeKinds kinds, CurrentRun& run, BranchBook& book, Opener& opener, Notices& notices)
    : kinds_(kinds), run_(run), book_(book), opener_(opener), notices_(notices) {
  // A change is made in several steps, and is whole only once the event that made it is over.
  soon_.setSingleShot(true);
  QObject::connect(&soon_, &QTimer::timeout, &soon_, [this] { checkIfChanged(); });
  const auto checkSoon = [this] {
    if (present_ != nullptr && !soon_.isActive()) soon_.start(0);
  };
  opener.opened.listen([this] { recognise(); });
  opener.opened.listen(checkSoon);
  book.edited.listen(checkSoon);
  run.changed.listen(checkSoon);
}

void ExerciseCheck::recognise() {
  present_ = run_.isOpen() ? find() : nullptr;
  if (present_ != nullptr) last_ = present_;
  ++latest_;
  mark_.reset();
  checked_.reset();
  changed();
}

ExercisePtr ExerciseCheck::find() {
  const RunRequest& request = book_.request();
  const Scenario& scenario = run_.scenario();
  if (!request.source) {
    if (findTaught(request.scenario) != nullptr) return nullptr;
    if (const auto named = findDocument(request.scenario); named && materialOf(*named) == Material::Exercise) {
      const auto read = readExercise(*named, kinds_);
      if (read) {
        lastSource_ = request.scenario;
        return *read;
      }
      // Opening withdraws the notices, so this one waits until that is over.
      QTimer::singleShot(0, &soon_, [this, mistake = read.error()] { notices_.warn(mistake.toString()); });
      return nullptr;
    }
  }
  const auto isAttemptAt = [&](const Exercise& exercise) {
    return scenario.title == exercise.scenario->title || (request.source && scenario.origin.name == exercise.name);
  };
  if (last_ != nullptr && isAttemptAt(*last_)) return last_;
  for (const ScenarioSource& source : bundledMaterial(Material::Exercise)) {
    if (!source.text.contains(scenario.title)) continue;
    if (const auto read = readExercise(source, kinds_); read && isAttemptAt(**read)) {
      lastSource_ = source.name;
      return *read;
    }
  }
  return nullptr;
}

void ExerciseCheck::checkIfChanged() {
  const std::pair state(book_.revision(), book_.current());
  if (present_ == nullptr || !run_.isOpen() || std::exchange(checked_, state) == state) return;
  const LabSession& session = run_.session();
  const unsigned ticket = ++latest_;
  mark_.reset();
  changed();
  worker_.run(
      [this, ticket, exercise = present_,
       attempt = Attempt{session.sharedScenario(), session.seed(), session.history()}] {
        return markAttempt(attempt, *exercise, [&] { return latest_ == ticket; });
      },
      [this, ticket](const std::optional<Mark>& found) {
        if (latest_ != ticket) return;
        mark_ = found;
        changed();
      });
}

void ExerciseCheck::set(const std::string& key, const std::string& value) {
  RunRequest request = book_.request();
  std::erase_if(request.overrides, [&](const std::string& given) { return given.starts_with(key + "="); });
  request.overrides.push_back(key + "=" + value);
  opener_.open(std::move(request));
}

void ExerciseCheck::startAgain() { opener_.open({lastSource_}); }

}  // namespace pushlab::ui
