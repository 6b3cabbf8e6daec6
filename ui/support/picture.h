#pragma once

#include <QSize>
#include <functional>
#include <string>

#include "sessions/trace/chart_format.h"

class QPainter;

namespace pushlab::ui {

/// The content of a file that holds what `paint` draws in an area of `size`.
std::string pictureFile(ChartFormat format, QSize size, const std::function<void(QPainter&)>& paint);

}  // namespace pushlab::ui
