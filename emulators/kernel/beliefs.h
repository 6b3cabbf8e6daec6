#pragma once

#include <vector>

#include "emulators/kernel/subscribers.h"

namespace pushlab {

/// Where on the way from a server to a phone a node stands. The serving node is an SGSN or an MME, the relay an S-GW.
enum class Tier : std::uint8_t { Phone, Serving, Relay, Gateway, Elsewhere };

/// One thing that a node holds true of a user, in terms that can be compared with another node's.
struct Belief {
  enum class Kind : std::uint8_t {
    /// The phone is on, and out of coverage.
    Unheard,
    Attached,
    /// `number` is its NSAPI or bearer identity. `address` is empty at a node that does not learn it.
    Context,
    /// A flag says that the user cannot be reached, or something waits for the user's return. `what` names it.
    Absent,
  };

  Kind kind{};
  Tier tier{};
  NodeId node{};
  SubscriberId user{};
  std::uint8_t number = 0;
  IpAddress address;
  const char* what = "";
};

struct Beliefs {
  std::vector<Belief> all;
  std::vector<std::pair<NodeId, Tier>> tiers;
  /// Those behind a link that is cut.
  std::vector<Tier> cutOff;
};

/// Takes one node's beliefs. A user is given by id, IMSI or MSISDN, and one who is no subscriber is left out.
class BeliefWriter {
 public:
  BeliefWriter(Beliefs& beliefs, Tier tier, NodeId node, const SubscriberBase& subscribers)
      : beliefs_(beliefs), tier_(tier), node_(node), subscribers_(subscribers) {}

  void unheard(SubscriberId user) { add(user, {.kind = Belief::Kind::Unheard}); }
  void attached(SubscriberId user) { add(user, {.kind = Belief::Kind::Attached}); }
  void context(auto user, std::uint8_t number, IpAddress address) {
    add(user, {.kind = Belief::Kind::Context, .number = number, .address = address});
  }
  /// `what` is a literal, such as "the MNRG flag".
  void absent(auto user, const char* what) { add(user, {.kind = Belief::Kind::Absent, .what = what}); }

 private:
  void add(SubscriberId user, Belief belief) {
    belief.tier = tier_;
    belief.node = node_;
    belief.user = user;
    beliefs_.all.push_back(belief);
  }
  void add(auto number, const Belief& belief) {
    if (const auto user = subscribers_.find(number)) add(*user, belief);
  }

  Beliefs& beliefs_;
  Tier tier_;
  NodeId node_;
  const SubscriberBase& subscribers_;
};

}  // namespace pushlab
