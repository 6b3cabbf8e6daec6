#pragma once

#include <QColor>
#include <QFont>
#include <QSize>
#include <functional>
#include <string>
#include <vector>

class QPainter;

namespace pushlab::ui {

/// A4 pages that are filled from the top, each with the title and its number at the foot. Lengths are in 96ths of an
/// inch.
class PagedDocument {
 public:
  struct Style {
    QFont font;
    QColor ink;
    int indent = 0;
    /// Of a bar down the left of the text, if it is valid.
    QColor bar;
  };

  PagedDocument(QString title, bool landscape);

  int width() const;
  /// What is left of the current page.
  int room() const;
  bool pageIsFresh() const { return pages_.back().empty(); }

  void newPage();
  /// Starts a page unless this one has so much room.
  void keepTogether(int height);
  void skip(int height);
  /// `paint` is called by toPdf(), with the origin at the block's top left.
  void add(int height, std::function<void(QPainter&)> paint);
  /// Wraps the text, and runs on to further pages if it must.
  void addText(std::string_view text, const Style& style);

  std::string toPdf() const;

 private:
  struct Block {
    int top;
    std::function<void(QPainter&)> paint;
  };

  void paintFoot(QPainter& painter, std::size_t page) const;

  QString title_;
  bool landscape_;
  QSize paper_;
  std::vector<std::vector<Block>> pages_{1};
  int used_ = 0;
};

}  // namespace pushlab::ui
