#pragma once

#include <QString>

#include "emulators/kernel/stimulus.h"
#include "ui/model/chart/chart_model.h"

namespace pushlab::ui {

/// An operation that names the two ends of a link.
Stimulus onLink(const Action& action, LinkId link, const NetworkPlan& plan);
/// As "Gn: SGSN – GGSN/NA".
QString linkTitle(const ChartModel& chart, LinkId link);

}  // namespace pushlab::ui
