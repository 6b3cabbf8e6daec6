#include "ui/support/theme.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QProxyStyle>
#include <QStyleOption>
#include <QSvgRenderer>

#include "emulators/base/embedded_file.h"

namespace pushlab {

EmbeddedFiles iconFiles();
EmbeddedFiles styleFiles();

namespace ui {
namespace {

const Theme kLight{.dark = false,
                   .window = 0xf4f5f7,
                   .surface = 0xffffff,
                   .raised = 0xeef0f4,
                   .border = 0xdcdfe5,
                   .text = 0x1c2330,
                   .muted = 0x5d6675,
                   .faint = 0xb4bac5,
                   .accent = 0x1f66c1,
                   .onAccent = 0xffffff,
                   .selection = 0xe4eefb,
                   .good = 0x0b7a55,
                   .bad = 0xc22f2f,
                   .timer = 0xefc254,
                   .series = {0x0069aa, 0x00795a, 0xbf4f00, 0xa83f82, 0x8a6800, 0x5546b3, 0x667080}};

const Theme kDark{.dark = true,
                  .window = 0x14171c,
                  .surface = 0x1c2027,
                  .raised = 0x292e38,
                  .border = 0x333945,
                  .text = 0xe6e9ee,
                  .muted = 0x9ea7b5,
                  .faint = 0x555e6d,
                  .accent = 0x6aa9f4,
                  .onAccent = 0x0e1622,
                  .selection = 0x24354d,
                  .good = 0x4fcf9f,
                  .bad = 0xff8a80,
                  .timer = 0xb08a32,
                  .series = {0x62b8ee, 0x45cba2, 0xf5935a, 0xe595c4, 0xe0c24e, 0xaba0f7, 0x9aa3b2}};

const Theme* current = &kLight;

QByteArray contentOf(EmbeddedFiles files, std::string_view path) {
  for (const EmbeddedFile& file : files) {
    if (file.path == path) return {file.content.data(), static_cast<qsizetype>(file.content.size())};
  }
  return {};
}

class TintedIcon final : public QIconEngine {
 public:
  TintedIcon(QByteArray svg, QColor Theme::*colour) : svg_(std::move(svg)), colour_(colour) {}

  QIconEngine* clone() const override { return new TintedIcon(svg_, colour_); }

  void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
    const QColor colour = mode == QIcon::Disabled ? theme().faint : theme().*colour_;
    QSvgRenderer(QByteArray(svg_).replace("currentColor", colour.name().toLatin1())).render(painter, rect);
  }

  QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
    QPixmap pixmap(size);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    paint(&painter, pixmap.rect(), mode, state);
    return pixmap;
  }

 private:
  QByteArray svg_;
  QColor Theme::*colour_;
};

/// Flat lists and check boxes, which a style sheet could draw only from image files.
class FlatStyle final : public QProxyStyle {
 public:
  FlatStyle() : QProxyStyle("Fusion") {}

  void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                          const QWidget* widget) const override {
    if (control != CC_ComboBox && control != CC_SpinBox) {
      return QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
    drawBox(*painter, *option, 6, theme().surface, theme().border);
    const QRect arrow(option->rect.right() - 18, option->rect.center().y() - 7, 16, 16);
    if (control == CC_SpinBox) icon("up", &Theme::muted).paint(painter, arrow.translated(0, -5));
    icon("down", &Theme::muted).paint(painter, control == CC_SpinBox ? arrow.translated(0, 5) : arrow);
  }

  void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
    if (element != PE_IndicatorCheckBox) return QProxyStyle::drawPrimitive(element, option, painter, widget);
    const bool checked = option->state.testFlag(State_On);
    drawBox(*painter, *option, 3, checked ? theme().accent : theme().surface, checked ? theme().accent : theme().muted);
    if (checked) icon("tick", &Theme::onAccent).paint(painter, option->rect);
  }

 private:
  static void drawBox(QPainter& painter, const QStyleOption& option, int radius, const QColor& fill,
                      const QColor& edge) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(option.state.testFlag(State_HasFocus) ? theme().accent : edge);
    painter.setBrush(fill);
    painter.drawRoundedRect(QRectF(option.rect).adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    painter.restore();
  }
};

