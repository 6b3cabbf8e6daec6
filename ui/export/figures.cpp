#include "ui/export/figures.h"

#include <QPainter>
#include <algorithm>
#include <array>
#include <ranges>
#include <set>

#include "sessions/support/printable.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"
#include "ui/topology/topology_figure.h"

namespace pushlab::ui {
namespace {

enum class Sample { Message, PassedOn, Again, Refusal, Altered, Lost, Timer, State };

constexpr auto kSampleNames = std::to_array<std::string_view>(
    {"Message", "Passed on", "Retransmission", "Refusal", "Altered", "Lost", "Timer", "State"});
constexpr int kLegendLine = 22;
constexpr int kSampleWidth = 52;

/// The origin is at its left, half-way up.
void paintSample(QPainter& painter, Sample sample, const QColor& ink) {
  const Theme& colours = lightTheme();
  const QPointF start(6, 0);
  const QPointF end(kSampleWidth, 0);
  const QPen harm(colours.bad, 2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
  if (sample == Sample::Timer) return painter.fillRect(QRectF(26, -9, 5, 18), colours.timer);
  if (sample == Sample::State) {
    painter.setPen(colours.faint);
    painter.setBrush(colours.surface);
    return painter.drawRoundedRect(QRectF(6, -7, kSampleWidth - 6, 14), 7, 7);
  }
  painter.setPen(QPen(ink, 1.6, sample == Sample::Again ? Qt::DashLine : Qt::SolidLine));
  painter.drawLine(start, end - QPointF(7, 0));
  painter.setPen(QPen(ink, 1.4));
  painter.setBrush(colours.surface);
  if (sample == Sample::PassedOn) painter.drawEllipse(QPointF(26, 0), 3, 3);
  painter.setPen(Qt::NoPen);
  painter.setBrush(ink);
  painter.drawEllipse(start, 2.5, 2.5);
  if (sample != Sample::Lost) painter.drawPolygon(QPolygonF{end, end + QPointF(-9, -4), end + QPointF(-9, 4)});
  painter.setPen(harm);
  if (sample == Sample::Lost) {
    painter.drawLine(end + QPointF(-8, -4), end + QPointF(0, 4));
    painter.drawLine(end + QPointF(-8, 4), end + QPointF(0, -4));
  } else if (sample == Sample::Altered) {
    painter.fillRect(QRectF(19, -2, 14, 4), colours.surface);
    painter.drawPolyline(QPolygonF{QPointF(19, 0), QPointF(23, -4), QPointF(29, 4), QPointF(33, 0)});
  } else if (sample == Sample::Refusal) {
    const QPointF sign = end - QPointF(20, 0);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colours.bad);
    painter.drawEllipse(sign, 5.5, 5.5);
    painter.fillRect(QRectF(sign - QPointF(3.5, 1), QSizeF(7, 2)), colours.surface);
  }
}

}  // namespace

int networkHeight(const NetworkPlan& plan) {
  constexpr int kRowHeight = 66;
  return kRowHeight * TopologyLayout::of(TopologyGraph(plan)).rows;
}

void paintNetwork(QPainter& painter, const ExportedChart& chart, const QRect& area) {
  const Theme& colours = lightTheme();
  TopologyFigure figure;
  figure.setNetwork(chart.rows.plan(), chart.lifelines);
  figure.resize(area.size());
  const double scale = figure.scale();
  painter.translate(area.topLeft());
  painter.setPen(QPen(colours.faint, 1.3 * scale));
  for (const TopologyFigure::Link& link : figure.links()) painter.drawLine(link.line);
  painter.setFont(figure.linkFont());
  painter.setPen(colours.muted);
  for (const TopologyFigure::Link& link : figure.links()) {
    if (link.label.isEmpty()) continue;
    painter.fillRect(link.label, colours.surface);
    painter.drawText(link.label, Qt::AlignCenter | Qt::TextDontClip, link.name);
  }
  for (const TopologyFigure::Node& node : figure.nodes()) {
    painter.setPen(QPen(colours.faint, scale, node.dimmed ? Qt::DashLine : Qt::SolidLine));
    painter.setBrush(node.dimmed ? colours.surface : colours.raised);
    painter.drawRoundedRect(node.box, 5 * scale, 5 * scale);
    // Paper has no tool tips, so a long title is set smaller before it is cut short.
    QFont font = figure.nodeFont();
    const double room = node.box.width() - 4;
    const double share = room / std::max(room, QFontMetricsF(font).horizontalAdvance(node.title));
    font.setPixelSize(static_cast<int>(font.pixelSize() * std::max(0.7, share)));
    painter.setFont(font);
    painter.setPen(node.dimmed ? colours.muted : colours.text);
    painter.drawText(node.box, Qt::AlignCenter | Qt::TextSingleLine | Qt::TextDontClip,
                     QFontMetricsF(font).elidedText(node.title, Qt::ElideRight, room + 2));
  }
}

Legend::Legend(const ExportedChart& chart, int width)
    : headings_(chart.input.scenario->headings), columns_(std::max(1, width / 240)), width_(width) {
  std::set<Protocol> protocols;
  for (std::size_t message = 0; message < chart.rows.messageCount(); ++message) {
    const ChartRow& row = chart.rows[chart.rows.rowOfMessage(message)];
    protocols.insert(chart.input.trace.frame(chart.rows.namesake(row, chart.input.trace)).caption.protocol);
  }
  for (const QColor& colour : lightTheme().series) {
    std::string names;
    for (const Protocol protocol : protocols) {
      if (lightTheme().colourOf(protocol) == colour) names.append(names.empty() ? "" : ", ").append(toString(protocol));
    }
    if (!names.empty()) colours_.emplace_back(colour, names);
  }
}

int Legend::height() const {
  return (static_cast<int>(kSampleNames.size() + colours_.size()) + columns_ - 1) / columns_ * kLegendLine;
}

void Legend::paint(QPainter& painter) const {
  constexpr int kTextLeft = kSampleWidth + 10;
  const QFont font = literalFont(11);
  const int room = width_ / columns_ - kTextLeft;
  int place = 0;
  const auto entry = [&](Sample sample, const QColor& ink, const std::string& name) {
    painter.save();
    const int left = place % columns_ * (width_ / columns_);
    const int top = place / columns_ * kLegendLine;
    painter.translate(left, top + kLegendLine / 2.0);
    paintSample(painter, sample, ink);
    painter.setFont(font);
    painter.setPen(lightTheme().text);
    painter.drawText(kTextLeft, 4, QFontMetrics(font).elidedText(toQt(printable(name)), Qt::ElideRight, room));
    painter.restore();
    ++place;
  };
  for (const auto [index, name] : std::views::enumerate(kSampleNames))
    entry(static_cast<Sample>(index), lightTheme().text, headings_[name]);
  for (const auto& [colour, names] : colours_) entry(Sample::Message, colour, names);
}

}  // namespace pushlab::ui
