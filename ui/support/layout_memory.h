#pragma once

class QSettings;
class QWidget;

// A window's size and place, the theme, and the state of its splitters and tabs, which are known by their names.
namespace pushlab::ui {

void saveLayout(const QWidget& window, QSettings& settings);
void restoreLayout(QWidget& window, const QSettings& settings);

}  // namespace pushlab::ui
