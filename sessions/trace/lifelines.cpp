#include "sessions/trace/lifelines.h"

namespace pushlab {

Lifelines::Lifelines(const NetworkPlan& plan, const std::vector<Lifeline>& choices)
    : columns_(plan.nodes.size()), titles_(plan.nodes.size()), shortTitles_(plan.nodes.size()) {
  std::vector<bool> placed(plan.nodes.size());
  const auto place = [&](const Lifeline& choice) {
    const auto node = plan.findNode(choice.node);
    if (!node || placed[raw(*node)]) return;
    placed[raw(*node)] = true;
    all_.push_back(choice);
    titles_[raw(*node)] = choice.title.empty() ? plan[*node].title : choice.title;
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
