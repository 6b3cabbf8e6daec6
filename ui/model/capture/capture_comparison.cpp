#include "ui/model/capture/capture_comparison.h"

namespace pushlab::ui {

CaptureComparison::CaptureComparison(NodeKinds kinds, const CaptureFile& capture, ChartModel& chart, Notices& notices)
    : kinds_(kinds), capture_(capture), chart_(chart), notices_(notices) {
  chart.retraced.listen([this] { stop(); });
  chart.changed.listen([this] { compare(); });
}

void CaptureComparison::start(const std::string& scenario) {
  worker_.run([scenario, kinds = kinds_] { return Procedure::run(scenario, {}, kinds); },
              [this, ticket = ++latest_](const Result<Procedure>& procedure) {
                if (ticket != latest_) return;
                if (!procedure) return notices_.warn(procedure.error());
                procedure_ = *procedure;
                compared_.reset();
                compare();
              });
}

void CaptureComparison::stop() {
  ++latest_;
  procedure_.reset();
  compared_.reset();
  if (std::exchange(outcome_, std::nullopt)) changed();
}

void CaptureComparison::compare() {
  if (!procedure_ || !capture_.network() || capture_.progress() || chart_.isFiltering()) return;
  const CaptureNetwork& network = *capture_.network();
  if (std::exchange(compared_, network.scenario) == network.scenario) return;
  const ChartFilter filter{.subscriber = chart_.setup().subscriber, .frames = chart_.rows().filter().frames};
  const auto find = [network, trace = capture_.trace(), filter, procedure = *procedure_] {
    ChartRows rows(network.plan(), filter);
    rows.catchUp(trace);
    return Outcome{procedure, findDeparture(network, trace, rows, procedure)};
  };
  worker_.run(find, [this, asked = compared_](const Outcome& found) {
    if (asked != compared_) return;
    outcome_ = found;
    changed();
  });
}

}  // namespace pushlab::ui
