#include "ui/model/run/stop_conditions.h"

#include <algorithm>

#include "ui/model/chart/decoder.h"

namespace pushlab::ui {
namespace {

std::size_t cellsThatRead(const std::vector<StateTable>& tables, const std::string& text) {
  std::size_t count = 0;
  for (const StateTable& table : tables) {
    for (const StateTable::Row& row : table.rows) {
      for (const std::string& cell : row) count += equalIgnoringCase(cell, text) ? 1U : 0U;
    }
  }
  return count;
}

}  // namespace

StopCondition untilMessage(std::string name, std::optional<SubscriberId> subscriber) {
  return [name = std::move(name), subscriber](const LabSession& session, FrameId seen) -> std::optional<FrameId> {
    const Trace& trace = session.trace();
    for (FrameId id = seen; raw(id) < trace.frameCount();) {
      id = FrameId{raw(id) + 1};
      const Frame frame = trace.frame(id);
      if (frame.caption.role != Role::Hop && equalIgnoringCase(frame.caption.message, name) &&
          (!subscriber || trace.subscriberOf(id) == subscriber)) {
        return id;
      }
    }
    return std::nullopt;
  };
}

StopCondition untilState(NodeId node, std::string state, std::optional<SubscriberId> subscriber) {
  return [=, state = std::move(state), happenings = std::optional<std::size_t>(), cells = std::size_t{0}](
             const LabSession& session, FrameId /*seen*/) mutable -> std::optional<FrameId> {
    const auto& log = session.trace().happenings();
    const bool first = !happenings;
    bool reached = false;
    for (std::size_t i = std::exchange(happenings, log.size()).value_or(log.size()); i < log.size(); ++i) {
      reached |= log[i].kind == Happening::Kind::State && log[i].node == node &&
                 equalIgnoringCase(log[i].detail, state) && (!subscriber || log[i].origin.subscriber == subscriber);
    }
    if (subscriber || session.scenario().subscribers.size() <= StateQuery{}.maxRows) {
      const std::size_t now = cellsThatRead(session.simulation().node(node).state({subscriber}), state);
      reached |= std::exchange(cells, now) < now && !first;
    }
    return reached ? std::optional(FrameId{session.trace().frameCount()}) : std::nullopt;
  };
}

StopCondition untilFilter(Decoder& decoder, std::string filter) {
  return [&decoder, filter = std::move(filter), series = decoder.snapshotOf({}).series](
             const LabSession& session, FrameId seen) -> std::optional<FrameId> {
    if (raw(seen) == session.trace().frameCount()) return std::nullopt;
    const auto matches = decoder.match(filter, {series, session.trace()}, raw(seen), session.trace().frameCount())
                             .value_or(std::vector<bool>{});
    const auto found = std::find(matches.begin(), matches.end(), true);
    if (found == matches.end()) return std::nullopt;
    return FrameId{raw(seen) + 1 + static_cast<std::uint32_t>(found - matches.begin())};
  };
}

}  // namespace pushlab::ui
