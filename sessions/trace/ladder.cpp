#include "sessions/trace/ladder.h"

#include <fmt/core.h>

#include <algorithm>

#include "sessions/support/printable.h"
#include "sessions/trace/row_text.h"

namespace pushlab {
namespace {

constexpr std::size_t kLeastGap = 6;

/// In a terminal's columns, which fmt knows how to pad to.
std::size_t widthOf(const std::string& text) {
  const std::size_t field = 2 * text.size() + 1;
  return field - (fmt::formatted_size("{:{}}", text, field) - text.size());
}

/// Unless the user has renamed them, lifelines go by the nodes' names, which are short and are what --set takes.
class Ladder {
 public:
  explicit Ladder(const Lifelines& lifelines) : lifelines_(lifelines) {
    for (const NodeId node : lifelines.shown()) {
      const std::string head = printable(lifelines.shortTitle(node));
      const std::size_t width = std::max<std::size_t>(1, widthOf(head));
      const std::size_t half = (width - 1) / 2;
      const std::size_t column = columns_.empty() ? half : std::max(columns_.back() + kLeastGap, width_ + 2 + half);
      heads_ += std::string(column - half - width_, ' ') + head;
      width_ = column - half + width;
      columns_.push_back(column);
    }
  }

  const std::string& heads() const { return heads_; }

  std::string lifelines(char mark = '|') const {
    std::string line(width_, ' ');
    for (const std::size_t column : columns_) line[column] = mark;
    return line;
  }

  std::string marked(NodeId node) const {
    std::string line = lifelines();
    line[columnOf(node)] = '*';
    return line;
  }

  std::string arrow(const ChartRow& row, bool lost) const {
    std::string line = lifelines();
    const std::size_t left = std::min(columnOf(row.from), columnOf(row.to));
    const std::size_t right = std::max(columnOf(row.from), columnOf(row.to));
    if (left == right) return marked(row.from);
    line.replace(left + 1, right - left - 1, right - left - 1, '-');
    for (const NodeId node : lifelines_.shown()) {
      if (row.passes(node) && columnOf(node) > left && columnOf(node) < right) line[columnOf(node)] = 'o';
    }
    const bool rightwards = columnOf(row.to) == right;
    line[rightwards ? right - 1 : left + 1] = lost ? 'x' : rightwards ? '>' : '<';
    return line;
  }

 private:
  std::size_t columnOf(NodeId node) const { return columns_[lifelines_.column(node).value_or(0)]; }

  const Lifelines& lifelines_;
  std::vector<std::size_t> columns_;
  std::size_t width_ = 0;
  std::string heads_;
};

std::size_t widestTime(const ChartRows& rows) {
  constexpr std::size_t kUsualWidth = 9;
  Time earliest;
  Time latest;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    earliest = std::min(earliest, rows[i].time);
    latest = std::max(latest, rows[i].time);
  }
  const auto widthOfTime = [](Time time) { return fmt::formatted_size("{:.3f}", toSeconds(time)); };
  return std::max({kUsualWidth, widthOfTime(earliest), widthOfTime(latest)});
}

std::string joined(const MessageText& text) {
  return text.name + (text.values.empty() ? "" : "  " + text.values) +
         (text.remark.empty() ? "" : "  [" + text.remark + "]") + (text.refusal ? "  [refusal]" : "");
}

}  // namespace

std::string textLadder(const NetworkPlan& plan, const Trace& trace, ChartFilter filter) {
  ChartRows rows(plan, std::move(filter));
  rows.catchUp(trace);
  return textLadder(Lifelines(plan), rows, trace, {});
}

std::string textLadder(const Lifelines& lifelines, const ChartRows& rows, const Trace& trace, const Notes& notes) {
  const Ladder ladder(lifelines);
  const std::size_t timeWidth = widestTime(rows);
  std::string text = fmt::format("{:>{}}  {}\n", "time/s", timeWidth, ladder.heads());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const ChartRow& row = rows[i];
    if (row.kind == ChartRow::Kind::Pause) {
      text += fmt::format("{:{}}  {}  {}\n", "", timeWidth, ladder.lifelines(':'), pauseText(rows, i));
      continue;
    }
    if (row.kind == ChartRow::Kind::Phase) {
      text += fmt::format("{:{}}  {}  == {} ==\n", "", timeWidth, ladder.lifelines(), phaseText(rows, row));
      continue;
    }
    text += fmt::format("{:{}.3f}  ", toSeconds(row.time), timeWidth);
    if (row.kind == ChartRow::Kind::Message) {
      const bool lost = trace.frame(row.frame).fate == Frame::Fate::Lost;
      text += fmt::format("{}  {}\n", ladder.arrow(row, lost), joined(messageText(rows, row, trace)));
      const std::string note = ChartRows::noteOn(row, trace, notes);
      if (note.empty()) continue;
      for (const std::string& line : printableLines(note)) {
        text += fmt::format("{:{}}  {}    # {}\n", "", timeWidth, ladder.lifelines(), line);
      }
    } else {
      text += fmt::format("{}    ({})\n", ladder.marked(row.from), happeningText(trace.happenings()[row.happening]));
    }
  }
  return text;
}

}  // namespace pushlab
