#include "ui/capture/capture_dialogs.h"

#include <QComboBox>
#include <QFileDialog>
#include <QHeaderView>
#include <QLineEdit>
#include <QTableWidget>
#include <numeric>

#include "sessions/scenario/warnings.h"
#include "sessions/support/printable.h"
#include "ui/dialogs/form_dialog.h"
#include "ui/model/capture/capture_comparison.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr int kLongestNodeName = 60;

std::string typedName(const QString& text) { return printable(text.simplified().left(kLongestNodeName).toStdString()); }

}  // namespace

void askForNodeName(CaptureFile& capture, QWidget* parent, NodeId node) {
  auto* dialog =
      new FormDialog(parent, "Name the node",
                     "Another node's name merges the two. An empty name brings back the one from before.", "Rename");
  const std::string before = capture.network()->plan()[node].name;
  QLineEdit* name = dialog->addLine("Name", toQt(before));
  name->setMaxLength(kLongestNodeName);
  // The nodes may be numbered anew meanwhile, if the file is still being read.
  dialog->ask([&capture, before, name]() -> Result<void> {
    const auto found = capture.network() ? capture.network()->plan().findNode(before) : std::nullopt;
    if (!found) return failure("That node has gone from the chart.");
    capture.rename(*found, typedName(name->text()));
    return {};
  });
}

void askForNames(CaptureFile& capture, QWidget* parent) {
  constexpr std::size_t kMostListed = 500;
  const std::vector<Station>& stations = capture.contents().stations;
  std::vector<std::size_t> order(stations.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return stations[i].messages; });
  order.resize(std::min(order.size(), kMostListed));
  std::vector<std::string> shownAs(stations.size());
  for (std::size_t node = 0; node < capture.network()->members.size(); ++node) {
    for (const PortId member : capture.network()->members[node])
      shownAs[raw(member)] = capture.network()->plan().nodes[node].name;
  }

  auto* dialog = new FormDialog(
      parent, "Names", "The busiest come first. Addresses to which you give one name share a lifeline.", "Apply");
  auto* table = named(new QTableWidget(static_cast<int>(order.size()), 4), "Addresses");
  table->setHorizontalHeaderLabels({"Address", "Messages", "Lifeline", "Your name"});
  table->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft);
  table->horizontalHeader()->setStretchLastSection(true);
  table->verticalHeader()->hide();
  table->setEditTriggers(QAbstractItemView::AllEditTriggers);
  table->setMinimumSize(600, 280);
  for (int row = 0; row < table->rowCount(); ++row) {
    const std::size_t index = order[static_cast<std::size_t>(row)];
    const std::string id = stations[index].id();
    int column = 0;
    for (const QString& text : {toQt(id), grouped(stations[index].messages), toQt(shownAs[index])}) {
      auto* cell = new QTableWidgetItem(text);
      cell->setFlags(Qt::ItemIsEnabled);
      table->setItem(row, column++, cell);
    }
    const auto given = capture.naming().given.find(id);
    table->setItem(row, column, new QTableWidgetItem(given != capture.naming().given.end() ? toQt(given->second) : ""));
  }
  table->resizeColumnsToContents();
  dialog->addWide(table);
  dialog->ask([&capture, table]() -> Result<void> {
    // Leaving the cell ends its editing.
    table->setCurrentItem(nullptr);
    Naming naming = capture.naming();
    for (int row = 0; row < table->rowCount(); ++row) {
      const std::string id = table->item(row, 0)->text().toStdString();
      naming.given[id] = typedName(table->item(row, 3)->text());
      if (naming.given[id].empty()) naming.given.erase(id);
    }
    capture.setNaming(std::move(naming));
    return {};
  });
}

void askForHostsFile(CaptureFile& capture, Notices& notices, QWidget* parent) {
  QFileDialog* dialog = fileDialog(parent, "Read a hosts file", {"All files (*)"});
  dialog->setFileMode(QFileDialog::ExistingFile);
  QObject::connect(dialog, &QFileDialog::fileSelected, parent, [&capture, &notices](const QString& path) {
    Naming naming = capture.naming();
    const auto warnings = naming.readHosts(nativePath(path));
    if (!warnings) return notices.warn(warnings.error());
    capture.setNaming(std::move(naming));
    if (!warnings->empty()) notices.warn(summaryOfWarnings(*warnings));
  });
  dialog->open();
}

void askForProcedure(CaptureComparison& comparison, QWidget* parent) {
  auto* dialog =
      new FormDialog(parent, "Lay beside a scenario",
                     "Choose a scenario, or type the path of a file. Only its messages between nodes that talk "
                     "to each other in the capture are compared.",
                     "Compare");
  QComboBox* choice = dialog->add("Scenario", new QComboBox);
  choice->setEditable(true);
  choice->setMaxVisibleItems(20);
  for (const LibraryItem& item : bundledScenarios()) choice->addItem(toQt(item.name));
  choice->lineEdit()->selectAll();
  dialog->ask([&comparison, choice]() -> Result<void> {
    const std::string scenario = nativePath(choice->currentText().trimmed());
    if (const auto source = findSource(scenario); !source) return failure(source.error().toString());
    comparison.start(scenario);
    return {};
  });
}

}  // namespace pushlab::ui
