#include <QBoxLayout>
#include <QCheckBox>
#include <QShortcut>
#include <QSpinBox>
#include <QToolButton>

#include "emulators/base/typed.h"
#include "ui/model/chart/chart_selection.h"
#include "ui/model/run/run_editor.h"
#include "ui/panels/handset.h"
#include "ui/panels/panels.h"
#include "ui/panels/run_panel.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// Picks one of any number of subscribers: with the arrows, or by typing an MSISDN, an IMSI or a position from 1.
class SubscriberChooser final : public QSpinBox {
 public:
  SubscriberChooser(const CurrentRun& run, const ChartSelection& selection) : run_(run), selection_(selection) {
    setAccessibleName("Subscriber");
    setToolTip("Type a phone number, an IMSI or a position from 1");
    setKeyboardTracking(false);
    setRange(0, 0);
  }

 private:
  std::optional<SubscriberId> subscriberNamed(const QString& text) const {
    if (!run_.isOpen()) return std::nullopt;
    const SubscriberBase& subscribers = run_.scenario().subscribers;
    const std::string given = text.toStdString();
    if (const auto number = typed::msisdn(given); number && subscribers.find(number->value)) {
      return subscribers.find(number->value);
    }
    if (const auto imsi = typed::imsi(given); imsi && subscribers.find(imsi->value))
      return subscribers.find(imsi->value);
    const auto position = typed::count(given);
    const auto index = static_cast<std::uint64_t>(position ? position->value : 0) - 1;
    return index < subscribers.size() ? std::optional(static_cast<SubscriberId>(index)) : std::nullopt;
  }

  QString textFromValue(int value) const override {
    if (!run_.isOpen() || static_cast<std::uint32_t>(value) >= run_.scenario().subscribers.size()) return {};
    return "+" + toQt(run_.scenario().subscribers.msisdn(static_cast<SubscriberId>(value)).toString());
  }
  int valueFromText(const QString& text) const override {
    return static_cast<int>(subscriberNamed(text).value_or(selection_.subscriber()));
  }
  QValidator::State validate(QString& text, int& /*position*/) const override {
    return subscriberNamed(text) ? QValidator::Acceptable : QValidator::Intermediate;
  }

  const CurrentRun& run_;
  const ChartSelection& selection_;
};

/// A button that does one of two opposite things, whichever the phone's state allows.
struct Switch {
  const char* icon;
  const char* shortcut;
  bool (*isOn)(const ue::HandsetView&);
  std::string_view turnOn;
  std::string_view turnOff;
  const char* turnOnTitle;
  const char* turnOffTitle;
  bool needsPower = false;
};

constexpr std::array kSwitches{
    Switch{"power", "F6", [](const ue::HandsetView& view) { return view.poweredOn; }, "power-on", "power-off",
           "Switch\non", "Switch\noff"},
    Switch{"coverage", "F7", [](const ue::HandsetView& view) { return view.inCoverage; }, "enter-coverage",
           "leave-coverage", "Enter\ncoverage", "Leave\ncoverage"},
    Switch{"context", "F8", [](const ue::HandsetView& view) { return !view.address.empty(); }, "activate-context",
           "release-context", "Activate\ncontext", "Release\ncontext", true}};

constexpr Switch kMobileData{.isOn = [](const ue::HandsetView& view) { return view.mobileData == true; },
                             .turnOn = "data-on",
                             .turnOff = "data-off"};

