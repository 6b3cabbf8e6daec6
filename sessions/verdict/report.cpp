#include "sessions/verdict/report.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

#include "sessions/support/printable.h"

namespace pushlab {

bool Report::passed() const { return violations.empty() && std::ranges::all_of(expectations, &ExpectationResult::met); }

std::uint64_t NodeLoad::operator[](std::string_view figure) const {
  const auto found = std::ranges::find(figures, figure, &NamedCount::name);
  return found != figures.end() ? found->count : 0;
}

std::string toText(const Report& report) {
  std::string text =
      fmt::format("Frames:  {} in {:.3f} s of virtual time; {} lost, {} retransmitted\nPushes: ", report.frames,
                  toSeconds(report.time), report.lost, report.retransmissions);
  for (const PushFigure& figure : kPushFigures) {
    text += fmt::format(" {} {}{}", report.pushes.*figure.member, figure.name,
                        &figure == &kPushFigures.back() ? "\n" : ",");
  }
  for (const DueTimer& due : report.due) {
    text +=
        fmt::format("Due:     {} of {} at {:.3f} s{}; --settle runs on\n", due.timer, printable(due.node),
                    toSeconds(due.at), due.pushes > 1 ? fmt::format(", for the first of {} pushes", due.pushes) : "");
  }
  constexpr std::size_t kMostExplained = 3;
  for (const Undelivered& push : report.undelivered | std::views::take(kMostExplained)) {
    text +=
        fmt::format("Why {}: the push of {:.3f} s to {}\n", push.outcome, toSeconds(push.submitted), push.recipient);
    for (const Undelivered::Cause& cause : push.causes) {
      text += fmt::format("         {}{}\n", cause.sentence,
                          cause.frame != FrameId::None ? fmt::format(" (frame {})", raw(cause.frame)) : "");
    }
  }
  if (report.undelivered.size() > kMostExplained) text += "         --json has the reasons of more.\n";
  if (report.deliveryTime && report.latency) {
    text +=
        fmt::format("Timing:  {:.3f} s to the last delivery; latency {:.3f} s (p50), {:.3f} s (p95), {:.3f} s (p99)\n",
                    toSeconds(*report.deliveryTime), toSeconds(report.latency->p50), toSeconds(report.latency->p95),
                    toSeconds(report.latency->p99));
  }
  for (const NodeLoad& node : report.nodes) {
    if (node["calls_answered"] == 0) continue;
    text += fmt::format("Calls:   {} answered; set-up from {} to {} ms\n", node["calls_answered"],
                        node["shortest_call_setup_ms"], node["longest_call_setup_ms"]);
  }
  text += fmt::format("Cost:    radio messages {} (and {} periodic), HLR queries {}\n", report.radio.messages,
                      report.radio.periodic, report.hlrQueries);
  for (const auto& [node, what] : report.unexpected) {
    text += fmt::format("Not expected at {}: {} ({}: {}){}\n", printable(node), what.event, what.machine, what.state,
                        what.count > 1 ? fmt::format(", {} times", what.count) : "");
  }
  text += "\n";
  for (const ExpectationResult& result : report.expectations) {
    text += result.met ? fmt::format("  ok    {}\n", printable(result.description))
                       : fmt::format("  FAIL  {}: {}\n", printable(result.description), printable(result.actual));
  }
  if (report.violations.empty()) text += "  ok    the lab's invariants\n";
  for (const Violation& violation : report.violations) text += fmt::format("  FAIL  invariant: {}\n", violation.text);
  return text + fmt::format("\nVerdict: {} ({}, seed {})\n", report.passed() ? "pass" : "fail",
                            printable(report.scenario), report.seed);
}

}  // namespace pushlab
