#include "sessions/verdict/agreement.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <set>

namespace pushlab {
namespace {

const char* nameOf(Tier tier) {
  switch (tier) {
    case Tier::Phone: return "the phone";
    case Tier::Serving: return "the serving node";
    case Tier::Relay: return "the S-GW";
    case Tier::Gateway:
    case Tier::Elsewhere: break;
  }
  return "the gateway";
}

/// All that is believed of one user.
class UserBeliefs {
 public:
  UserBeliefs(std::span<const Belief> beliefs, const Beliefs& all, const NetworkPlan& plan,
              std::set<std::string>& found)
      : beliefs_(beliefs), all_(all), plan_(plan), found_(found) {}

  void compare() {
    for (const Belief& belief : beliefs_) {
      if (belief.kind == Belief::Kind::Context) compareContext(belief);
      if (belief.kind == Belief::Kind::Attached) compareAttachment(belief);
      if (belief.kind == Belief::Kind::Absent && canAgree(Tier::Phone) && has(Belief::Kind::Attached, Tier::Phone))
        found_.insert(fmt::format("{} keeps {} for a phone that can be reached", holderOf(belief), belief.what));
    }
  }

 private:
  bool has(Belief::Kind kind, Tier tier) const {
    return std::ranges::any_of(beliefs_, [&](const Belief& one) { return one.kind == kind && one.tier == tier; });
  }
  /// A phone that is out of coverage cannot know what the network has done meanwhile.
  bool isUnheard() const { return has(Belief::Kind::Unheard, Tier::Phone); }
  bool canAgree(Tier tier) const {
    return std::ranges::count(all_.tiers, tier, &std::pair<NodeId, Tier>::second) > 0 &&
           std::ranges::count(all_.cutOff, tier) == 0 && (tier != Tier::Phone || !isUnheard());
  }
  std::string holderOf(const Belief& belief) const {
    return belief.tier == Tier::Phone ? nameOf(belief.tier) : plan_[belief.node].name;
  }

  void compareAttachment(const Belief& belief) {
    const Tier other = belief.tier == Tier::Phone ? Tier::Serving : Tier::Phone;
    if (canAgree(belief.tier) && canAgree(other) && !has(Belief::Kind::Attached, other))
      found_.insert(fmt::format("{} counts the user as attached, and {} does not", holderOf(belief), nameOf(other)));
  }

  void compareContext(const Belief& context) {
    if (!canAgree(context.tier)) return;
    for (const Tier tier : {Tier::Phone, Tier::Serving, Tier::Relay, Tier::Gateway}) {
      if (!canAgree(tier)) continue;
      std::size_t twins = 0;
      for (const Belief& other : beliefs_) {
        if (other.kind != context.kind || other.tier != tier || other.number != context.number) continue;
        ++twins;
        if (tier > context.tier && !other.address.empty() && !context.address.empty() &&
            other.address != context.address) {
          found_.insert(fmt::format("{} and {} have different addresses", holderOf(context), holderOf(other)));
        }
      }
      if (twins > 1) found_.insert(fmt::format("{} has one context twice", nameOf(tier)));
      if (twins > 0) continue;
      found_.insert(fmt::format("{} has a context that {} lacks", holderOf(context), nameOf(tier)));
      return;
    }
  }

  std::span<const Belief> beliefs_;
  const Beliefs& all_;
  const NetworkPlan& plan_;
  std::set<std::string>& found_;
};

}  // namespace

Beliefs beliefsIn(const Simulation& simulation) {
  Beliefs beliefs;
  for (std::size_t i = 0; i < simulation.plan().nodes.size(); ++i)
    simulation.node(static_cast<NodeId>(i)).tell(beliefs);
  // Those who are cut off can neither learn nor tell.
  const NetworkPlan& plan = simulation.plan();
  for (std::size_t i = 0; i < plan.links.size(); ++i) {
    if (!simulation.isCut(static_cast<LinkId>(i))) continue;
    const auto isEnd = [&](const auto& entry) {
      return entry.second != Tier::Elsewhere &&
             (entry.first == plan[plan.links[i].a].node || entry.first == plan[plan.links[i].b].node);
    };
    Tier nearer = Tier::Elsewhere;
    Tier further = Tier::Phone;
    for (const auto& entry : beliefs.tiers | std::views::filter(isEnd)) {
      nearer = std::min(nearer, entry.second);
      further = std::max(further, entry.second);
    }
    if (nearer < further) beliefs.cutOff.push_back(nearer == Tier::Phone ? nearer : further);
  }
  std::ranges::stable_sort(beliefs.all, {}, &Belief::user);
  return beliefs;
}

std::vector<std::string> disagreementsAmong(const Beliefs& beliefs, const NetworkPlan& plan) {
  std::set<std::string> found;
  for (auto first = beliefs.all.begin(); first != beliefs.all.end();) {
    const auto end = std::find_if(first, beliefs.all.end(), [&](const Belief& one) { return one.user != first->user; });
    UserBeliefs({first, end}, beliefs, plan, found).compare();
    first = end;
  }
  return {found.begin(), found.end()};
}

}  // namespace pushlab
