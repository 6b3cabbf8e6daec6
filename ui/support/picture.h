#pragma once

#include <QSize>
#include <functional>
#include <string>

#include "sessions/trace/chart_format.h"

class QPainter;

namespace pushlab::ui {

/// A PNG has two pixels each way for each of these.
inline constexpr int kLongestPngSide = 16'000;
inline constexpr qint64 kLargestPngArea = 20'000'000;

/// Fails if the format cannot hold so much, with words that follow the picture's name: "would be…".
Result<void> checkPictureSize(ChartFormat format, QSize size);

/// Qt names one family in an SVG, and a viewer that lacks it would fall back on a serif.
std::string withFallbackFonts(const std::string& svg);

/// The content of a file that holds what `paint` draws in an area of `size`.
std::string pictureFile(ChartFormat format, QSize size, const std::function<void(QPainter&)>& paint);

}  // namespace pushlab::ui
