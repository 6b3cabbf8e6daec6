#include <fmt/core.h>

#include <QBoxLayout>
#include <QDialog>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QScrollArea>
#include <QStackedWidget>

#include "emulators/kernel/operations.h"
#include "ui/dialogs/dialogs.h"
#include "ui/dialogs/settings_form.h"
#include "ui/model/chart/links.h"
#include "ui/model/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

class SettingsDialog final : public QDialog {
 public:
  SettingsDialog(Lab& lab, QWidget* parent, int first) : QDialog(parent), lab_(lab) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle("Settings of nodes and links");
    fitToScreen(*this, {940, 560});
    addOwners();
    setLook(owners_, "compact");
    owners_->setFixedWidth(190);
    owners_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* cancel = named(new QPushButton("Cancel"), "Cancel");
    auto* again = named(new QPushButton("Start again with these"), "Start again with these");
    auto* now = named(new QPushButton("Change now"), "Change now");
    now->setToolTip("The run carries on from here with the new values");
    again->setToolTip("As --set would. A link's new values then hold for every link of its name.");
    setLook(now, "primary");
    now->setDefault(true);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(complaint_, 1);
    for (QPushButton* button : {cancel, again, now}) buttons->addWidget(button);
    auto* body = new QHBoxLayout;
    body->addWidget(owners_);
    body->addWidget(pages_, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(14, 14, 14, 12);
    layout->addLayout(body, 1);
    layout->addLayout(buttons);

    connect(owners_, &QListWidget::currentRowChanged, pages_, &QStackedWidget::setCurrentIndex);
    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
    connect(now, &QPushButton::clicked, this, [this] { finish(changeNow()); });
    connect(again, &QPushButton::clicked, this, [this] { finish(startAgain()); });
    owners_->setCurrentRow(first);
  }

 private:
  struct Owner {
    /// As --set knows it.
    std::string name;
    const SettingList* specs;
    SettingsForm* form;
    /// Lacks only the setting and its value.
    Stimulus change;
  };
  using Visit = std::function<Result<void>(const Owner&, const SettingSpec&, std::string_view value)>;

  void addOwner(Owner owner, const QString& title, const QString& help, const Settings& values) {
    owner.form = new SettingsForm(*owner.specs, lab_.run.plan(), values, SettingsForm::Layout::Described);
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(12, 0, 0, 0);
    QLabel* about = paragraph("muted");
    about->setText(owner.specs->empty() ? help + " It has no settings." : help);
    layout->addWidget(plainLabel("heading", title));
    layout->addWidget(about);
    layout->addWidget(scrolling(owner.form), 1);
    owner.form->layout()->setContentsMargins(0, 6, 6, 0);
    pages_->addWidget(page);
    (new QListWidgetItem(title, owners_))->setSizeHint({1, 24});
    all_.push_back(std::move(owner));
  }

  void addOwners() {
    const NetworkPlan& plan = lab_.run.plan();
    const Simulation& simulation = lab_.run.session().simulation();
    for (std::size_t i = 0; i < plan.nodes.size(); ++i) {
      const auto id = static_cast<NodeId>(i);
      addOwner({plan[id].name, &plan[id].kind->settings, nullptr, {id, &operation::kSet}},
               toQt(lab_.chart.lifelines().title(id)), toQt(plan[id].kind->help), simulation.settingsOf(id));
    }
    for (std::size_t i = 0; i < plan.links.size(); ++i) {
      const auto id = static_cast<LinkId>(i);
      addOwner({plan[id].name, &link::settings(), nullptr, onLink(operation::kSetLink, id, plan)},
               linkTitle(lab_.chart, id), "A link. Its settings hold in both directions.", simulation.settingsOf(id));
    }
  }

  Result<void> forEachChange(const Visit& visit) {
    for (std::size_t i = 0; i < all_.size(); ++i) {
      const Owner& owner = all_[i];
      const Result<Settings> changes = owner.form->readChanges();
      Result<void> done = changes.transform([](const Settings& /*read*/) {});
      for (const SettingSpec* spec : *owner.specs) {
        if (done && changes->has(*spec)) done = visit(owner, *spec, changes->text(*spec));
      }
      if (done) continue;
      owners_->setCurrentRow(static_cast<int>(i));
      return done;
    }
    return {};
  }

  Result<void> changeNow() {
    std::vector<Stimulus> changes;
    return forEachChange([&](const Owner& owner, const SettingSpec& spec, std::string_view value) {
             Stimulus& change = changes.emplace_back(owner.change);
             return change.arguments.set(operation::kSetting, spec.name)
                 .and_then([&] { return change.arguments.set(operation::kValue, value); })
                 .and_then([&] { return operation::check(change, lab_.run.plan()); });
           })
        .transform([&] {
          for (Stimulus& change : changes) lab_.editor.intervene(std::move(change));
        });
  }

  Result<void> startAgain() {
    RunRequest request = lab_.book.request();
    return forEachChange([&](const Owner& owner, const SettingSpec& spec, std::string_view value) -> Result<void> {
             const std::string key = fmt::format("{}.{}=", owner.name, spec.name);
             std::erase_if(request.overrides, [&](const std::string& given) { return given.starts_with(key); });
             request.overrides.push_back(key + std::string(value));
             return {};
           })
        .transform([&] { lab_.opener.open(std::move(request)); });
  }

  void finish(const Result<void>& done) { done ? accept() : complaint_->setText(toQt(done.error())); }

  Lab& lab_;
  std::vector<Owner> all_;
  QListWidget* owners_ = named(new QListWidget, "Nodes and links");
  QStackedWidget* pages_ = new QStackedWidget;
  QLabel* complaint_ = named(paragraph("error"), "Complaint");
};

}  // namespace

void askForSettings(Lab& lab, QWidget* parent, std::optional<NodeId> node, std::optional<LinkId> link) {
  const int first = link ? static_cast<int>(lab.run.plan().nodes.size()) + raw(*link) : raw(node.value_or(NodeId{}));
  (new SettingsDialog(lab, parent, first))->open();
}

}  // namespace pushlab::ui
