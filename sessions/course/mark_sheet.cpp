#include "sessions/course/mark_sheet.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <ranges>

#include "sessions/support/csv.h"
#include "sessions/support/printable.h"
#include "sessions/verdict/json.h"

namespace pushlab {
namespace {

std::string listOf(const std::vector<Change>& changes) {
  return fmt::format("{}", fmt::join(changes | std::views::transform(&Change::what), "; "));
}

}  // namespace

std::size_t MarkSheet::solved() const {
  return static_cast<std::size_t>(
      std::ranges::count(rows, Mark::Outcome::Solved, [](const Row& row) { return row.mark.outcome; }));
}

std::string toTable(const MarkSheet& sheet) {
  constexpr std::string_view kFile = "File";
  std::size_t width = kFile.size();
  for (const MarkSheet::Row& row : sheet.rows) width = std::max(width, printable(row.file).size());
  std::string text = printable(sheet.exercise->title) + "\n\n";
  const auto addLine = [&](std::string_view file, std::string_view result, std::string_view remark) {
    text += fmt::format("{:{}}  {:12}  {}\n", file, width, result, remark);
  };
  addLine(kFile, "Result", "Remarks");
  for (const auto& [file, mark] : sheet.rows) {
    addLine(printable(file), toString(mark.outcome),
            !mark.problems.empty() ? mark.problems.front()
            : mark.changes.empty() ? "Nothing was changed."
                                   : listOf(mark.changes));
    for (const std::string& problem : mark.problems | std::views::drop(1)) addLine("", "", problem);
  }
  return text + fmt::format("\n{} of {} solved\n", sheet.solved(), sheet.rows.size());
}

std::string toCsv(const MarkSheet& sheet) {
  std::string text = csvRow({"file", "solved", "result", "problems", "changes"});
  for (const auto& [file, mark] : sheet.rows) {
    text +=
        csvRow({printable(file), mark.outcome == Mark::Outcome::Solved ? "1" : "0", std::string(toString(mark.outcome)),
                fmt::format("{}", fmt::join(mark.problems, " ")), listOf(mark.changes)});
  }
  return text;
}

std::string toJson(const MarkSheet& sheet) {
  Json marks = Json::array();
  for (const auto& [file, mark] : sheet.rows) {
    Json changes = Json::array();
    for (const Change& change : mark.changes)
      changes.push_back({{"change", change.what}, {"allowed", change.isAllowed}});
    marks.push_back({{"file", file},
                     {"verdict", mark.outcome == Mark::Outcome::Solved ? "pass" : "fail"},
                     {"result", toString(mark.outcome)},
                     {"problems", mark.problems},
                     {"changes", std::move(changes)}});
  }
  return lineOf({{"exercise", sheet.exercise->name},
                 {"title", sheet.exercise->title},
                 {"passed", sheet.solved()},
                 {"failed", sheet.rows.size() - sheet.solved()},
                 {"marks", std::move(marks)}});
}

}  // namespace pushlab
