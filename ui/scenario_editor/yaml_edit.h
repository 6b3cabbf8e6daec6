#pragma once

#include <QPlainTextEdit>

class QSyntaxHighlighter;

namespace pushlab::ui {

/// An editor for YAML, with colours, line numbers and one line that can be marked as wrong.
class YamlEdit final : public QPlainTextEdit {
 public:
  YamlEdit();

  /// From 1; zero marks none.
  void markLine(int line);
  int markedLine() const { return marked_; }
  void goToLine(int line);

 private:
  bool eventFilter(QObject* watched, QEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void changeEvent(QEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void drawNumbers();

  QWidget* numbers_;
  QSyntaxHighlighter* colours_;
  int marked_ = 0;
};

}  // namespace pushlab::ui
