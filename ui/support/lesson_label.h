#pragma once

#include <QLabel>

namespace pushlab::ui {

/// A line for each abbreviation in a text, as "PDP: Packet Data Protocol. …". Empty if it has none.
QString abbreviationsIn(const QString& text);

/// A lesson's markup as HTML, in which each abbreviation is a link that looks like the text around it.
QString glossedHtml(std::string_view text, const QColor& ink);
/// Has those links explain themselves under the pointer.
void glossOnHover(QLabel* label);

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
