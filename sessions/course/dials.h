#pragma once

#include "sessions/scenario/scenario.h"

namespace pushlab {

/// One value of a network that `--set OWNER.SETTING` reaches.
struct Dial {
  /// A node, a link or a group of subscribers.
  std::string owner;
  std::string setting;
  /// Tells apart the dials of one name: the APN, the two ends of a link, or the row of a list of subscribers.
  std::string instance;
  /// Spelt in one way, so that 60s equals 1min.
  std::string value;
  std::string_view help;
  /// It is a duration of a node.
  bool isTimer = false;
  bool isForOneApn = false;

  /// As `--set` takes it.
  std::string key() const { return owner + (isForOneApn ? ".apns." + instance : "") + "." + setting; }
};

/// All of them, whether given or left at their defaults. Those for one APN are there only if given.
std::vector<Dial> dialsOf(const Scenario& scenario);

/// The value in the spelling of Dial::value.
std::string spelling(const Settings& settings, const SettingSpec& spec);
/// As "ggsn and hlr", in alphabetical order.
std::string endsOf(const LinkPlan& link, const NetworkPlan& plan);

}  // namespace pushlab
