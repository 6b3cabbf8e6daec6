#include "ui/panels/handset.h"

#include <QLinearGradient>
#include <QPainter>
#include <QWheelEvent>

#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

// A phone is a thing on the desk, and keeps its colours in either theme.
const QColor kBody(0x20242c);
const QColor kRim(0x5a6270);
const QColor kDeadScreen(0x0b0d11);
const QColor kInk(0xf2f6fc);
const QColor kFaintInk(0xb9cbe4);
const QColor kCallGreen(0x1a7f4b);
const QColor kNoticeAmber(0x9a5b00);
const QColor kCard(0xf8fafd);
const QColor kCardInk(0x1c2330);
const QColor kCardFaintInk(0x5d6675);

constexpr int kWidest = 204;
constexpr int kTallest = 400;
constexpr std::size_t kMostItems = 50;

QString clockText(Time time) {
  const std::chrono::hh_mm_ss clock(calendarTime(time) - std::chrono::floor<std::chrono::days>(calendarTime(time)));
  return QString::asprintf("%02d:%02d", static_cast<int>(clock.hours().count()),
                           static_cast<int>(clock.minutes().count()));
}

void drawLine(QPainter& painter, const QRect& rect, Qt::Alignment alignment, const QFont& font, const QColor& colour,
              const QString& text) {
  painter.setFont(font);
  painter.setPen(colour);
  painter.drawText(rect, static_cast<int>(alignment | Qt::AlignVCenter) | Qt::TextSingleLine,
                   QFontMetrics(font).elidedText(text, Qt::ElideRight, rect.width()));
}

/// Returns its height.
int drawCard(QPainter& painter, const ue::InboxItem& item, const QRect& area, int top) {
  constexpr int kPadding = 8;
  constexpr int kLine = 15;
  QTextOption wrapping;
  wrapping.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
  const QString text = toQt(item.text);
  // Emoji need shaping to join up.
  const QFont font =
      std::ranges::any_of(text, [](QChar unit) { return unit.isSurrogate(); }) ? interfaceFont(12) : literalFont(12);
  const QRect heading(area.left() + kPadding, top + kPadding - 2, area.width() - 2 * kPadding, kLine);
  QRect body(heading.left(), heading.bottom() + 2, heading.width(), 1 << 20);
  painter.setFont(font);
  body.setHeight(painter.boundingRect(body, text, wrapping).toAlignedRect().height());
  const QRect link(body.left(), body.bottom() + 1, body.width(), item.link.empty() ? 0 : kLine);
  const QRect sender(body.left(), link.bottom() + 1, body.width(), item.sender.empty() ? 0 : kLine);
  const int height = sender.bottom() + kPadding - 2 - top;

  painter.setPen(Qt::NoPen);
  painter.setBrush(kCard);
  painter.drawRoundedRect(QRect(area.left(), top, area.width(), height), 9, 9);
  painter.setPen(kCardInk);
  painter.drawText(body, text, wrapping);

  drawLine(painter, heading.adjusted(0, 0, -32, 0), Qt::AlignLeft, interfaceFont(10, QFont::DemiBold), kCardFaintInk,
           item.bearer);
  drawLine(painter, heading, Qt::AlignRight, interfaceFont(10), kCardFaintInk, clockText(item.arrived));
  drawLine(painter, link, Qt::AlignLeft, interfaceFont(10), QColor(0x1f66c1), toQt(item.link));
  drawLine(painter, sender, Qt::AlignLeft, interfaceFont(10), kCardFaintInk,
           item.sender.empty() ? "" : "from " + toQt(item.sender));
  return height;
}

/// Takes its room from the top of `area`.
void drawBanner(QPainter& painter, QRect& area, const QString& text, const QColor& colour) {
  const QRect banner(area.topLeft(), QSize(area.width(), 22));
  painter.setPen(Qt::NoPen);
  painter.setBrush(colour);
  painter.drawRoundedRect(banner, 11, 11);
  drawLine(painter, banner, Qt::AlignHCenter, interfaceFont(11, QFont::DemiBold), kInk, text);
  area.setTop(banner.bottom() + 5);
}

}  // namespace

Handset::Handset() {
  setAccessibleName("Phone screen");
  setFocusPolicy(Qt::TabFocus);
  setMinimumSize(kWidest, 200);
}

void Handset::present(ue::HandsetView view, Msisdn number, Time now) {
  if (view.inbox.size() != view_.inbox.size() || number != number_) scrolled_ = 0;
  view_ = std::move(view);
  number_ = number;
  now_ = now;
  QStringList spoken{view_.poweredOn ? view_.mobilityState : "Switched off"};
  if (*view_.callState != '\0') spoken << view_.callState;
  if (view_.mobileData == false) spoken << "Mobile data is off";
  for (std::size_t i = 0; i < std::min(view_.inbox.size(), kMostItems); ++i) {
    spoken << toQt(view_.inbox[view_.inbox.size() - 1 - i].text);
  }
  setAccessibleDescription(spoken.join('\n'));
  setToolTip(plainToolTip(QString("Mobility: %1\nSession: %2").arg(view_.mobilityState, view_.sessionState)));
  update();
}

