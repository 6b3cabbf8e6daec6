#include "ui/capture/capture_commands.h"

#include <QMainWindow>
#include <QMenu>

#include "ui/capture/capture_dialogs.h"
#include "ui/commands/network_commands.h"
#include "ui/dialogs/dialogs.h"
#include "ui/model/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

void addCaptureCommands(Commands& commands) {
  Lab& lab = commands.lab();
  QWidget* window = &commands.window();
  const auto add = [&](Command command) { return commands.add(Menu::Capture, Scope::Capture, std::move(command)); };
  const auto separate = [&] { commands.menu(Menu::Capture)->addSeparator(); };

  add({"Previous message", "Select the message before", "Left", [&lab] { lab.selection.moveBy(-1); }, "back"})
      ->setIconText("Back");
  add({"Next message", "Select the next message", "Right", [&lab] { lab.selection.moveBy(1); }, "step"})
      ->setIconText("Step");
  add({"Stop reading", "Keep the frames that have been read so far", "Ctrl+.", [&lab] { lab.capture.stopReading(); },
       nullptr, [&lab] { return lab.capture.progress().has_value(); }, false});
  separate();
  add({"Names…", "Name the addresses, and merge them into nodes", "Ctrl+Shift+L",
       [&lab, window] { askForNames(lab.capture, window); }, "edit"});
  add({"Read a hosts file…", "Take names from a file like /etc/hosts", "Ctrl+Shift+H",
       [&lab, window] { askForHostsFile(lab.capture, lab.notices, window); }});
  add({"Arrange lifelines…", "Hide, move and retitle lifelines", "Ctrl+Alt+L",
       [&lab, window] { askForLifelines(lab.chart, window); }});
  add({"Show all lifelines", "Bring every lifeline back, in its first place", "Ctrl+Shift+A",
       [&lab] { lab.chart.setLifelines({}); }});
  separate();
  add({"Beside a scenario…", "Find where the capture departs from a scenario", "Ctrl+B",
       [&lab, window] { askForProcedure(lab.comparison, window); }, "split"});
  QAction* departure =
      add({"Go to the departure", "Show where the capture and the scenario part", "F3",
           [&lab] { lab.comparison.changed(); }, nullptr, [&lab] { return lab.comparison.outcome().has_value(); }});
  separate();
  add({"Close the capture", "Go back to the scenario", "Ctrl+W", [&lab] { lab.opener.closeCapture(); }, "close",
       nullptr, false})
      ->setIconText("Close");

  // The two share a key, which goes to the departure while there is one.
  lab.comparison.changed.listen([&lab, departure, match = commands["Next match"], key = departure->shortcut()] {
    const bool comparing = lab.comparison.outcome().has_value();
    departure->setEnabled(comparing);
    match->setShortcut(comparing ? QKeySequence() : key);
  });
}

void showCapturedNodeMenu(Commands& commands, NodeId node, QPoint onScreen) {
  Lab& lab = commands.lab();
  QWidget* window = &commands.window();
  auto* menu = named(new QMenu(window), "Node");
  menu->setAttribute(Qt::WA_DeleteOnClose);
  // The nodes may be numbered anew meanwhile, if the file is still being read.
  menu->addAction("Name or merge…", [&lab, window, name = lab.chart.plan()[node].name] {
    if (const auto found = lab.chart.plan().findNode(name)) askForNodeName(lab.capture, window, *found);
  });
  addHideLifeline(*menu, lab.chart, node);
  menu->addAction(commands["Arrange lifelines"]);
  menu->popup(onScreen);
}

}  // namespace pushlab::ui
