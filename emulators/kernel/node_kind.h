#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include <algorithm>
#include "emulators/kernel/ids.h"
#include "emulators/kernel/machine_spec.h"
#include "emulators/kernel/settings.h"

namespace pushlab {

class Node;
class Simulation;

/// Something that the world can make a node do for some subscribers: switch a phone on, push a text.
struct Action {
  enum class Effect { Other, Push };

  std::string_view name;
  /// For a button or a menu.
  std::string_view title;
  std::string_view help;
  SettingList arguments;
  Effect effect = Effect::Other;
};

/// What a kind of node says about itself. The scenario reader, the console and the docs all work from this.
struct NodeKind {
  std::string_view name;
  /// For a lifeline.
  std::string_view title;
  std::string_view help;
  /// Timers too: each one's duration is a setting.
  SettingList settings;
  std::vector<const Action*> actions;
  /// What it needs to know of each subscriber. These are keys of a group, and end up in SubscriberGroup::profile.
  SettingList subscriberSettings;
  /// Those of its transports too.
  MachineList machines;
  std::unique_ptr<Node> (*make)(Simulation&, NodeId) = nullptr;
  /// The multicast group that it belongs to, if any. Of several members next to a sender, the first gets the packet.
  IpAddress group;
  /// It stands for all that is not in the lab, and so is its neighbours' default route.
  bool isOutside = false;
};

template <typename ConcreteNode>
std::unique_ptr<Node> makeNode(Simulation& simulation, NodeId id) {
  return std::make_unique<ConcreteNode>(simulation, id);
}

/// Joins the settings, the actions or the machines of the parts that a node is made of. They may share some.
template <typename Item = SettingSpec>
std::vector<const Item*> joined(std::initializer_list<std::type_identity_t<std::vector<const Item*>>> lists) {
  std::vector<const Item*> all;
  for (const auto& list : lists) {
    std::ranges::copy_if(list, std::back_inserter(all),
                         [&](const Item* item) { return std::ranges::count(all, item) == 0; });
  }
  return all;
}

}  // namespace pushlab
