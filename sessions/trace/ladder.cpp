#include "sessions/trace/ladder.h"

#include <fmt/core.h>

#include <algorithm>

#include "sessions/trace/row_text.h"

namespace pushlab {
namespace {

constexpr std::size_t kTimeWidth = 9;
constexpr std::size_t kLeastGap = 6;

/// Lifelines go by the nodes' names, which are ASCII and are what --set takes.
class Ladder {
 public:
  explicit Ladder(const NetworkPlan& plan) {
    for (const NodePlan& node : plan.nodes) {
      const std::size_t half = (node.name.size() - 1) / 2;
      const std::size_t column =
          columns_.empty() ? half : std::max(columns_.back() + kLeastGap, heads_.size() + 2 + half);
      heads_.resize(column - half, ' ');
      heads_ += node.name;
      columns_.push_back(column);
    }
  }

  const std::string& heads() const { return heads_; }

  std::string lifelines(char mark = '|') const {
    std::string line(heads_.size(), ' ');
    for (const std::size_t column : columns_) line[column] = mark;
    return line;
  }

  std::string marked(NodeId node) const {
    std::string line = lifelines();
    line[columns_[raw(node)]] = '*';
    return line;
  }

  std::string arrow(const ChartRow& row, bool lost) const {
    std::string line = lifelines();
    const auto [left, right] = std::minmax(columns_[raw(row.from)], columns_[raw(row.to)]);
    line.replace(left + 1, right - left - 1, right - left - 1, '-');
    for (std::size_t node = 0; node < columns_.size(); ++node) {
      if (row.passes(static_cast<NodeId>(node))) line[columns_[node]] = 'o';
    }
    const bool rightwards = row.to > row.from;
    line[rightwards ? right - 1 : left + 1] = lost ? 'x' : rightwards ? '>' : '<';
    return line;
  }

 private:
  std::vector<std::size_t> columns_;
  std::string heads_;
};

std::string joined(const MessageText& text) {
  return text.name + (text.values.empty() ? "" : "  " + text.values) +
         (text.remark.empty() ? "" : "  [" + text.remark + "]");
}

}  // namespace

std::string textLadder(const NetworkPlan& plan, const Trace& trace, ChartFilter filter) {
  ChartRows rows(plan, filter);
  rows.catchUp(trace);
  const Ladder ladder(plan);
  std::string text = fmt::format("{:>{}}  {}\n", "time/s", kTimeWidth, ladder.heads());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const ChartRow& row = rows[i];
    if (row.kind == ChartRow::Kind::Pause) {
      text += fmt::format("{:{}}  {}  {}\n", "", kTimeWidth, ladder.lifelines(':'), pauseText(rows, i));
      continue;
    }
    text += fmt::format("{:{}.3f}  ", toSeconds(row.time), kTimeWidth);
    if (row.kind == ChartRow::Kind::Message) {
      const bool lost = trace.frame(row.frame).fate == Frame::Fate::Lost;
      text += fmt::format("{}  {}\n", ladder.arrow(row, lost), joined(messageText(rows, row, trace)));
    } else {
      text += fmt::format("{}    ({})\n", ladder.marked(row.from), happeningText(trace.happenings()[row.happening]));
    }
  }
  return text;
}

}  // namespace pushlab
