#include "ui/commands/exporter.h"

#include <QComboBox>
#include <QMainWindow>
#include <QProcess>
#include <QStandardPaths>

#include "dissectors/lua_dissector.h"
#include "sessions/capture/capture_writer.h"
#include "sessions/capture/wireshark_profile.h"
#include "sessions/support/csv.h"
#include "sessions/support/files.h"
#include "sessions/support/printable.h"
#include "ui/commands/commands.h"
#include "ui/dialogs/form_dialog.h"
#include "ui/dialogs/save_dialog.h"
#include "ui/export/export_dialog.h"
#include "ui/model/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr const char* kNoWireshark =
    "Wireshark is not installed, or not on the PATH. Install it with 'sudo apt install wireshark', or use Export "
    "capture and open the file on another computer.";

/// Without the two TCP settings, Wireshark takes a segment's later hops for retransmissions and does not decode them.
QStringList wiresharkArguments(const QString& capture, const QString& script) {
  return {"-r", capture,
          "-N", "n",
          "-X", "lua_script:" + script,
          "-o", "tcp.analyze_sequence_numbers:FALSE",
          "-o", "tcp.desegment_tcp_streams:FALSE"};
}

std::string extentOf(const Lab& lab) {
  return counted(lab.run.session().trace().frameCount(), "frame").toStdString() +
         (lab.judge.verdict() ? "" : " (the run so far)");
}

}  // namespace

Exporter::Exporter(Commands& commands) : lab_(commands.lab()) {
  QWidget* window = &commands.window();
  commands.add(Menu::File, Scope::Both,
               {"Export…", "Export the chart or, of a run, also frames, slides, a handout or JUnit results",
                "Ctrl+Shift+X", [this, window] { chooseWhatToExport(window, false); }, "export"});
  commands.add(Menu::File, {"Export capture…", "Save all the frames sent so far", "Ctrl+E",
                            [this, window] { chooseCaptureFile(window); }});
  commands.add(Menu::File, {"Export handout…", "Save the chart and its lesson as a PDF", "Ctrl+H",
                            [this, window] { chooseWhatToExport(window, true); }});
  commands.add(Menu::File,
               {"Export a table…", "Save one of a node's state tables, such as the charging records, as CSV",
                "Ctrl+Shift+T", [this, window] { chooseTable(window); }});
  commands.add(Menu::File, {"Open in Wireshark", "Look at the frames sent so far in Wireshark", "Ctrl+Shift+E",
                            [this] { openInWireshark(); }, "external"});
  commands.add(Menu::File, Scope::Both,
               {.title = "Set up Wireshark",
                .help = "Install the lab's dissector and a profile into your Wireshark",
                .shortcut = "Ctrl+Alt+W",
                .run =
                    [this] {
                      const auto done = setUpWireshark();
                      done ? lab_.notices.tell(*done) : lab_.notices.warn(done.error());
                    },
                .needsChart = false});
}

void Exporter::chooseWhatToExport(QWidget* window, bool handout) {
  ExportInput input = lab_.chart.exportInput();
  FrameSnapshot frames = lab_.chart.frames();
  if (lab_.run.isOpen()) {
    frames.trace = input.trace = lab_.run.session().trace();
    input.report = lab_.judge.verdict();
  } else {
    const Capture& capture = lab_.capture.contents();
    input.capture = {capture.path, capture.isPart, capture.warning()};
    if (const FrameId departure = lab_.comparison.departure(); departure != FrameId::None)
      input.notes[departure] = lab_.comparison.outcome()->departure.account;
  }
  std::vector<FrameId> selection = lab_.selection.frames();
  std::erase_if(selection, [&](FrameId frame) { return raw(frame) > input.trace.frameCount(); });
  auto* dialog = new ExportDialog(
      window, std::move(input), std::move(selection),
      [&decoder = lab_.decoder, frames](std::span<const FrameId> wanted) { return decoder.dissect(frames, wanted); });
  dialogs_.add(dialog);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  if (lab_.capture.isOpen()) dialog->offerOnlyTheChart();
  if (handout) dialog->choose(ExportDialog::Kind::Handout);
  dialog->reported = [this](const Result<std::string>& outcome) {
    outcome ? lab_.notices.tell(*outcome) : lab_.notices.warn(outcome.error());
  };
  dialog->open();
}

