#pragma once

#include "ui/export/chart_picture.h"
#include "ui/export/rich_text.h"

namespace pushlab::ui {

class PagedDocument;

/// A chart down the left of some pages, with each step's text level with it on the right.
class CommentedChart {
 public:
  /// `width` is the page's. The chart must outlast it, and it must outlast the document's toPdf().
  CommentedChart(const ExportedChart& chart, int width, const ChartLook& look);

  /// To be filled for the next call of comment().
  TextColumn emptyColumn() const { return TextColumn(textWidth_); }
  /// Rows must come in their order.
  void comment(std::size_t row, const TextColumn& text);
  /// A page breaks between steps, unless one step's text is longer than a page.
  void addTo(PagedDocument& document);

 private:
  struct PlacedLine {
    /// On the chart's scale, as are the other heights here.
    int top;
    TextLine line;
    bool opensStep;
  };

  /// Pushes a row down until it is clear of the text so far.
  void clearText(std::size_t row);
  int pageBreak(int top, int room, bool mayCutStep) const;
  void paint(QPainter& painter, int top, int bottom) const;

  const ExportedChart& chart_;
  ChartLook look_;
  ChartGeometry geometry_;
  double scale_;
  int textLeft_;
  int textWidth_;
  std::vector<PlacedLine> lines_;
  int textBottom_ = 0;
};

}  // namespace pushlab::ui