QPalette paletteOf(const Theme& colours) {
  QPalette palette(colours.raised, colours.window);
  for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
    palette.setColor(role, colours.text);
    palette.setColor(QPalette::Disabled, role, colours.faint);
  }
  palette.setColor(QPalette::Base, colours.surface);
  palette.setColor(QPalette::AlternateBase, colours.window);
  palette.setColor(QPalette::ToolTipBase, colours.surface);
  palette.setColor(QPalette::PlaceholderText, colours.muted);
  palette.setColor(QPalette::Highlight, colours.selection);
  palette.setColor(QPalette::HighlightedText, colours.text);
  return palette;
}

QString styleSheetOf(const Theme& colours) {
  QByteArray sheet = contentOf(styleFiles(), "console.qss");
  const std::initializer_list<std::pair<const char*, QColor>> names{
      {"@window", colours.window}, {"@surface", colours.surface},     {"@raised", colours.raised},
      {"@border", colours.border}, {"@text", colours.text},           {"@muted", colours.muted},
      {"@faint", colours.faint},   {"@accent", colours.accent},       {"@onAccent", colours.onAccent},
      {"@good", colours.good},     {"@selection", colours.selection}, {"@bad", colours.bad},
      {"@timer", colours.timer}};
  for (const auto& [name, colour] : names) sheet.replace(name, colour.name().toLatin1());
  return QString::fromUtf8(sheet);
}

}  // namespace

QColor Theme::colourOf(Protocol protocol) const {
  switch (protocol) {
    case Protocol::Bssgp:
    case Protocol::Llc:
    case Protocol::Bssap:
    case Protocol::S1ap:
    case Protocol::Nas:
    case Protocol::Gmm: return series[0];
    case Protocol::Sm:
    case Protocol::Cc:
    case Protocol::L2tp:
    case Protocol::Ppp:
    case Protocol::GtpV2:
    case Protocol::GtpC: return series[1];
    case Protocol::Map: return series[2];
    case Protocol::Wap:
    case Protocol::Sms:
    case Protocol::Cbsp:
    case Protocol::Rtp:
    case Protocol::Smpp: return series[3];
    case Protocol::Notification:
    case Protocol::Radius:
    case Protocol::Cops:
    case Protocol::Diameter:
    case Protocol::Dns: return series[4];
    case Protocol::Http:
    case Protocol::Smtp:
    case Protocol::Tls:
    case Protocol::Sip: return series[5];
    default: return series[6];
  }
}

const Theme& lightTheme() { return kLight; }

const Theme& theme() { return *current; }

void applyTheme(bool dark) {
  current = dark ? &kDark : &kLight;
  if (qApp->styleSheet().isEmpty()) {
    QApplication::setStyle(new FlatStyle);
    QApplication::setFont(interfaceFont(13));
  }
  QApplication::setPalette(paletteOf(theme()));
  qApp->setStyleSheet(styleSheetOf(theme()));
}

QFont interfaceFont(int pixels, QFont::Weight weight) {
  QFont font(QStringList{"Inter", "Noto Color Emoji", "DejaVu Sans", "WenQuanYi Micro Hei"});
  font.setPixelSize(pixels);
  font.setWeight(weight);
  font.setHintingPreference(QFont::PreferVerticalHinting);
  return font;
}

QFont literalFont(int pixels, QFont::Weight weight) {
  QFont font = interfaceFont(pixels, weight);
  font.setStyleStrategy(QFont::PreferNoShaping);
  return font;
}

QFont fixedFont(int pixels) {
  QFont font("DejaVu Sans Mono");
  font.setStyleHint(QFont::Monospace);
  font.setPixelSize(pixels);
  return font;
}

QIcon icon(std::string_view name, QColor Theme::*colour) {
  return QIcon(new TintedIcon(contentOf(iconFiles(), std::string(name) + ".svg"), colour));
}

}  // namespace ui
}  // namespace pushlab
