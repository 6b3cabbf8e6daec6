#include "ui/topology/topology_layout.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace pushlab::ui {
namespace {

using Cell = TopologyLayout::Cell;
using Edge = std::pair<std::size_t, std::size_t>;

constexpr double kCostOfCrossing = 9;
constexpr double kCostOfPassingThrough = 60;
constexpr double kCostOfSlope = 0.6;
constexpr double kCostOfRunningBackwards = 0.7;

/// Twice the signed area of the triangle.
int turn(Cell a, Cell b, Cell c) {
  return (b.column - a.column) * (c.row - a.row) - (b.row - a.row) * (c.column - a.column);
}

bool cross(Cell a, Cell b, Cell c, Cell d) {
  return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}

bool passesThrough(Cell a, Cell b, Cell node) {
  if (node == a || node == b || (node.column - a.column) * (node.column - b.column) > 0 ||
      (node.row - a.row) * (node.row - b.row) > 0) {
    return false;
  }
  return 2 * std::abs(turn(a, b, node)) < TopologyLayout::kBoxWidth * std::abs(b.row - a.row) +
                                              TopologyLayout::kBoxHeight * std::abs(b.column - a.column);
}

/// Simulated annealing, in which a move takes one node to another cell and swaps it with whatever is there.
class Search {
 public:
  explicit Search(const TopologyGraph& graph)
      : graph_(graph),
        rows_(graph.nodes <= 11   ? 3
              : graph.nodes <= 24 ? 4
                                  : 6),
        left_(std::min(graph.leading, static_cast<std::size_t>(rows_))),
        right_(std::min(graph.trailing, static_cast<std::size_t>(rows_))),
        columns_(2 + static_cast<int>(std::ceil(1.7 * static_cast<double>(graph.nodes - left_ - right_) / rows_))),
        cells_(graph.nodes) {
    std::vector<int> filled(static_cast<std::size_t>(columns_));
    for (std::size_t node = 0; node < graph.nodes; ++node) {
      auto column = static_cast<std::size_t>(columnsFor(node).first);
      while (filled[column] == rows_) ++column;
      cells_[node] = {static_cast<int>(column), filled[column]++};
    }
  }

  TopologyLayout run() {
    constexpr int kRounds = 5;
    // A small network with a hub may need more before no link runs through a node.
    const int mostRounds = graph_.nodes <= 24 ? 40 : kRounds;
    const int moves = std::min(5'000, 300 * static_cast<int>(graph_.nodes));
    std::vector<Cell> best = cells_;
    // Costs count from that of the first arrangement.
    double cost = 0;
    double leastCost = 0;
    for (int step = 0; step < mostRounds * moves; ++step) {
      if (step >= kRounds * moves && step % moves == 0 && isClear(best)) break;
      const double temperature = 14 * std::pow(0.015, static_cast<double>(step % moves) / moves);
      cost += tryMove(temperature);
      if (cost < leastCost - 1e-6) {
        leastCost = cost;
        best = cells_;
      }
    }
    const auto [top, bottom] = std::ranges::minmax(best, {}, &Cell::row);
    for (Cell& cell : best) cell.row -= top.row;
    return {columns_, bottom.row - top.row + 1, best};
  }

 private:
  std::pair<int, int> columnsFor(std::size_t node) const {
    if (node < left_) return {0, 0};
    if (node >= graph_.nodes - right_) return {columns_ - 1, columns_ - 1};
    return {1, columns_ - 2};
  }

  bool isClear(const std::vector<Cell>& cells) const {
    return std::ranges::none_of(graph_.edges, [&](const Edge& edge) {
      return std::ranges::any_of(cells,
                                 [&](Cell cell) { return passesThrough(cells[edge.first], cells[edge.second], cell); });
    });
  }

  /// The standard fixes this generator's output, but not that of its distributions.
  int below(int limit) { return static_cast<int>(random_() % static_cast<unsigned>(limit)); }

  /// Returns the change in cost.
  double tryMove(double temperature) {
    const auto node = static_cast<std::size_t>(below(static_cast<int>(graph_.nodes)));
    const auto [first, last] = columnsFor(node);
    const Cell from = cells_[node];
    const Cell to{first + below(last - first + 1), below(rows_)};
    if (to == from) return 0;
    const auto occupant = std::ranges::find(cells_, to);
    const std::size_t other = occupant == cells_.end() ? node : static_cast<std::size_t>(occupant - cells_.begin());

    const double before = costAround(node, other);
    cells_[other] = from;
    cells_[node] = to;
    const double change = costAround(node, other) - before;
    constexpr int kGrain = 1'000'000;
    if (change <= 0 || below(kGrain) < kGrain * std::exp(-change / temperature)) return change;
    cells_[other] = to;
    cells_[node] = from;
    return 0;
  }

  /// Those terms of the whole cost that depend on where these two nodes are.
  double costAround(std::size_t one, std::size_t other) const {
    const auto moves = [&](const Edge& edge) {
      return edge.first == one || edge.second == one || edge.first == other || edge.second == other;
    };
    double cost = 0;
    for (const Edge& edge : graph_.edges) {
      const Cell a = cells_[edge.first];
      const Cell b = cells_[edge.second];
      if (!moves(edge)) {
        cost += kCostOfPassingThrough *
                (passesThrough(a, b, cells_[one]) + (other != one && passesThrough(a, b, cells_[other])));
        continue;
      }
      const int across = b.column - a.column;
      const int down = b.row - a.row;
      cost += across * across + 0.8 * down * down + (across != 0 && down != 0 ? kCostOfSlope : 0) +
              (across < 0 ? kCostOfRunningBackwards : 0);
      for (const Cell cell : cells_) cost += passesThrough(a, b, cell) ? kCostOfPassingThrough : 0;
      for (const Edge& second : graph_.edges) {
        if (cross(a, b, cells_[second.first], cells_[second.second]))
          cost += moves(second) ? kCostOfCrossing / 2 : kCostOfCrossing;
      }
    }
    return cost;
  }

  const TopologyGraph& graph_;
  int rows_;
  /// How many nodes keep to the first column, and to the last.
  std::size_t left_;
  std::size_t right_;
  int columns_;
  std::vector<Cell> cells_;
  std::minstd_rand random_;
};

}  // namespace

TopologyGraph::TopologyGraph(const NetworkPlan& plan) : nodes(plan.nodes.size()) {
  while (leading + 1 < nodes && plan.nodes[leading].kind == plan.nodes.front().kind) ++leading;
  while (leading + trailing < nodes && plan.nodes[nodes - 1 - trailing].kind == plan.nodes.back().kind) ++trailing;
  for (const LinkPlan& link : plan.links) {
    const std::size_t a = raw(plan[link.a].node);
    const std::size_t b = raw(plan[link.b].node);
    const Edge edge{std::min(a, b), std::max(a, b)};
    if (a != b && std::ranges::find(edges, edge) == edges.end()) edges.push_back(edge);
  }
}

TopologyLayout TopologyLayout::of(const TopologyGraph& graph) {
  return graph.nodes < 2 ? TopologyLayout{.cells = std::vector<Cell>(graph.nodes)} : Search(graph).run();
}

}  // namespace pushlab::ui
