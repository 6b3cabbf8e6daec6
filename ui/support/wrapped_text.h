#pragma once

#include <QStringList>
#include <string_view>

class QFont;

namespace pushlab::ui {

/// Any text as printable lines of at most `width` pixels. Its own line breaks are kept.
QStringList wrapped(std::string_view text, const QFont& font, int width);

/// The width of the longest line.
int widthOf(const QStringList& lines, const QFont& font);

}  // namespace pushlab::ui
