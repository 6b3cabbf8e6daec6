#pragma once

#include <QAbstractScrollArea>
#include <vector>

#include "sessions/editing/packet_edit.h"
#include "ui/support/signal.h"

namespace pushlab::ui {

/// Octets in hexadecimal and as characters, with a cursor. Typing overwrites, Insert adds an octet, and Delete and
/// Backspace take one away. It only asks for each change: the owner makes it, and presents the result.
class HexEditor final : public QAbstractScrollArea {
 public:
  HexEditor();

  Signal<OctetEdit> edited;
  /// The user has clicked the octet with this offset.
  Signal<std::size_t> picked;

  /// `changed` has a flag for each octet.
  void present(Bytes octets, std::vector<bool> changed);
  /// Marks a field, and if asked brings the cursor into it.
  void mark(std::size_t start, std::size_t length, bool moveCursor);
  void insertOctet();
  void deleteOctet();

  bool isChanged(std::size_t offset) const { return offset < changed_.size() && changed_[offset]; }
  /// Where an octet's digits are in the viewport.
  QRect digitsRect(std::size_t offset) const;
  QRect characterRect(std::size_t offset) const;

 private:
  QSize minimumSizeHint() const override;
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

  void type(char character);
  void moveTo(std::ptrdiff_t offset);
  void fitScrollBar();
  int widthFor(std::size_t octetsPerLine) const;
  std::size_t octetsPerLine() const;

  Bytes octets_;
  std::vector<bool> changed_;
  std::size_t markStart_ = 0;
  std::size_t markLength_ = 0;
  /// One past the last octet is where typing appends.
  std::size_t cursor_ = 0;
  bool onLowDigit_ = false;
  bool inCharacters_ = false;
  QFont font_;
  int characterWidth_;
};

}  // namespace pushlab::ui
