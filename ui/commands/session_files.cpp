#include "ui/commands/session_files.h"

#include <QDropEvent>
#include <QFileDialog>
#include <QMainWindow>
#include <QMenu>
#include <QMimeData>
#include <QSettings>

#include "sessions/file/as_scenario.h"
#include "sessions/file/session_file.h"
#include "sessions/support/files.h"
#include "sessions/support/printable.h"
#include "ui/dialogs/question.h"
#include "ui/dialogs/save_dialog.h"
#include "ui/model/capture/capture_import.h"
#include "ui/model/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr qsizetype kMostRecent = 10;
constexpr const char* kRecentKey = "files/recent";

}  // namespace

QString droppedFile(const QDropEvent& event) {
  const QList<QUrl> urls = event.mimeData()->urls();
  return urls.size() == 1 ? urls.front().toLocalFile() : QString();
}

SessionFiles::SessionFiles(Commands& commands, QSettings* settings)
    : lab_(commands.lab()), window_(commands.window()), settings_(settings) {
  if (settings_ != nullptr) recent_ = settings_->value(kRecentKey).toStringList();
  commands.add(Menu::File, Scope::Both,
               {.title = "Open…",
                .help = "Open a scenario, a session, a capture, a course or an exercise",
                .shortcut = "Ctrl+O",
                .run = [this] { chooseFileToOpen(); },
                .icon = "open",
                .needsChart = false});
  QMenu* recent = named(commands.menu(Menu::File)->addMenu("Open &recent"), "Open recent");
  QObject::connect(recent, &QMenu::aboutToShow, recent, [this, recent] { listRecent(*recent); });
  commands.menu(Menu::File)->addSeparator();
  commands.add(Menu::File,
               {"Save session", "Save the branches, the notes and the record", "Ctrl+S", [this] { save([] {}); }});
  commands.add(Menu::File,
               {"Save session as…", "Save the session under another name", "Ctrl+Shift+S", [this] { saveAs([] {}); }});
  commands.add(Menu::File, {"Save as scenario…", "Write a scenario that does what you did in this branch", "Ctrl+Alt+S",
                            [this] { saveAsScenario(); }});
  commands.menu(Menu::File)->addSeparator();
  lab_.opener.confirmLoss = [this](std::function<void()> proceed) { confirmLoss(std::move(proceed)); };
  lab_.opener.opened.listen([this] {
    if (lab_.capture.isOpen()) return noteRecent(lab_.capture.contents().path);
    const ScenarioSource& origin = lab_.run.scenario().origin;
    const RunRequest& request = lab_.book.request();
    if (lab_.exercise.present() != nullptr && !request.source && hasYamlEnding(request.scenario)) {
      noteRecent(request.scenario);
    }
    if (!lab_.book.path().empty() || origin.folder) noteRecent(origin.folder ? origin.path : lab_.book.path());
  });
}

void SessionFiles::open(const QString& path) {
  const std::string whole = nativePath(QFileInfo(path).absoluteFilePath());
  if (isCapture(whole)) return lab_.opener.openCapture(whole);
  if (hasYamlEnding(whole) && namesCourse(whole)) {
    noteRecent(whole);
    return lab_.course.open(whole);
  }
  lab_.opener.open({.scenario = whole});
}

void SessionFiles::chooseFileToOpen() {
  QFileDialog* dialog =
      fileDialog(&window_, "Open",
                 {"Scenarios, courses, sessions and captures (*.yaml *.yml *.pushlab *.pcap *.pcapng *.cap *.gz)",
                  "All files (*)"});
  dialog->setFileMode(QFileDialog::ExistingFile);
  QObject::connect(dialog, &QFileDialog::fileSelected, &window_, [this](const QString& path) { open(path); });
  dialog->open();
}

void SessionFiles::confirmLoss(std::function<void()> proceed) {
  ask(&window_, "Save this session?", "Its branches, notes and changes are in no file yet.",
      {{"Cancel", [] {}}, {"Discard", proceed}, {"Save", [this, proceed] { save(proceed); }}});
}

void SessionFiles::save(std::function<void()> then) {
  lab_.book.path().empty() ? saveAs(std::move(then)) : write(lab_.book.path(), std::move(then));
}

void SessionFiles::saveAs(std::function<void()> then) {
  askWhereToSave(&window_, "Save session", toQt(lab_.run.scenario().origin.name), {"Sessions (*.pushlab)"},
                 [this, then = std::move(then)](const QString& path) { write(nativePath(path), then); });
}

void SessionFiles::write(const std::string& path, std::function<void()> then) {
  if (!lab_.run.isOpen()) return;
  LabBook book = lab_.snapshot();
  book.branch().record = lab_.run.trace();
  const auto store = [path, book] {
    LabBook whole = book;
    rebuildRecords(whole);
    return saveLabBook(path, whole);
  };
  worker_.run(store, [this, path, scenario = book.scenario, revision = lab_.book.revision(),
                      then = std::move(then)](const Result<void>& saved) {
    if (!saved) return lab_.notices.warn("The session was not saved: " + saved.error());
    if (scenario == lab_.book.contents().scenario) lab_.book.markSaved(path, revision);
    noteRecent(path);
    lab_.notices.tell("Saved the session to " + printable(path));
    then();
  });
}

void SessionFiles::saveAsScenario() {
  askWhereToSave(
      &window_, "Save as scenario", toQt(lab_.run.scenario().origin.name) + "-what-if", {"Scenarios (*.yaml *.yml)"},
      [this](const QString& chosen) {
        if (!lab_.run.isOpen()) return;
        const auto outcome = lab_.judge.verdict() ? std::optional(lab_.judge.verdict()->pushes) : std::nullopt;
        const auto write = [path = nativePath(chosen), book = lab_.snapshot(), trace = lab_.run.trace(), outcome] {
          const Branch& branch = book.branch();
          return asScenario(*book.scenario, book.seed, branch.history, branch.notes, trace, {outcome})
              .transform_error([](const Mistake& mistake) { return mistake.toString(); })
              .and_then([&](const std::string& yaml) { return writeFile(path, yaml); });
        };
        worker_.run(write, [this, path = nativePath(chosen)](const Result<void>& saved) {
          if (!saved) return lab_.notices.warn("The scenario was not saved: " + saved.error());
          noteRecent(path);
          lab_.notices.tell("Saved the scenario to " + printable(path));
        });
      });
}

void SessionFiles::noteRecent(const std::string& path) {
  const QString whole = QFileInfo(QFile::decodeName(path.c_str())).absoluteFilePath();
  recent_.removeAll(whole);
  recent_.prepend(whole);
  recent_ = recent_.mid(0, kMostRecent);
  if (settings_ != nullptr) settings_->setValue(kRecentKey, recent_);
}

void SessionFiles::listRecent(QMenu& menu) {
  menu.clear();
  for (const QString& path : recent_) {
    const QFileInfo file(path);
    const QString title = file.fileName() + " – " + file.absolutePath();
    menu.addAction(menuText(printable(title.toStdString(), 100)), [this, path] { open(path); })
        ->setEnabled(file.exists());
  }
  if (recent_.isEmpty()) menu.addAction("No files yet")->setEnabled(false);
}

}  // namespace pushlab::ui