class PhonePanel final : public RunPanel {
 public:
  PhonePanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, RunEditor& editor)
      : RunPanel(run, chart), selection_(selection), editor_(editor), chooser_(new SubscriberChooser(run, selection)) {
    follow_->setToolTip("Show only this subscriber in the chart and the state tables");
    auto* choice = new QHBoxLayout(crowd_);
    choice->setContentsMargins(4, 0, 4, 0);
    choice->addWidget(chooser_, 1);
    choice->addWidget(follow_);
    crowd_->hide();
    auto* row = new QHBoxLayout;
    row->setSpacing(2);
    for (const Switch& control : kSwitches) row->addWidget(makeButton(control));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 10, 6, 6);
    layout->addWidget(crowd_);
    layout->addWidget(handset_, 1);
    layout->addWidget(mobileData_, 0, Qt::AlignHCenter);
    layout->addLayout(row);
    mobileData_->hide();
    mobileData_->setToolTip("With data off, only the exempt services work (F9)");
    connect(mobileData_, &QCheckBox::clicked, this, [this] { press(kMobileData); });
    connect(new QShortcut(Qt::Key_F9, this), &QShortcut::activated, mobileData_, &QCheckBox::click);

    connect(chooser_, &QSpinBox::valueChanged, this,
            [&selection](int index) { selection.chooseSubscriber(static_cast<SubscriberId>(index)); });
    connect(follow_, &QCheckBox::clicked, this, [&chart, &selection](bool on) {
      chart.setSubscriber(on ? std::optional(selection.subscriber()) : std::nullopt);
    });
    selection.subscriberChosen.listen([this] { refreshSoon(); });
    run.opened.listen([this] { findHandsets(); });
    if (run.isOpen()) findHandsets();
  }

 private:
  QToolButton* makeButton(const Switch& control) {
    auto* button = buttons_.emplace_back(named(new QToolButton, QString(control.turnOnTitle).simplified()));
    setLook(button, "small");
    button->setIcon(icon(control.icon));
    button->setIconSize({18, 18});
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    connect(button, &QToolButton::clicked, this, [this, &control] { press(control); });
    connect(new QShortcut(QKeySequence(control.shortcut), this), &QShortcut::activated, button, &QToolButton::click);
    return button;
  }

  /// Looked up each time, since a replay or a restart replaces the node.
  const ue::Handsets* handsets() const {
    return run().isOpen() ? dynamic_cast<const ue::Handsets*>(&run().session().simulation().node(node_)) : nullptr;
  }

  void findHandsets() {
    for (std::size_t i = 0; i < run().plan().nodes.size(); ++i) {
      node_ = static_cast<NodeId>(i);
      if (handsets() != nullptr) break;
    }
    const std::uint32_t population = run().scenario().subscribers.size();
    const QSignalBlocker quiet(chooser_);
    chooser_->setRange(0, static_cast<int>(population) - 1);
    showChoice();
    crowd_->setVisible(population > 1);
    setEnabled(handsets() != nullptr);
  }

  void showChoice() {
    const QSignalBlocker quiet(chooser_);
    if (const auto index = static_cast<int>(selection_.subscriber());
        index != chooser_->value() || !chooser_->hasFocus()) {
      chooser_->setValue(index);
    }
    follow_->setChecked(chart().setup().subscriber.has_value());
  }

  const Action* actionFor(const Switch& control, const ue::HandsetView& view) const {
    const std::string_view name = control.isOn(view) ? control.turnOff : control.turnOn;
    for (const Action* action : run().plan()[node_].kind->actions) {
      if (action->name == name && (view.poweredOn || !control.needsPower)) return action;
    }
    return nullptr;
  }

  void press(const Switch& control) {
    if (handsets() == nullptr) return;
    if (const Action* action = actionFor(control, handsets()->view(selection_.subscriber()))) {
      editor_.intervene({.node = node_, .action = action, .subscribers = {.first = selection_.subscriber()}});
    }
  }

  void refresh() override {
    showChoice();
    ue::HandsetView view = handsets() != nullptr ? handsets()->view(selection_.subscriber()) : ue::HandsetView{};
    for (std::size_t i = 0; i < kSwitches.size(); ++i) {
      const Switch& control = kSwitches[i];
      const Action* action = actionFor(control, view);
      const QString title = control.isOn(view) ? control.turnOffTitle : control.turnOnTitle;
      buttons_[i]->setText(title);
      buttons_[i]->setAccessibleName(title.simplified());
      buttons_[i]->setEnabled(action != nullptr);
      buttons_[i]->setToolTip(action != nullptr ? toQt(action->help) + " (" + control.shortcut + ")" : "");
    }
    mobileData_->setVisible(view.mobileData.has_value());
    mobileData_->setEnabled(view.mobileData.has_value());
    mobileData_->setChecked(kMobileData.isOn(view));
    handset_->present(std::move(view), run().scenario().subscribers.msisdn(selection_.subscriber()),
                      run().session().now());
  }

  ChartSelection& selection_;
  RunEditor& editor_;
  NodeId node_{};
  QWidget* crowd_ = new QWidget;
  SubscriberChooser* chooser_;
  QCheckBox* follow_ = named(new QCheckBox("Follow"), "Follow this subscriber");
  QCheckBox* mobileData_ = named(new QCheckBox("Mobile data"), "Mobile data");
  Handset* handset_ = new Handset;
  std::vector<QToolButton*> buttons_;
};

}  // namespace

QWidget* makePhonePanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, RunEditor& editor) {
  return new PhonePanel(run, chart, selection, editor);
}

}  // namespace pushlab::ui
