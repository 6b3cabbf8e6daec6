#include "sessions/import/departure.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "emulators/base/text.h"
#include "sessions/import/wording.h"
#include "sessions/labels/label.h"
#include "sessions/run/lab_session.h"
#include "sessions/support/printable.h"

namespace pushlab {
namespace {

/// A message, as far as two runs of one procedure have it in common.
struct Exchange {
  const ChartRow* row;
  Frame frame;
  /// Wireshark has named it, and not the lab.
  bool foreign;

  bool isLost() const { return frame.fate == Frame::Fate::Lost; }
};

/// The same for Wireshark's name of a message and for the lab's.
std::string comparisonKey(const Caption& caption) {
  std::string key = spellingKey(caption.message);
  for (const std::string_view protocol : {"sip", "http"}) {
    if (key.starts_with(protocol)) key.erase(0, protocol.size());
  }
  if (key.starts_with("creditcontrol")) key.replace(0, 13, "cc");
  const bool hasStatus = caption.protocol == Protocol::Sip || caption.protocol == Protocol::Http;
  // The words after a status code are the sender's choice.
  return hasStatus && parseInteger<unsigned>(key.substr(0, 3)) ? key.substr(0, 3) : key;
}

/// Leaves out what no procedure speaks of: other protocols, and the users' packets on their way through.
std::vector<Exchange> exchangesOf(const ChartRows& rows, const Trace& trace) {
  std::vector<Exchange> exchanges;
  for (std::size_t i = 0; i < rows.messageCount(); ++i) {
    const ChartRow& row = rows[rows.rowOfMessage(i)];
    const Frame frame = trace.frame(row.frame);
    const ForeignLabel* label = trace.foreignLabel(row.frame);
    const Protocol protocol = frame.caption.protocol;
    const bool bare = protocol == Protocol::Ip || protocol == Protocol::Tcp || protocol == Protocol::Sctp ||
                      protocol == Protocol::GtpU;
    if (frame.caption.role == Role::Hop || frame.caption.role == Role::Transport) continue;
    if (label == nullptr || (!label->tunnelled && !bare)) exchanges.push_back({&row, frame, label != nullptr});
  }
  return exchanges;
}

using Casting = std::vector<std::optional<NodeId>>;

/// Which of the procedure's nodes each of the capture's is: the one of its name, or else the one, of its kind if that
/// is known, whose part it plays most often.
Casting cast(const CaptureNetwork& network, const std::vector<Exchange>& captured, const NetworkPlan& plan,
             const std::vector<Exchange>& expected) {
  std::map<std::string, std::set<std::pair<NodeId, NodeId>>> routes;
  for (const Exchange& each : expected) routes[comparisonKey(each.frame.caption)].emplace(each.row->from, each.row->to);
  std::vector votes(network.kinds.size(), std::vector<double>(plan.nodes.size()));
  for (const Exchange& each : captured) {
    const auto known = routes.find(comparisonKey(each.frame.caption));
    if (known == routes.end()) continue;
    for (const auto& [from, to] : known->second) {
      votes[raw(each.row->from)][raw(from)] += 1 / static_cast<double>(known->second.size());
      votes[raw(each.row->to)][raw(to)] += 1 / static_cast<double>(known->second.size());
    }
  }
  Casting casting(votes.size());
  for (std::size_t node = 0; node < votes.size() - (network.gathered > 0 ? 1 : 0); ++node) {
    for (std::size_t part = 0; part < plan.nodes.size(); ++part) {
      if (plan.nodes[part].kind->name == network.kinds[node]) votes[node][part] += static_cast<double>(captured.size());
    }
    const auto best = std::ranges::max_element(votes[node]);
    casting[node] = plan.findNode(network.plan().nodes[node].name);
    if (!casting[node] && *best > 0) casting[node] = static_cast<NodeId>(best - votes[node].begin());
  }
  return casting;
}

std::pair<NodeId, NodeId> unordered(NodeId one, NodeId other) { return std::minmax(one, other); }

std::string routeOf(const Exchange& exchange, const NetworkPlan& plan) {
  return fmt::format("{}{} from {} to {}", exchange.frame.caption.message, exchange.isLost() ? " (lost)" : "",
                     printable(plan[exchange.row->from].title), printable(plan[exchange.row->to].title));
}

/// An answer may have the right name and yet refuse.
bool isAcceptedIn(const Exchange& exchange, const Trace& trace) {
  const ForeignLabel* label = trace.foreignLabel(exchange.frame.id);
  const std::string values = keyValues(exchange.frame.octets.subspan(label != nullptr ? label->packetOffset : 0));
  return values.empty() || values.find("Request accepted") != std::string::npos;
}

bool isGtpAnswerThatMayRefuse(const Caption& caption) {
  const messages::Entry* known = messages::find(caption);
  return (caption.protocol == Protocol::GtpC || caption.protocol == Protocol::GtpV2) && known != nullptr &&
         known->refusal.when == messages::Refusal::When::IfMatched;
}

}  // namespace

Result<Procedure> Procedure::run(const std::string& nameOrPath, const Overrides& overrides, NodeKinds kinds) {
  const auto scenario = loadScenario(nameOrPath, overrides, kinds);
  if (!scenario) return failure(scenario.error().toString());
  LabSession session(*scenario);
  session.startRecording();
  while (!session.isOver() && session.step()) {
    if (session.trace().frameCount() <= kMostFrames) continue;
    return failure(
        fmt::format("{} sends more than {} frames, which is too many to compare", printable(nameOrPath), kMostFrames));
  }
  return Procedure{*scenario, session.trace()};
}

Departure findDeparture(const CaptureNetwork& network, const Trace& trace, const ChartRows& rows,
                        const Procedure& procedure) {
  const NetworkPlan& plan = procedure.scenario->plan;
  ChartRows procedureRows(plan);
  procedureRows.catchUp(procedure.trace);
  std::vector<Exchange> captured = exchangesOf(rows, trace);
  std::vector<Exchange> expected = exchangesOf(procedureRows, procedure.trace);
  const Casting casting = cast(network, captured, plan, expected);

  std::erase_if(captured,
                [&](const Exchange& each) { return !casting[raw(each.row->from)] || !casting[raw(each.row->to)]; });
  std::set<std::pair<NodeId, NodeId>> seen;
  for (const Exchange& each : captured)
    seen.insert(unordered(*casting[raw(each.row->from)], *casting[raw(each.row->to)]));
  // Part of one of the lab's own captures may have only the first hop of a packet, under the packet's name.
  const bool seesHops = std::ranges::none_of(captured, &Exchange::foreign);
  std::erase_if(expected, [&](const Exchange& each) {
    return !seen.contains(unordered(each.row->from, each.row->to)) &&
           !(seesHops && seen.contains(unordered(each.row->from, plan[each.frame.to].node)));
  });

  Departure found{.visible = std::vector<bool>(procedure.trace.frameCount())};
  for (const Exchange& each : expected) found.visible[raw(each.frame.id) - 1] = true;
  const std::string name = printable(procedure.scenario->origin.name);
  if (captured.empty()) {
    found.departs = true;
    found.visible.flip();
    found.account = fmt::format("The capture has no message between nodes of {}.", name);
    return found;
  }

  const auto goesAs = [&](const Exchange& real, const Exchange& ideal) {
    const NodeId to = *casting[raw(real.row->to)];
    return comparisonKey(real.frame.caption) == comparisonKey(ideal.frame.caption) &&
           *casting[raw(real.row->from)] == ideal.row->from &&
           (to == ideal.row->to || to == plan[ideal.frame.to].node || ideal.row->passes(to)) &&
           (real.foreign || real.isLost() == ideal.isLost());
  };
  const auto agrees = [&](const Exchange& real, const Exchange& ideal) {
    return goesAs(real, ideal) && (!isGtpAnswerThatMayRefuse(ideal.frame.caption) ||
                                   isAcceptedIn(real, trace) == isAcceptedIn(ideal, procedure.trace));
  };
  const auto [real, ideal] = std::ranges::mismatch(captured, expected, agrees);
  found.agreed = static_cast<std::size_t>(real - captured.begin());
  found.departs = real != captured.end() || ideal != expected.end();
  const std::string agreed = fmt::format("{} message{}", found.agreed, found.agreed == 1 ? "" : "s");
  if (!found.departs) {
    found.account = fmt::format("The capture follows {} in the {} that it could have seen.", name, agreed);
    return found;
  }
  if (ideal != expected.end()) found.expected = ideal->frame.id;
  const std::string wanted = ideal != expected.end() ? routeOf(*ideal, plan) : "nothing more";
  if (real == captured.end()) {
    found.account = fmt::format("The capture follows {} for {}, and then lacks {}.", name, agreed, wanted);
    return found;
  }
  found.captured = real->frame.id;
  found.account = fmt::format("The capture departs from {} at frame {}, after {} in common. It has {}", name,
                              raw(found.captured), agreed, routeOf(*real, network.plan()));
  if (ideal != expected.end() && goesAs(*real, *ideal)) {
    found.account += isAcceptedIn(*real, trace) ? ", which accepts where the procedure refuses."
                                                : ", which refuses where the procedure accepts.";
  } else {
    found.account += fmt::format(" where the procedure has {}.", wanted);
  }
  return found;
}

}  // namespace pushlab
