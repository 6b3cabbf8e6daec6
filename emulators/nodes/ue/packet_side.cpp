#include "emulators/nodes/ue/packet_side.h"

namespace pushlab::ue {

struct PacketSide::Parts {
  Node& node;
  Sessions& sessions;
};

SettingList PacketSide::settings() { return joined({Sessions::settings(), Mobility::settings()}); }

SettingList PacketSide::subscriberSettings() { return {}; }

std::vector<const Action*> PacketSide::actions() { return joined<Action>({Mobility::actions(), Sessions::actions()}); }

PacketSide::PacketSide(Node& node, Sessions& sessions) : parts_(std::make_unique<Parts>(Parts{node, sessions})) {}

PacketSide::~PacketSide() = default;

}  // namespace pushlab::ue
