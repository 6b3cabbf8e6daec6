#include "ui/export/deck.h"

#include <fmt/core.h>

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

#include "sessions/support/printable.h"
#include "ui/support/pdf_painting.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

Slide::Text Deck::footOf(std::size_t slide) const {
  constexpr std::size_t kLongestTitle = 150;
  const std::string text = fmt::format("{} / {}  ·  {}", slide + 1, slides.size(), printable(title, kLongestTitle));
  return {Slide::kFootBox, {{{{.text = text}}, {12, lightTheme().muted}}}};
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
