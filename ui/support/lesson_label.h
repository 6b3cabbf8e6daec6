#pragma once

#include <QLabel>

namespace pushlab::ui {

/// A line for each abbreviation in a text, as "PDP: Packet Data Protocol. …". Empty if it has none.
QString abbreviationsIn(const QString& text);

/// A wrapped paragraph whose abbreviations explain themselves on hover. Its text is never taken for HTML.
class LessonLabel final : public QLabel {
 public:
  explicit LessonLabel(const char* look = "");

  /// It hides itself while it is empty.
  void showPlain(const QString& text);
  void showMarkup(std::string_view text);

 private:
  void changeEvent(QEvent* event) override;

  std::string markup_;
};

}  // namespace pushlab::ui
