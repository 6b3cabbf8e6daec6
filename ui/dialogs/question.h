#pragma once

#include <QString>
#include <functional>
#include <vector>

class QWidget;

namespace pushlab::ui {

struct Choice {
  QString title;
  std::function<void()> chosen;
};

/// The window over which a dialog is to open: the presenter while it is in front, or else `usual`.
QWidget* frontWindow(QWidget* usual);

/// Asks without waiting. Escape takes the first choice, and Enter the last.
void ask(QWidget* parent, const QString& question, const QString& detail, const std::vector<Choice>& choices);

}  // namespace pushlab::ui
