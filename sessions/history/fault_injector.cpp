#include "sessions/history/fault_injector.h"

#include <fmt/ranges.h>
#include <algorithm>
#include "emulators/messages/registry.h"

namespace pushlab {

FaultInjector::FaultInjector(const Scenario& scenario, std::vector<FrameTampering> byHand)
    : scenario_(scenario), progress_(scenario.faults.size()), byHand_(std::move(byHand)) {}

void FaultInjector::intercept(const Frame& frame, Fault& fault) {
  for (std::size_t i = 0; i < progress_.size(); ++i) {
    const FaultRule& rule = scenario_.faults[i];
    Progress& progress = progress_[i];
    if (frame.sent < rule.after || frame.sent >= rule.before || !rule.pattern.matches(frame, scenario_.plan)) continue;
    ++progress.seen;
    if (!rule.occurrences.empty() && !std::ranges::binary_search(rule.occurrences, progress.seen)) continue;
    if (const auto done = rule.what.applyTo(frame, fault); !done) {
      progress.trouble = fmt::format("frame {}: {}", raw(frame.id), done.error());
    } else if (progress.struck++ == 0) {
      progress.first = frame.id;
    }
  }
  for (; nextByHand_ < byHand_.size() && byHand_[nextByHand_].frame <= frame.id; ++nextByHand_) {
    // An edit was made for this very frame, so it can only fail in a replay that has departed from its record.
    if (byHand_[nextByHand_].frame == frame.id) std::ignore = byHand_[nextByHand_].what.applyTo(frame, fault);
  }
}

void FaultInjector::addTo(Report& report) const {
  for (std::size_t i = 0; i < progress_.size(); ++i) {
    const FaultRule& rule = scenario_.faults[i];
    const Progress& progress = progress_[i];
    std::string description =
        fmt::format("fault: {} {}", toString(rule.what.kind), rule.pattern.toString(scenario_.plan));
    if (!rule.occurrences.empty()) description += fmt::format(", occurrence {}", fmt::join(rule.occurrences, ", "));
    const std::string actual =
        progress.struck > 0
            ? fmt::format("done to {} of {}", progress.struck, progress.seen)
            : messages::doubtAbout(rule.pattern.message).value_or(fmt::format("not done; {} seen", progress.seen));
    report.expectations.push_back({.description = std::move(description),
                                   .met = progress.struck > 0 && progress.trouble.empty(),
                                   .actual = progress.trouble.empty() ? actual : progress.trouble,
                                   .frame = progress.first});
  }
}

}  // namespace pushlab
