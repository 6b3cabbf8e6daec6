#pragma once

#include <QAbstractScrollArea>

#include "emulators/base/bytes.h"
#include "ui/support/signal.h"

namespace pushlab::ui {

/// Octets in hexadecimal and as characters, with one range marked.
class BytesView final : public QAbstractScrollArea {
 public:
  BytesView();

  /// The user has pointed at the octet with this offset.
  Signal<std::size_t> picked;

  void present(Bytes octets, std::size_t markStart = 0, std::size_t markLength = 0);
  ByteView marked() const { return ByteView(octets_).subspan(markStart_, markLength_); }
  /// Where an octet's digits are in the viewport.
  QRect digitsRect(std::size_t offset) const;

 private:
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

  int digitsLeft(int column) const;
  int octetsPerLine() const;
  QRect characterRect(std::size_t offset) const;
  std::pair<std::size_t, std::size_t> visibleRange() const;
  void fitScrollBar();

  Bytes octets_;
  std::size_t markStart_ = 0;
  std::size_t markLength_ = 0;
  QFont font_;
  int characterWidth_;
};

}  // namespace pushlab::ui
