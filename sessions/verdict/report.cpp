#include "sessions/verdict/report.h"

#include <fmt/core.h>

#include <algorithm>

#include "sessions/printable.h"

namespace pushlab {

bool Report::passed() const { return violations.empty() && std::ranges::all_of(expectations, &ExpectationResult::met); }

std::string toText(const Report& report) {
  std::string text =
      fmt::format("Frames:  {} in {:.3f} s of virtual time; {} lost, {} retransmitted\nPushes: ", report.frames,
                  toSeconds(report.time), report.lost, report.retransmissions);
  for (const PushFigure& figure : kPushFigures) {
    text += fmt::format(" {} {}{}", report.pushes.*figure.member, figure.name,
                        &figure == &kPushFigures.back() ? "\n\n" : ",");
  }
  for (const ExpectationResult& result : report.expectations) {
    text += result.met ? fmt::format("  ok    {}\n", printable(result.description))
                       : fmt::format("  FAIL  {}: {}\n", printable(result.description), printable(result.actual));
  }
  if (report.violations.empty()) text += "  ok    the lab's invariants\n";
  for (const std::string& violation : report.violations) text += fmt::format("  FAIL  invariant: {}\n", violation);
  return text + fmt::format("\nVerdict: {} ({}, seed {})\n", report.passed() ? "pass" : "fail",
                            printable(report.scenario), report.seed);
}

}  // namespace pushlab
