#pragma once

#include <QColor>
#include <QFont>
#include <QIcon>
#include <array>
#include <string_view>

#include "emulators/kernel/frame.h"

namespace pushlab::ui {

struct Theme {
  bool dark = false;
  QColor window;
  QColor surface;
  /// A little apart from the surface: heads, chips, fields.
  QColor raised;
  QColor border;
  QColor text;
  QColor muted;
  QColor faint;
  QColor accent;
  QColor onAccent;
  QColor selection;
  QColor good;
  QColor bad;
  QColor timer;
  /// After Okabe and Ito's set for colour-blind readers, with enough contrast to serve as text.
  std::array<QColor, 7> series;

  QColor colourOf(Protocol protocol) const;
};

const Theme& theme();
/// For what is printed or saved, whichever theme the console has.
const Theme& lightTheme();
/// Restyles the whole application. Each widget then gets a QEvent::StyleChange.
void applyTheme(bool dark);

QFont interfaceFont(int pixels, QFont::Weight weight = QFont::Normal);
/// For values. Inter would otherwise set the x of 0x32 as a multiplication sign, and -> as an arrow.
QFont literalFont(int pixels, QFont::Weight weight = QFont::Normal);
QFont fixedFont(int pixels);

/// An icon of resources/icons, in a colour that follows the theme.
QIcon icon(std::string_view name, QColor Theme::*colour = &Theme::text);

}  // namespace pushlab::ui
