#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>

#include "ui/commands/commands.h"
#include "ui/model/opener.h"
#include "ui/model/run/current_run.h"
#include "ui/model/run/live_peers.h"
#include "ui/panels/panels.h"
#include "ui/support/notices.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

using live::Service;

class PeersPanel final : public QWidget {
 public:
  PeersPanel(CurrentRun& run, LivePeers& peers, Opener& opener, Notices& notices, Commands& commands)
      : run_(run), peers_(peers), opener_(opener), notices_(notices) {
    auto* content = new QWidget;
    grid_ = new QGridLayout(content);
    grid_->setContentsMargins(12, 8, 12, 0);
    grid_->setVerticalSpacing(4);
    grid_->setColumnStretch(1, 1);
    addHeading("Listen for");
    for (std::size_t i = 0; i < live::kServices.size(); ++i) {
      const live::ServiceFacts& service = live::kServices[i];
      addRow({static_cast<Service>(i), false}, toQt(service.name).toUpper(),
             QString("127.0.0.1:%1").arg(service.suggestedPort));
    }
    addHeading("Connect to");
    addRow({Service::Gtp, true}, "GGSN", "127.0.0.2")
        ->setToolTip("The first phone opens a context there, and pings through it");
    addRow({Service::Pap, true}, "Results", "")->setToolTip("A host besides loopback that PAP results may go to");
    grid_->setRowStretch(grid_->rowCount(), 1);

    setLook(button_, "primary");
    auto* bottom = new QVBoxLayout;
    bottom->setContentsMargins(12, 0, 12, 8);
    bottom->addWidget(button_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(scrolling(content));
    layout->addLayout(bottom);

    commands.add(Menu::Network, {"Start or stop Live", "Open or close the sockets of the Live tab", "Ctrl+Alt+L",
                                 [this] { toggle(); }});
    connect(button_, &QPushButton::clicked, this, [this] { toggle(); });
    run.changed.listen([this] { refresh(); });
  }

 private:
  struct Row {
    Service service{};
    bool isPeer = false;
    QCheckBox* box = nullptr;
    QLineEdit* field = nullptr;
  };

  void addHeading(const QString& text) { grid_->addWidget(plainLabel("muted", text), grid_->rowCount(), 0, 1, 2); }

  QCheckBox* addRow(Row row, const QString& title, const QString& address) {
    row.box = named(new QCheckBox(title), title);
    row.field = named(new QLineEdit(address), title + " address");
    row.field->setPlaceholderText(row.isPeer ? "Address" : "Address:port");
    connect(row.field, &QLineEdit::textEdited, row.box, [box = row.box] { box->setChecked(true); });
    connect(row.field, &QLineEdit::returnPressed, this, [this] {
      if (!isLive_) toggle();
    });
    // An open socket closes only with the others.
    connect(row.box, &QCheckBox::clicked, this, [this, box = row.box] {
      if (isLive_) box->setChecked(true);
    });
    const int line = grid_->rowCount();
    grid_->addWidget(row.box, line, 0);
    grid_->addWidget(row.field, line, 1);
    return rows_.emplace_back(row).box;
  }

  void toggle() {
    if (peers_.isLive()) return peers_.stop();
    live::Setup setup;
    for (const Row& row : rows_) {
      if (!row.box->isChecked() || !row.box->isEnabled()) continue;
      const std::string text = std::string(live::factsOf(row.service).name) + "=" + row.field->text().toStdString();
      const auto read = row.isPeer ? live::parsePeer(text) : live::parseListener(text);
      if (!read) {
        row.field->setFocus();
        return notices_.warn(row.box->text().toStdString() + ": " + read.error() + ".");
      }
      (row.isPeer ? setup.peers : setup.listeners).push_back(*read);
    }
    if (setup.listeners.empty() && setup.peers.empty())
      return notices_.tell("Tick a protocol in the Live tab first. The scenario live-lab answers them all.");
    opener_.goLive(setup);
  }

  void refresh() {
    const bool wasLive = std::exchange(isLive_, peers_.isLive());
    button_->setEnabled(run_.isOpen());
    if (!run_.isOpen() || (isLive_ == wasLive && shownFor_ == run_.session().sharedScenario())) return;
    shownFor_ = run_.session().sharedScenario();
    button_->setText(isLive_ ? "Stop" : "Go live");
    for (const Row& row : rows_) {
      const auto node = row.isPeer && row.service == Service::Gtp ? live::clientSgsnOf(run_.scenario())
                                                                  : live::serverOf(row.service, run_.plan());
      const bool isUsable = node && (!isLive_ || row.box->isChecked());
      row.box->setEnabled(isUsable);
      row.field->setEnabled(isUsable);
      row.field->setReadOnly(isLive_);
      if (row.isPeer) continue;
      row.box->setToolTip(
          plainToolTip(node ? toQt(run_.plan()[*node].title) + " answers" : "No node of this scenario answers it"));
      for (const live::Attachment& bound : peers_.listeners()) {
        if (bound.service == row.service) row.field->setText(toQt(live::toString(bound.endpoint)));
      }
    }
  }

  CurrentRun& run_;
  LivePeers& peers_;
  Opener& opener_;
  Notices& notices_;
  QGridLayout* grid_ = nullptr;
  QPushButton* button_ = named(new QPushButton("Go live"), "Go live or stop");
  std::vector<Row> rows_;
  bool isLive_ = false;
  ScenarioPtr shownFor_;
};

}  // namespace

QWidget* makePeersPanel(CurrentRun& run, LivePeers& peers, Opener& opener, Notices& notices, Commands& commands) {
  return new PeersPanel(run, peers, opener, notices, commands);
}

}  // namespace pushlab::ui