void Exporter::chooseCaptureFile(QWidget* window) {
  askWhereToSave(window, "Export capture", toQt(lab_.run.scenario().origin.name),
                 {"pcapng, with names and comments (*.pcapng)", "Classic pcap (*.pcap)"},
                 [this](const QString& path) { saveCapture(path); });
}

void Exporter::chooseTable(QWidget* window) {
  auto* form = new FormDialog(window, "Export a table", "Every row, as it stands at the present moment.", "Export…");
  QComboBox* choice = form->add("Table", new QComboBox);
  std::vector<std::pair<NodeId, std::string>> tables;
  for (std::size_t i = 0; i < lab_.run.plan().nodes.size(); ++i) {
    const auto node = static_cast<NodeId>(i);
    for (const StateTable& table : lab_.run.session().simulation().node(node).state({.maxRows = 0})) {
      tables.emplace_back(node, table.title);
      choice->addItem(toQt(lab_.chart.lifelines().title(node) + ": " + table.title));
    }
  }
  form->ask([this, window, choice, tables]() -> Result<void> {
    if (tables.empty()) return failure("No node here has a table.");
    const auto& table = tables[static_cast<std::size_t>(choice->currentIndex())];
    return tableToCsv(lab_.run.session().simulation().node(table.first), table.second)
        .transform([&](const std::string& text) {
          const auto save = [this, text](const QString& path) {
            worker_.run([path, text] { return saveFile(path, text); },
                        [this, path](const Result<void>& saved) {
                          if (!saved) return lab_.notices.warn("The table was not saved: " + saved.error());
                          lab_.notices.tell("Saved the table to " + printable(path.toStdString()));
                        });
          };
          QTimer::singleShot(0, window, [=, stem = toQt(table.second)] {
            askWhereToSave(window, "Export a table", stem, {"CSV (*.csv)"}, save);
          });
        });
  });
}

void Exporter::saveCapture(const QString& path) {
  if (!lab_.run.isOpen()) return;
  worker_.run([path = nativePath(path), scenario = lab_.run.session().sharedScenario(),
               trace = lab_.run.session().trace()] { return exportCapture(path, *scenario, trace); },
              [this, path, extent = extentOf(lab_)](const Result<void>& saved) {
                if (!saved) return lab_.notices.warn("The capture was not saved: " + saved.error());
                lab_.notices.tell("Saved " + extent + " to " + printable(path.toStdString()));
              });
}

void Exporter::openInWireshark() {
  const QString program = QStandardPaths::findExecutable("wireshark");
  if (program.isEmpty()) return lab_.notices.warn(kNoWireshark);
  if (!folder_ || !folder_->isValid()) folder_.emplace(QDir::temp().filePath("pushlab-XXXXXX"));
  if (!folder_->isValid()) {
    return lab_.notices.warn("No temporary folder could be made: " + folder_->errorString().toStdString());
  }

  const QString capture =
      folder_->filePath(toQt(lab_.run.scenario().origin.name) + QString("-%1.pcapng").arg(++captures_));
  const QString script = folder_->filePath("pushlab.lua");
  const auto launch = [=, scenario = lab_.run.session().sharedScenario(),
                       trace = lab_.run.session().trace()]() -> Result<void> {
    if (auto saved = exportCapture(nativePath(capture), *scenario, trace); !saved) return saved;
    if (auto saved = saveFile(script, luaDissector()); !saved) return saved;
    if (QProcess::startDetached(program, wiresharkArguments(capture, script))) return {};
    return failure(program.toStdString() + " did not start");
  };
  worker_.run(launch, [this, extent = extentOf(lab_)](const Result<void>& opened) {
    if (!opened) return lab_.notices.warn("Wireshark could not be opened: " + opened.error());
    lab_.notices.tell("Wireshark is opening " + extent + ".");
  });
}

}  // namespace pushlab::ui
