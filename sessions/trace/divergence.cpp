#include "sessions/trace/divergence.h"

#include <fmt/core.h>

#include "sessions/trace/row_text.h"

namespace pushlab {
namespace {

struct Message {
  Message(const ChartedRun& of, std::size_t index) : run(of), row(of.rows[of.rows.rowOfMessage(index)]) {}

  std::string_view name() const { return run.trace.frame(run.rows.namesake(row, run.trace)).caption.message; }
  std::string route() const {
    return fmt::format("{} from {} to {}", name(), run.plan[row.from].title, run.plan[row.to].title);
  }
  bool goesAs(const Message& other) const {
    return name() == other.name() && run.plan[row.from].name == other.run.plan[other.row.from].name;
  }
  Frame last() const { return run.trace.frame(row.lastFrame); }
  MessageText text() const { return messageText(run.rows, row, run.trace); }

  const ChartedRun& run;
  const ChartRow& row;
};

std::string sides(std::string_view left, std::string_view right) {
  return fmt::format("{} on the left, and {} on the right.", left, right);
}

std::optional<std::string> differenceOf(const Message& left, const Message& right, Likeness likeness) {
  if (!left.goesAs(right)) return sides(left.route(), right.route());
  const std::string name(left.name());
  const auto fate = [](const Message& message) {
    return message.last().fate == Frame::Fate::Lost ? "is lost" : "gets through";
  };
  if (std::string_view(fate(left)) != fate(right)) return name + " " + sides(fate(left), fate(right));
  if (left.run.plan[left.row.to].name != right.run.plan[right.row.to].name) return sides(left.route(), right.route());
  if (likeness == Likeness::Flow) return std::nullopt;

  const auto seconds = [](Time time) { return fmt::format("at {:.3f} s", toSeconds(time)); };
  if (left.row.time != right.row.time)
    return name + " is sent " + sides(seconds(left.row.time), seconds(right.row.time));
  if (left.row.arrives != right.row.arrives) {
    return name + " arrives " + sides(seconds(left.row.arrives), seconds(right.row.arrives));
  }
  if (left.last().octets == right.last().octets) return std::nullopt;
  if (left.text().values == right.text().values) return name + " differs in its octets.";
  return name + " has " + sides("'" + left.text().values + "'", "'" + right.text().values + "'");
}

}  // namespace

std::optional<Divergence> firstDivergence(const ChartedRun& left, const ChartedRun& right, Likeness likeness) {
  const std::size_t shared = std::min(left.rows.messageCount(), right.rows.messageCount());
  for (std::size_t i = 0; i < shared; ++i) {
    if (auto account = differenceOf({left, i}, {right, i}, likeness)) return Divergence{i, std::move(*account)};
  }
  if (left.rows.messageCount() == right.rows.messageCount()) return std::nullopt;
  const auto next = [&](const ChartedRun& run) {
    return shared < run.rows.messageCount() ? Message(run, shared).route() : "nothing more";
  };
  return Divergence{shared, "There is " + sides(next(left), next(right))};
}

}  // namespace pushlab
