#pragma once

#include <QRect>
#include <functional>
#include <string>
#include <vector>

#include "emulators/base/result.h"
#include "ui/export/rich_text.h"

namespace pushlab::ui {

/// Lengths are in 96ths of an inch.
struct Slide {
  static constexpr QSize kSize{1280, 720};
  static constexpr QRect kTitleBox{48, 22, 1184, 44};
  static constexpr QRect kFootBox{48, 688, 1184, 20};

  struct Text {
    /// Set smaller, and at last cut short, until it is one line.
    static Text oneLine(const std::string& text, const QRect& box, TextStyle style);

    QRect box;
    /// They fit the box.
    std::vector<TextLine> lines;
  };

  Text title;
  Text subtitle;
  Text body;
  QRect figureBox;
  /// Draws on the whole slide, inside `figureBox`. It is empty on a slide of text alone.
  std::function<void(QPainter&)> figure;
  /// Printable paragraphs for the speaker.
  std::vector<std::string> notes;
};

struct Deck {
  /// It is printable, and stands at the foot of each slide.
  std::string title;
  std::vector<Slide> slides;

  Slide::Text footOf(std::size_t slide) const;
};

/// A PDF has no place for the notes.
std::string toPdf(const Deck& deck);
Result<std::string> toPptx(const Deck& deck);

}  // namespace pushlab::ui
