#include "ui/export/deck.h"

#include <fmt/core.h>

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

#include "ui/support/pdf_painting.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

Slide::Text Slide::Text::oneLine(const std::string& text, const QRect& box, TextStyle style) {
  const auto linesOf = [&] { return TextColumn(box.width() - style.pixels).addPlain(text, style).lines(); };
  for (const int smallest = style.pixels * 3 / 4; style.pixels > smallest && linesOf().size() > 1;) --style.pixels;
  std::vector<TextLine> lines = linesOf();
  if (lines.size() > 1) {
    lines.resize(1);
    lines.front().spans.push_back({.text = "…"});
  }
  return {box, std::move(lines)};
}

Slide::Text Deck::footOf(std::size_t slide) const {
  return Slide::Text::oneLine(fmt::format("{} / {}  ·  {}", slide + 1, slides.size(), title), Slide::kFootBox,
                              {12, lightTheme().muted});
}

std::string toPdf(const Deck& deck) {
  constexpr int kSlideDotsPerInch = 96;
  QBuffer file;
  file.open(QIODevice::WriteOnly);
  QPdfWriter pdf(&file);
  pdf.setCreator("pushlab");
  pdf.setTitle(toQt(deck.title));
  pdf.setResolution(kSlideDotsPerInch);
  pdf.setPageSize(QPageSize(QSizeF(Slide::kSize) / kSlideDotsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
  pdf.setPageMargins({});
  paintPdf(pdf, [&](QPainter& painter) {
    for (std::size_t index = 0; index < deck.slides.size(); ++index) {
      if (index > 0) pdf.newPage();
      const Slide& slide = deck.slides[index];
      const Slide::Text foot = deck.footOf(index);
      for (const Slide::Text* text : {&slide.title, &slide.subtitle, &slide.body, &foot})
        paintLines(painter, text->lines, text->box.topLeft());
      painter.save();
      if (slide.figure) slide.figure(painter);
      painter.restore();
    }
  });
  return file.data().toStdString();
}

}  // namespace pushlab::ui
