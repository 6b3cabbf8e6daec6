#pragma once

#include <QRect>

#include "sessions/export/export_format.h"
#include "sessions/export/export_input.h"
#include "ui/chart/chart_geometry.h"

class QPainter;

namespace pushlab::ui {

class PagedDocument;

/// What is drawn of a chart besides its rows.
struct ChartLook {
  bool notes = false;
  bool numbered = false;
  /// Messages have only their numbers, for a pupil to name.
  bool nameless = false;
  std::optional<std::size_t> selected;
};

/// The heads, and under them the chart from `top` to `bottom`, in the light theme.
void paintChart(QPainter& painter, const ExportedChart& chart, const ChartGeometry& geometry, int top, int bottom,
                const ChartLook& look);
/// The least width at which the lifelines' titles are whole.
int narrowestWidthOf(const Lifelines& lifelines);

/// A whole chart laid out for a file: in the light theme, with room for every note and lifeline's title.
class ChartPicture {
 public:
  static constexpr std::size_t kMostRows = 20'000;

  /// Fails if no chart that begins with these rows could be drawn in that format.
  static Result<void> fits(const ChartRows& rows, ChartFormat format);
  /// Fails past kMostRows. The chart must outlast the picture.
  static Result<ChartPicture> of(const ExportedChart& chart);

  /// The content of a file.
  Result<std::string> draw(ChartFormat format) const;

 private:
  explicit ChartPicture(const ExportedChart& chart);

  bool isWide() const;
  /// Carries on from where the document has got to. Pages break between rows, and each has the lifelines' heads.
  void addTo(PagedDocument& document) const;
  int pageBreak(int top, int room) const;

  const ExportedChart& chart_;
  ChartGeometry geometry_;
};

/// The content of a file that holds the chart, in any format but the web page. It may be called on any thread.
Result<std::string> exportChart(const ExportInput& input, const ExportFormat& format);

}  // namespace pushlab::ui
