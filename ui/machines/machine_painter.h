#pragma once

#include "ui/machines/machine_layout.h"

class QPainter;

namespace pushlab::ui {

struct Theme;

/// What a diagram shows of a run. As it is made, it shows none.
struct MachineMarks {
  /// How often each transition has been taken; empty where there is no run.
  std::vector<std::size_t> taken;
  std::optional<std::size_t> state;
  std::optional<std::size_t> last;
  /// The transition that the user asks about.
  std::optional<std::size_t> picked;
};

void paintMachine(QPainter& painter, const MachineSpec& machine, const MachineLayout& layout, const Theme& colours,
                  const MachineMarks& marks = {});

}  // namespace pushlab::ui
