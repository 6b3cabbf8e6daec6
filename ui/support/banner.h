#pragma once

#include <QWidget>
#include <functional>

class QFrame;
class QLabel;

namespace pushlab::ui {

/// A strip above a chart, with a sentence and a button that closes it. It starts hidden.
class Banner final : public QWidget {
 public:
  /// `closing` names the button.
  Banner(const QString& name, const QString& closing, std::function<void()> close);

  void say(const QString& text, bool isWarning);

 private:
  QFrame* strip_;
  QLabel* text_;
};

}  // namespace pushlab::ui
