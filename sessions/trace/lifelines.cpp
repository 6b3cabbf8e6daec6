#include "sessions/trace/lifelines.h"

#include <algorithm>

#include "emulators/kernel/node_kind.h"

namespace pushlab {
namespace {

/// The phones' node holds their base stations too.
std::string fullTitleOf(NodeId node, const NetworkPlan& plan) {
  const NodePlan& own = plan[node];
  if (own.kind->name != "ue" || own.title != own.kind->title) return own.title;
  const auto isLinkedTo = [&](std::string_view kind) {
    return std::ranges::any_of(plan.links, [&](const LinkPlan& link) {
      const auto [one, other] = std::pair(plan[link.a].node, plan[link.b].node);
      return (one == node && plan[other].kind->name == kind) || (other == node && plan[one].kind->name == kind);
    });
  };
  const bool hasBss = isLinkedTo("sgsn") || isLinkedTo("msc");
  return own.title + (isLinkedTo("mme") ? (hasBss ? ", BSS and eNB" : " and eNB") : hasBss ? " and BSS" : "");
}

}  // namespace

Lifelines::Lifelines(const NetworkPlan& plan, const std::vector<Lifeline>& choices)
    : columns_(plan.nodes.size()), titles_(plan.nodes.size()), shortTitles_(plan.nodes.size()) {
  std::vector<bool> placed(plan.nodes.size());
  const auto place = [&](const Lifeline& choice) {
    const auto node = plan.findNode(choice.node);
    if (!node || placed[raw(*node)]) return;
    placed[raw(*node)] = true;
    all_.push_back(choice);
    titles_[raw(*node)] = choice.title.empty() ? fullTitleOf(*node, plan) : choice.title;
    shortTitles_[raw(*node)] = choice.title.empty() ? plan[*node].name : choice.title;
    if (choice.hidden) {
      hiddenMask_ |= std::uint64_t{1} << raw(*node);
    } else {
      columns_[raw(*node)] = shown_.size();
      shown_.push_back(*node);
    }
  };
  for (const Lifeline& choice : choices) place(choice);
  for (const NodePlan& node : plan.nodes) place({.node = node.name});
}

}  // namespace pushlab
