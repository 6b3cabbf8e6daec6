#pragma once

#include <QFont>
#include <QPolygon>
#include <QRect>
#include <QStringList>
#include <optional>
#include <vector>

#include "emulators/kernel/machine_spec.h"

namespace pushlab::ui {

/// Where the parts of a state diagram go. The states stand in one column, and each lists the events that leave it as it
/// is. Arrows between neighbours run straight. The others go down on the right and up on the left, with one track for
/// each target. Every event has a place of its own beside its source, inside all the tracks, so nothing can cross it.
struct MachineLayout {
  static constexpr int kLineHeight = 15;
  static constexpr int kHeadHeight = 28;
  /// Of an event's further lines, and of one inside a box, which has a loop before it.
  static constexpr int kIndent = 10;
  static constexpr int kLoopWidth = 16;

  struct Label {
    QRect rect;
    QStringList lines;
  };
  /// One for all the transitions from one state to another.
  struct Arrow {
    QPolygon points;
    std::vector<std::size_t> transitions;
  };

  static MachineLayout of(const MachineSpec& machine);
  static QFont stateFont();
  static QFont eventFont();

  std::optional<std::size_t> transitionAt(QPoint point) const;

  QSize size;
  /// By state.
  std::vector<QRect> boxes;
  /// By transition.
  std::vector<Label> labels;
  std::vector<Arrow> arrows;
  /// From the dot that marks the initial state to its box.
  QPolygon start;
};

std::size_t stateIndex(const MachineSpec& machine, std::string_view state);

}  // namespace pushlab::ui
