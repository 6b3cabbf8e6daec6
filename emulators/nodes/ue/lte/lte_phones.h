#pragma once

#include "emulators/kernel/node.h"

/// The phones of a `ue` node that is linked to an MME.
namespace pushlab::ue::lte {

SettingList settings();
SettingList subscriberSettings();
std::vector<const Action*> actions();

/// Null if the node has no link to an MME.
std::unique_ptr<Node> makePhones(Simulation& simulation, NodeId id);
/// For a node of other phones: has it say that they lack these actions.
void declineActions(Node& node);

}  // namespace pushlab::ue::lte
