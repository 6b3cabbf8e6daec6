#include "ui/machines/machine_panel.h"

#include <QAbstractItemView>
#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QScrollArea>

#include "sessions/support/printable.h"
#include "ui/machines/machine_follower.h"
#include "ui/machines/machine_view.h"
#include "ui/model/chart/chart_selection.h"
#include "ui/panels/run_panel.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// More records have entered the states after the first than have left them, besides the one that is lit.
bool hasOtherRecords(const MachineSpec& machine, const MachineMarks& marks) {
  std::vector<std::ptrdiff_t> records(machine.states.size());
  for (std::size_t i = 0; i < marks.taken.size(); ++i) {
    records[stateIndex(machine, machine.transitions[i].from)] -= static_cast<std::ptrdiff_t>(marks.taken[i]);
    records[stateIndex(machine, machine.transitions[i].to)] += static_cast<std::ptrdiff_t>(marks.taken[i]);
  }
  if (marks.state) --records[*marks.state];
  return std::any_of(records.begin() + 1, records.end(), [](std::ptrdiff_t count) { return count > 0; });
}

class MachinePanel final : public RunPanel {
 public:
  MachinePanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection)
      : RunPanel(run, chart), selection_(selection), follower_(chart) {
    arrange();
    held_->setToolTip("Keep to this machine, whichever message is selected");
    connect(nodes_, &QComboBox::activated, this, [this] { hold(0); });
    connect(machines_, &QComboBox::activated, this, [this](int machine) { hold(machine); });
    connect(held_, &QCheckBox::clicked, this, [this](bool held) {
      if (held) return hold(machines_->currentIndex());
      follower_.release();
      refreshSoon();
    });
    view_->picked.listen([this] { refreshSoon(); });
    selection.changed.listen([this] { refreshSoon(); });
    chart.retraced.listen([this] {
      follower_.forgetTrace();
      refreshSoon();
    });
  }

 private:
  void arrange() {
    constexpr int kSideWidth = 216;
    auto* words = new QWidget;
    auto* lines = new QVBoxLayout(words);
    lines->setContentsMargins(0, 2, 4, 4);
    lines->setSpacing(4);
    for (QLabel* label : {when_, transition_, reason_, clause_, remark_}) lines->addWidget(label);
    lines->addStretch();
    transition_->setStyleSheet("font-size: 12px; font-weight: 600;");
    reason_->setStyleSheet("font-size: 12px;");

    auto* side = new QWidget;
    side->setFixedWidth(kSideWidth);
    auto* grid = new QGridLayout(side);
    grid->setContentsMargins(10, 6, 0, 0);
    grid->setVerticalSpacing(4);
    grid->addWidget(nodes_, 0, 0);
    grid->addWidget(held_, 0, 1);
    grid->addWidget(machines_, 1, 0, 1, 2);
    grid->addWidget(scrolling(words), 2, 0, 1, 2);
    grid->setColumnStretch(0, 1);
    for (QComboBox* box : {nodes_, machines_}) {
      box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
      box->setMaxVisibleItems(30);
    }
    nodes_->setPlaceholderText("Node");
    machines_->setPlaceholderText("Machine");

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(side);
    layout->addWidget(view_, 1);
    setFocusProxy(view_);
  }

  void hold(int machine) {
    if (!run().isOpen() || !chart().isOpen()) return;
    // Another scenario may have been opened while a list was down.
    const auto node = static_cast<std::size_t>(nodes_->currentData().toInt());
    const auto& nodes = chart().plan().nodes;
    if (node < nodes.size() && static_cast<std::size_t>(machine) < nodes[node].kind->machines.size()) {
      follower_.hold({static_cast<NodeId>(node), static_cast<std::size_t>(machine)});
    }
    refresh();
  }

  void refresh() override {
    if (!chart().isOpen() || chart().isCapture()) return;
    const auto row = selection_.row();
    const auto present = *run().present();
    const bool inFuture = row && chart().rows()[*row].frame > present.frame;
    const auto shown = follower_.follow(row, inFuture ? chart().trace().happenings().size() : present.happenings);
    showChoice(shown);
    for (QLabel* label : {when_, transition_, reason_, clause_, remark_}) label->clear();
    if (shown) {
      view_->present(*shown->spec, shown->marks());
      describe(*shown);
    } else {
      view_->showOnly("No state machine has moved yet. Step or run, or choose a node to see its machines.");
    }
    for (QLabel* label : {when_, transition_, reason_, clause_, remark_}) label->setHidden(label->text().isEmpty());
  }

  /// Leaves a list alone if it can, since it may be open.
  static void offer(QComboBox& box, const std::vector<std::pair<QString, int>>& entries, int chosen) {
    std::vector<std::pair<QString, int>> offered;
    for (int i = 0; i < box.count(); ++i) offered.emplace_back(box.itemText(i), box.itemData(i).toInt());
    if (offered != entries) {
      box.clear();
      for (const auto& [title, number] : entries) box.addItem(title, number);
    }
    box.setCurrentIndex(box.findData(chosen));
  }

  void showChoice(const std::optional<MachineFollower::Shown>& shown) {
    // The run must not move the entry that the user is about to choose.
    if (nodes_->view()->isVisible() || machines_->view()->isVisible()) return;
    std::vector<std::pair<QString, int>> nodes;
    std::vector<std::pair<QString, int>> machines;
    for (std::size_t i = 0; i < chart().plan().nodes.size(); ++i) {
      const auto node = static_cast<NodeId>(i);
      const MachineList& own = chart().plan()[node].kind->machines;
      if (!own.empty()) nodes.emplace_back(toQt(printable(chart().lifelines().title(node), 40)), raw(node));
      if (!shown || shown->which.node != node) continue;
      for (const MachineSpec* machine : own) machines.emplace_back(toQt(machine->name), machines.size());
    }
    offer(*nodes_, nodes, shown ? raw(shown->which.node) : -1);
    offer(*machines_, machines, shown ? static_cast<int>(shown->which.machine) : -1);
    machines_->setToolTip(shown ? plainToolTip(toQt(shown->spec->help) + "\n" + toQt(shown->spec->clause)) : "");
    machines_->setEnabled(shown.has_value());
    held_->setEnabled(shown.has_value());
    held_->setChecked(follower_.isHeld());
  }

  void describe(const MachineFollower::Shown& shown) {
    const auto& [taken, last, restarted] = shown.progress;
    if (const auto picked = view_->marks().picked) {
      when_->setText(taken[*picked] == 0 ? "Not taken so far" : "Taken " + counted(taken[*picked], "time") + " so far");
      return describe(shown.spec->transitions[*picked]);
    }
    if (!last) {
      when_->setText("No transition so far");
      reason_->setText(toQt(shown.spec->help) + ".");
      return clause_->setText(toQt(shown.spec->clause));
    }
    const TracedHappening& happening = chart().trace().happenings()[last->happening];
    using Link = MachineFollower::Link;
    when_->setText(shown.link == Link::Sent       ? "Before this message was sent"
                   : shown.link == Link::Received ? "When this message arrived"
                                                  : "Last moved at " + seconds(happening.time));
    describe(shown.spec->transitions[last->transition]);
    if (restarted) {
      remark_->setText("The node has restarted since, so no state is lit.");
    } else if (chart().hasCrowd() && !chart().setup().subscriber) {
      const SubscriberId whose = happening.origin.subscriber;
      remark_->setText(QString("Lit for the record that moved last%1. Ctrl+L follows one subscriber.")
                           .arg(whose == SubscriberId::None ? "" : ", of #" + QString::number(raw(whose) + 1)));
    } else if (hasOtherRecords(*shown.spec, view_->marks())) {
      remark_->setText("Lit for the record that moved last. This machine has run for others too.");
    }
  }

  void describe(const Transition& transition) {
    transition_->setText(titleOf(transition));
    reason_->setText(toQt(transition.reason));
    clause_->setText(toQt(transition.clause));
  }

  ChartSelection& selection_;
  MachineFollower follower_;
  QComboBox* nodes_ = named(new QComboBox, "Machine's node");
  QComboBox* machines_ = named(new QComboBox, "Machine");
  QCheckBox* held_ = named(new QCheckBox("Hold"), "Hold this machine");
  QLabel* when_ = named(paragraph("muted"), "Transition's occasion");
  QLabel* transition_ = named(paragraph(), "Transition");
  QLabel* reason_ = named(paragraph(), "Transition's reason");
  QLabel* clause_ = named(paragraph("clause"), "Transition's clause");
  QLabel* remark_ = named(paragraph("muted"), "Machine's remark");
  MachineView* view_ = named(new MachineView, "State diagram");
};

}  // namespace

QWidget* makeMachinePanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection) {
  return new MachinePanel(run, chart, selection);
}

}  // namespace pushlab::ui
