#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

#include "ui/dialogs/settings_form.h"
#include "ui/model/chart/chart_selection.h"
#include "ui/model/run/run_editor.h"
#include "ui/panels/panels.h"
#include "ui/panels/run_panel.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// Offers each action of each node whose effect is a push, to the subscriber on the phone panel.
class PushPanel final : public RunPanel {
 public:
  PushPanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, RunEditor& editor)
      : RunPanel(run, chart), selection_(selection), editor_(editor) {
    setLook(send_, "primary");
    send_->setIcon(icon("send", &Theme::onAccent));
    QLabel* method = plainLabel("muted", "method");
    method->setMinimumWidth(64);
    auto* top = new QHBoxLayout;
    top->addWidget(method);
    top->addWidget(methods_, 1);
    top->addWidget(recipient_);
    top->addWidget(send_);
    layout_->setContentsMargins(16, 10, 16, 6);
    layout_->addLayout(top);
    layout_->addWidget(remark_);
    layout_->addStretch();

    connect(methods_, &QComboBox::currentIndexChanged, this, [this] { buildForm(); });
    connect(send_, &QPushButton::clicked, this, [this] { send(); });
    selection.subscriberChosen.listen([this] { refreshSoon(); });
    run.opened.listen([this] { listMethods(); });
  }

 private:
  struct Method {
    NodeId node;
    const Action* action;
  };

  void listMethods() {
    const QSignalBlocker quiet(methods_);
    methods_->clear();
    available_.clear();
    delete std::exchange(form_, nullptr);
    const NetworkPlan& plan = run().plan();
    for (std::size_t i = 0; i < plan.nodes.size(); ++i) {
      for (const Action* action : plan.nodes[i].kind->actions) {
        if (action->effect != Action::Effect::Push) continue;
        available_.push_back({static_cast<NodeId>(i), action});
        methods_->addItem(toQt(plan.nodes[i].title) + ": " + toQt(action->title));
      }
    }
    startAsTheScenarioDoes();
    buildForm();
  }

  /// The scenario's own first push is one that its network is sure to have the nodes for.
  void startAsTheScenarioDoes() {
    initial_ = {};
    for (const TimelineStep& step : run().scenario().timeline) {
      const auto same = std::ranges::find_if(available_, [&](const Method& method) {
        return method.node == step.stimulus.node && method.action == step.stimulus.action;
      });
      if (same == available_.end()) continue;
      initial_ = step.stimulus.arguments;
      return methods_->setCurrentIndex(static_cast<int>(same - available_.begin()));
    }
  }

  const Method& method() const { return available_[static_cast<std::size_t>(methods_->currentIndex())]; }

  void buildForm() {
    send_->setEnabled(!available_.empty());
    if (available_.empty()) return remark("muted", "No node of this network can push.");
    if (form_ != nullptr) initial_ = form_->read().value_or(initial_);
    delete std::exchange(form_, new SettingsForm(method().action->arguments, run().plan(), initial_));
    form_->submitted.listen([this] { send(); });
    layout_->insertWidget(1, form_);
    remark("muted", toQt(method().action->help));
  }

  void remark(const char* look, const QString& text) {
    setLook(remark_, look);
    remark_->setText(text);
  }

  void send() {
    if (form_ == nullptr) return;
    const Result<Settings> arguments = form_->read();
    if (!arguments) return remark("error", toQt(arguments.error()));
    editor_.intervene({method().node, method().action, *arguments, {.first = selection_.subscriber()}});
    remark("muted", toQt(method().action->help));
  }

  void refresh() override {
    recipient_->setText("  to +" + toQt(run().scenario().subscribers.msisdn(selection_.subscriber()).toString()) +
                        "  ");
  }

  ChartSelection& selection_;
  RunEditor& editor_;
  std::vector<Method> available_;
  Settings initial_;
  QVBoxLayout* layout_ = new QVBoxLayout(this);
  QComboBox* methods_ = named(new QComboBox, "Method");
  QLabel* recipient_ = plainLabel("muted");
  QPushButton* send_ = named(new QPushButton("Send"), "Send");
  SettingsForm* form_ = nullptr;
  QLabel* remark_ = named(paragraph("muted"), "Push remark");
};

}  // namespace

QWidget* makePushPanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, RunEditor& editor) {
  return scrolling(new PushPanel(run, chart, selection, editor));
}

}  // namespace pushlab::ui
