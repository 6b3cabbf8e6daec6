#include "ui/machines/machine_picture.h"

#include <fmt/core.h>

#include <QPainter>
#include <algorithm>
#include <cmath>

#include "ui/export/paged_document.h"
#include "ui/machines/machine_painter.h"
#include "ui/support/picture.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"
#include "ui/support/wrapped_text.h"

namespace pushlab::ui {
namespace {

/// A diagram under its name, purpose and clause.
class MachineFigure {
 public:
  explicit MachineFigure(const ListedMachine& machine)
      : spec_(machine.spec),
        layout_(MachineLayout::of(*spec_)),
        width_(std::max(kNarrowest, layout_.size.width())),
        caption_(wrapped(fmt::format("{}.\n{}  ·  {}", spec_->help, machine.kindNames(), spec_->clause),
                         MachineLayout::eventFont(), width_)) {}

  QSize size() const { return {width_, captionBottom() + layout_.size.height()}; }

  void paint(QPainter& painter) const {
    painter.setFont(literalFont(16, QFont::DemiBold));
    painter.setPen(lightTheme().text);
    painter.drawText(0, kLine, toQt(spec_->name));
    painter.setFont(MachineLayout::eventFont());
    painter.setPen(lightTheme().muted);
    for (int line = 0; line < caption_.size(); ++line) painter.drawText(0, kLine * (line + 2) + 3, caption_[line]);
    painter.translate((width_ - layout_.size.width()) / 2.0, captionBottom());
    paintMachine(painter, *spec_, layout_, lightTheme());
  }

 private:
  static constexpr int kNarrowest = 340;
  static constexpr int kLine = 17;

  int captionBottom() const { return kLine * (static_cast<int>(caption_.size()) + 2); }

  const MachineSpec* spec_;
  MachineLayout layout_;
  int width_;
  QStringList caption_;
};

std::string figuresOnPages(const std::vector<MachineFigure>& figures) {
  PagedDocument document("pushlab's state machines", false);
  for (const MachineFigure& figure : figures) {
    document.newPage();
    const QSizeF size = figure.size();
    const double scale = std::min({1.25, document.width() / size.width(), document.room() / size.height()});
    document.add(document.room(), [&figure, scale](QPainter& painter) {
      painter.scale(scale, scale);
      figure.paint(painter);
    });
  }
  return document.toPdf();
}

/// Fills columns from the top, to a height that makes the whole about square.
std::vector<QRect> placesInColumns(const std::vector<MachineFigure>& figures) {
  constexpr int kApart = 40;
  double area = 0;
  for (const MachineFigure& figure : figures)
    area += (figure.size().width() + kApart) * (figure.size().height() + kApart);
  std::vector<QRect> places;
  QPoint next;
  int right = 0;
  for (const MachineFigure& figure : figures) {
    if (next.y() > 0 && next.y() + figure.size().height() / 2.0 > std::sqrt(area)) next = {right + kApart, 0};
    right = std::max(right, places.emplace_back(next, figure.size()).right());
    next.ry() += figure.size().height() + kApart;
  }
  return places;
}

}  // namespace

Result<std::string> drawMachines(const std::vector<ListedMachine>& machines, ChartFormat format) {
  constexpr int kRound = 20;
  const std::vector<MachineFigure> figures(machines.begin(), machines.end());
  if (format == ChartFormat::Pdf) return figuresOnPages(figures);

  const std::vector<QRect> places = placesInColumns(figures);
  QRect whole;
  for (const QRect& place : places) whole |= place;
  const QSize size = whole.size().grownBy({kRound, kRound, kRound, kRound});
  if (const auto fits = checkPictureSize(format, size); !fits) {
    return failure("the diagrams " + fits.error() + "; name a kind of node, or choose PDF or SVG");
  }
  const std::string file = pictureFile(format, size, [&](QPainter& painter) {
    painter.fillRect(QRect({}, size), lightTheme().surface);
    for (std::size_t i = 0; i < figures.size(); ++i) {
      painter.save();
      painter.translate(places[i].topLeft() + QPoint(kRound, kRound));
      figures[i].paint(painter);
      painter.restore();
    }
  });
  if (file.empty()) return failure("there is not enough memory to draw the diagrams");
  return format == ChartFormat::Svg ? withFallbackFonts(file) : file;
}

}  // namespace pushlab::ui
