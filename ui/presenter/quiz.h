#pragma once

#include <QStringList>

namespace pushlab::ui {

class ChartModel;

/// The name of a row's message among up to three others that the scenario's lesson knows, in alphabetical order.
QStringList choicesFor(const ChartModel& chart, std::size_t row);

}  // namespace pushlab::ui
