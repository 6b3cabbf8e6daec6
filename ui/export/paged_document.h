#pragma once

#include <QSize>
#include <QString>
#include <functional>
#include <string>
#include <vector>

#include "ui/export/rich_text.h"

class QPainter;

namespace pushlab::ui {

/// A4 pages that are filled from the top, each with the title and its number at the foot. Lengths are in 96ths of an
/// inch.
class PagedDocument {
 public:
  /// `pageWord` goes before the number.
  PagedDocument(QString title, bool landscape, QString pageWord = "Page");

  int width() const;
  int height() const;
  /// Of one of two columns.
  int columnWidth() const;
  /// What is left of the current page.
  int room() const { return height() - used_; }
  bool pageIsFresh() const { return pages_.back().empty(); }

  void newPage();
  /// Starts a page unless this one has so much room.
  void keepTogether(int height);
  void skip(int height);
  /// `paint` is called by toPdf(), with the origin at the block's top left.
  void add(int height, std::function<void(QPainter&)> paint);
  // These two run on to further pages if they must.
  void addLines(std::span<const TextLine> lines);
  /// In two columns, which break between paragraphs where they can.
  void addColumns(std::span<const TextLine> lines);

  std::string toPdf() const;

 private:
  struct Block {
    int top;
    std::function<void(QPainter&)> paint;
  };

  void paintFoot(QPainter& painter, std::size_t page) const;

  QString title_;
  QString pageWord_;
  bool landscape_;
  QSize paper_;
  std::vector<std::vector<Block>> pages_{1};
  int used_ = 0;
};

}  // namespace pushlab::ui