void Handset::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  QRect body(0, 0, kWidest - 6, std::min(height() - 2, kTallest));
  body.moveCenter(rect().center());
  painter.setPen(Qt::NoPen);
  painter.setBrush(kRim);
  painter.drawRoundedRect(QRect(body.right() - 1, body.top() + 70, 4, 38), 1.5, 1.5);
  painter.drawRoundedRect(QRect(body.left() - 2, body.top() + 52, 4, 22), 1.5, 1.5);
  painter.drawRoundedRect(QRect(body.left() - 2, body.top() + 80, 4, 22), 1.5, 1.5);
  painter.setPen(QPen(hasFocus() ? theme().accent : kRim, 1.5));
  painter.setBrush(kBody);
  painter.drawRoundedRect(body, 26, 26);

  const QRect screen = body.adjusted(6, 6, -6, -6);
  QLinearGradient wallpaper(screen.topLeft(), screen.bottomRight());
  wallpaper.setColorAt(0, QColor(0x1b3f73));
  wallpaper.setColorAt(1, QColor(0x1d6a80));
  painter.setPen(Qt::NoPen);
  painter.setBrush(view_.poweredOn ? QBrush(wallpaper) : QBrush(kDeadScreen));
  painter.drawRoundedRect(screen, 20, 20);
  painter.setBrush(kBody);
  painter.drawRoundedRect(QRect(screen.center().x() - 20, screen.top() + 7, 41, 11), 5.5, 5.5);
  if (!view_.poweredOn)
    return drawLine(painter, screen, Qt::AlignHCenter, interfaceFont(12), kFaintInk, "Switched off");

  drawStatusBar(painter, QRect(screen.left() + 15, screen.top() + 5, screen.width() - 30, 16));
  drawLine(painter, QRect(screen.left(), screen.top() + 26, screen.width(), 18), Qt::AlignHCenter,
           interfaceFont(13, QFont::DemiBold), kInk, "+" + toQt(number_.toString()));
  drawFooter(painter, QRect(screen.left() + 10, screen.bottom() - 34, screen.width() - 20, 28));
  QRect rest = screen.adjusted(7, 50, -7, -38);
  if (*view_.callState != '\0') drawBanner(painter, rest, view_.callState, kCallGreen);
  if (view_.mobileData == false) drawBanner(painter, rest, "Mobile data is off", kNoticeAmber);
  drawInbox(painter, rest);
}

void Handset::drawStatusBar(QPainter& painter, const QRect& bar) const {
  drawLine(painter, bar, Qt::AlignLeft, interfaceFont(10, QFont::DemiBold), kInk, clockText(now_));
  if (view_.inCoverage && view_.attached) {
    drawLine(painter, bar.adjusted(0, 0, -20, 0), Qt::AlignRight, interfaceFont(10, QFont::DemiBold), kInk,
             view_.mobileData ? "4G" : "G");
  }
  QColor bars = kInk;
  bars.setAlphaF(view_.inCoverage ? 1 : 0.25F);
  for (int i = 0; i < 4; ++i) painter.fillRect(bar.right() - 14 + 4 * i, bar.top() + 9 - 2 * i, 3, 3 + 2 * i, bars);
}

void Handset::drawFooter(QPainter& painter, const QRect& footer) const {
  const QRect line(footer.topLeft(), QSize(footer.width(), footer.height() / 2));
  drawLine(painter, line, Qt::AlignHCenter, interfaceFont(10, QFont::Medium), kInk,
           view_.address.empty() ? "No IP address" : toQt(view_.address.toString() + " · " + view_.apn.toString()));
  drawLine(painter, line.translated(0, line.height()), Qt::AlignHCenter, interfaceFont(10), kFaintInk,
           view_.inCoverage ? view_.mobilityState : "No service");
}

void Handset::drawInbox(QPainter& painter, const QRect& area) {
  if (view_.inbox.empty()) drawLine(painter, area, Qt::AlignHCenter, interfaceFont(12), kFaintInk, "No messages");
  painter.setClipRect(area);
  int height = 0;
  for (std::size_t i = 0; i < std::min(view_.inbox.size(), kMostItems); ++i) {
    height += drawCard(painter, view_.inbox[view_.inbox.size() - 1 - i], area, area.top() + height - scrolled_) + 5;
  }
  overflow_ = std::max(0, height - 5 - area.height());
  if (overflow_ == 0) return;
  painter.setClipping(false);
  const int thumb = std::max(12, area.height() * area.height() / height);
  painter.fillRect(area.right() + 3, area.top() + (area.height() - thumb) * std::min(scrolled_, overflow_) / overflow_,
                   2, thumb, kFaintInk);
}

void Handset::scrollInbox(int pixels) {
  scrolled_ = std::clamp(scrolled_ + pixels, 0, overflow_);
  update();
}

void Handset::wheelEvent(QWheelEvent* event) { scrollInbox(-event->angleDelta().y() / 3); }

void Handset::keyPressEvent(QKeyEvent* event) {
  if (event->key() != Qt::Key_Up && event->key() != Qt::Key_Down) return QWidget::keyPressEvent(event);
  scrollInbox(event->key() == Qt::Key_Up ? -40 : 40);
}

}  // namespace pushlab::ui
