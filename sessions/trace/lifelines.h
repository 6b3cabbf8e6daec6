#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sessions/trace/chart_setup.h"

namespace pushlab {

/// The user's choices about lifelines, applied to one network. It keeps no reference to either.
class Lifelines {
 public:
  explicit Lifelines(const NetworkPlan& plan, const std::vector<Lifeline>& choices = {});

  /// From left to right.
  const std::vector<NodeId>& shown() const { return shown_; }
  /// The node's place in shown(), unless it is hidden.
  std::optional<std::size_t> column(NodeId node) const { return columns_[raw(node)]; }
  /// The user's title for the node, or else its own.
  const std::string& title(NodeId node) const { return titles_[raw(node)]; }
  /// The user's title for the node, or else its name in the scenario.
  const std::string& shortTitle(NodeId node) const { return shortTitles_[raw(node)]; }
  /// One bit for each hidden node, as ChartFilter takes it.
  std::uint64_t hiddenMask() const { return hiddenMask_; }
  /// Every node once, in order, with the choices made for it.
  const std::vector<Lifeline>& all() const { return all_; }

 private:
  std::vector<Lifeline> all_;
  std::vector<NodeId> shown_;
  std::vector<std::optional<std::size_t>> columns_;
  std::vector<std::string> titles_;
  std::vector<std::string> shortTitles_;
  std::uint64_t hiddenMask_ = 0;
};

}  // namespace pushlab
