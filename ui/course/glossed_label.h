#pragma once

#include <QLabel>
#include <string>

namespace pushlab::ui {

/// A wrapped label in which each abbreviation explains itself under the pointer.
class GlossedLabel final : public QLabel {
 public:
  explicit GlossedLabel(const char* look = "");

  /// Text that has a lesson's markup, and an empty line between its paragraphs.
  void setProse(const std::string& text);
  /// One paragraph, in which every character stands for itself.
  void setPlain(const std::string& text);

 private:
  void changeEvent(QEvent* event) override;
  void render();

  std::string prose_;
};

}  // namespace pushlab::ui
