#include "ui/model/chart/links.h"

#include <tuple>

#include "emulators/kernel/operations.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

Stimulus onLink(const Action& action, LinkId link, const NetworkPlan& plan) {
  Stimulus stimulus{plan[plan[link].a].node, &action};
  std::ignore = stimulus.arguments.set(operation::kTo, plan[plan[plan[link].b].node].name);
  return stimulus;
}

QString linkTitle(const ChartModel& chart, LinkId link) {
  const NetworkPlan& plan = chart.plan();
  const auto end = [&](PortId port) { return chart.lifelines().title(plan[port].node); };
  return toQt(plan[link].name + ": " + end(plan[link].a) + " – " + end(plan[link].b));
}

}  // namespace pushlab::ui
