#include "app/mark.h"

#include "app/progress.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/course/mark_sheet.h"
#include "sessions/support/atomic_file.h"
#include "sessions/support/printable.h"

namespace pushlab::app {
namespace {

/// Null if there is to be none.
Result<std::unique_ptr<AtomicFile>> openMarkSheet(const MarkOptions& options) {
  if (!options.csv) return nullptr;
  std::vector<std::string> inputs = options.files;
  inputs.push_back(options.exercise);
  for (const std::string& input : inputs) {
    if (isSameFile(*options.csv, input)) return failure("--csv would overwrite '" + printable(input) + "'");
  }
  return AtomicFile::create(*options.csv);
}

std::optional<MarkSheet> markAll(const ExercisePtr& exercise, const std::vector<std::string>& files) {
  Progress progress;
  MarkSheet sheet{exercise};
  for (const std::string& file : files) {
    std::optional<Mark> mark = markFile(file, *exercise, [&] {
      progress.show(static_cast<double>(sheet.rows.size()) / static_cast<double>(files.size()));
      return !Progress::cancelled();
    });
    if (!mark || Progress::cancelled()) return std::nullopt;
    sheet.rows.push_back({file, std::move(*mark)});
  }
  return sheet;
}

}  // namespace

ExitStatus mark(const MarkOptions& options) {
  const auto exercise = loadExercise(options.exercise, nodeKinds());
  if (!exercise) return complain(exercise.error().toString());
  warn((*exercise)->warnings);
  const auto csv = openMarkSheet(options);
  if (!csv) return complain(csv.error());

  const std::optional<MarkSheet> sheet = markAll(*exercise, options.files);
  if (!sheet) return cancelled();
  if (*csv) {
    (*csv)->write(octetsOf(toCsv(*sheet)));
    if (const auto written = (*csv)->commit(); !written) return complain(written.error());
  }
  return print(options.json ? toJson(*sheet) : toTable(*sheet),
               sheet->solved() == sheet->rows.size() ? ExitStatus::Success : ExitStatus::ExpectationsFailed);
}

}  // namespace pushlab::app
