#pragma once

#include <QRect>

#include "sessions/export/export_format.h"
#include "sessions/export/export_input.h"
#include "ui/chart/chart_geometry.h"

class QPainter;

namespace pushlab::ui {

class PagedDocument;

/// A whole chart laid out for a file: in the light theme, with room for every note and lifeline's title.
class ChartPicture {
 public:
  static constexpr std::size_t kMostRows = 20'000;

  /// Fails if no chart that begins with these rows could be drawn in that format.
  static Result<void> fits(const ChartRows& rows, ChartFormat format);
  /// Fails past kMostRows. The chart must outlast the picture.
  static Result<ChartPicture> of(const ExportedChart& chart);

  void numberMessages() { numbered_ = true; }
  bool isWide() const;

  /// The content of a file.
  Result<std::string> draw(ChartFormat format) const;
  /// Carries on from where the document has got to. Pages break between rows, and each has the lifelines' heads.
  void addTo(PagedDocument& document) const;

 private:
  explicit ChartPicture(const ExportedChart& chart);

  /// The heads, and under them the chart from `top` to `bottom`.
  void paint(QPainter& painter, int top, int bottom) const;
  int pageBreak(int top, int room) const;

  const ExportedChart& chart_;
  ChartGeometry geometry_;
  bool numbered_ = false;
};

/// The content of a file that holds the chart, in any format. It may be called on any thread.
Result<std::string> exportChart(const ExportInput& input, const ExportFormat& format);

}  // namespace pushlab::ui
