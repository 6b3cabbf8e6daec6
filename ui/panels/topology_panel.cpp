#include "ui/panels/topology_panel.h"

#include <QBoxLayout>

#include "ui/commands/network_commands.h"
#include "ui/model/chart/chart_model.h"
#include "ui/model/chart/chart_selection.h"
#include "ui/model/run/current_run.h"
#include "ui/topology/topology_view.h"

namespace pushlab::ui {

TopologyPanel::TopologyPanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, Commands* commands)
    : run_(run), chart_(chart), selection_(selection), view_(new TopologyView), followsSelection_(commands != nullptr) {
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(view_);
  run.opened.listen([this] { stale_ = true; });
  if (commands == nullptr) {
    view_->setAttribute(Qt::WA_TransparentForMouseEvents);
    view_->setFocusPolicy(Qt::NoFocus);
    return;
  }
  setFocusProxy(view_);
  view_->nodeMenuWanted = [commands](NodeId node, QPoint place) { showNodeMenu(*commands, node, place); };
  view_->linkMenuWanted = [commands](LinkId link, QPoint place) { showLinkMenu(*commands, link, place); };
  view_->nodeClicked = [this](NodeId node) { view_->nodeMenuWanted(node, QCursor::pos()); };
  view_->linkClicked = [this](LinkId link) { view_->linkMenuWanted(link, QCursor::pos()); };
  chart.changed.listen([this] { showRow(selection_.row()); });
  selection.changed.listen([this] { showRow(selection_.row()); });
}

void TopologyPanel::showEvent(QShowEvent* /*event*/) {
  if (followsSelection_) showRow(selection_.row());
}

void TopologyPanel::showRow(std::optional<std::size_t> row) {
  if (!isVisible() || !run_.isOpen()) return;
  const NetworkPlan& plan = run_.plan();
  if (std::exchange(stale_, false) || lifelines_ != chart_.setup().lifelines) {
    lifelines_ = chart_.setup().lifelines;
    view_->setNetwork(plan, chart_.lifelines());
  }
  std::set<LinkId> cut;
  for (std::size_t i = 0; i < plan.links.size(); ++i) {
    if (run_.session().simulation().isCut(static_cast<LinkId>(i))) cut.insert(static_cast<LinkId>(i));
  }
  view_->setCut(std::move(cut));
  row ? view_->showMessage(chart_.rows(), chart_.rows()[*row], chart_.trace()) : view_->clearMessage();
}

}  // namespace pushlab::ui
