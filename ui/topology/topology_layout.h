#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "emulators/kernel/network_plan.h"

namespace pushlab::ui {

/// All that a layout depends on. Nodes go by their place in the plan, which runs from the servers to the phone.
struct TopologyGraph {
  TopologyGraph() = default;
  explicit TopologyGraph(const NetworkPlan& plan);

  bool operator==(const TopologyGraph&) const = default;

  std::size_t nodes = 0;
  /// How many nodes at the start of the plan are of one kind, and how many at its end.
  std::size_t leading = 0;
  std::size_t trailing = 0;
  /// Each pair of neighbours once, the lower first.
  std::vector<std::pair<std::size_t, std::size_t>> edges;
};

/// The nodes on a grid, with the plan's first at the left, its last at the right, short links and few crossings.
struct TopologyLayout {
  struct Cell {
    int column = 0;
    int row = 0;

    bool operator==(const Cell&) const = default;
  };

  /// The share of a cell that a node's box may fill. Links keep clear of this much.
  static constexpr double kBoxWidth = 0.56;
  static constexpr double kBoxHeight = 0.5;

  /// The same graph always gives the same layout.
  static TopologyLayout of(const TopologyGraph& graph);

  int columns = 1;
  int rows = 1;
  /// By node.
  std::vector<Cell> cells;
};

}  // namespace pushlab::ui
