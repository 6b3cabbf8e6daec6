#include <QMainWindow>
#include <QMenu>

#include "ui/commands/commands.h"
#include "ui/dialogs/dialogs.h"
#include "ui/model/lab.h"

namespace pushlab::ui {

void addRunCommands(Commands& commands) {
  Lab& lab = commands.lab();
  QWidget* window = &commands.window();
  const auto hasPast = [&lab] { return lab.run.session().moment() != Moment{}; };
  commands.add(Menu::Run, {.title = "Run or pause",
                           .help = "Run or pause; at rest, let idle time pass",
                           .shortcut = "Space",
                           .run = [&lab] { lab.player.isUnderWay() ? lab.player.pause() : lab.player.run(); },
                           .needsChart = false});
  commands.add(Menu::Run,
               {"Step", "Show the next message or expiry", "Right", [&lab] { lab.navigator.step(); }, "step"});
  commands.add(Menu::Run, {"Back", "Go back one step", "Left", [&lab] { lab.navigator.stepBack(); }, "back", hasPast});
  commands.add(Menu::Run, {"Run until…", "Run until a message, a state or a display filter matches", "Ctrl+U",
                           [&lab, window] { askWhatToRunUntil(lab, window); }});
  const auto hasPhases = [&lab] { return !lab.run.scenario().phases.empty(); };
  commands.add(Menu::Run, {"Skip to the next phase", "Run to the first message of the scenario's next phase",
                           "Ctrl+Right", [&lab] { lab.navigator.skipPhase(); }, nullptr, hasPhases});
  commands.add(Menu::Run,
               {"Fold this phase", "Leave only the heading of the selected step's phase, or unfold them all",
                "Ctrl+Alt+F", [&lab] { lab.chart.foldPhaseOf(lab.selection.stepRow()); }, nullptr, hasPhases});
  commands.menu(Menu::Run)->addSeparator();
  commands.add(Menu::Run, {"Go to the start", "Go back to the start", "Ctrl+Home",
                           [&lab] { lab.navigator.goToMessage(0); }, nullptr, hasPast});
  commands.add(Menu::Run, {"Go to the end", "Go to the furthest that this branch has been run", "Ctrl+End",
                           [&lab] { lab.navigator.goToEnd(); }, nullptr,
                           [&lab] { return lab.chart.shownRows() < lab.chart.knownRows(); }});
  commands.add(Menu::Run,
               {"Go to…", "Go to a time or a frame", "Ctrl+G", [&lab, window] { askWhereToGo(lab, window); }});
  commands.add(Menu::Run, {"Restart", "Start again, reading the scenario afresh", "Ctrl+R",
                           [&lab] { lab.opener.restart(); }, "restart"});
  commands.add(
      Menu::Run,
      {.title = "Cancel",
       .help = "Give up what is being loaded, replayed or explored, or else the run",
       .shortcut = "Ctrl+.",
       .run =
           [&lab] { lab.explorer.isBusy() && !lab.replayer.isBusy() ? lab.explorer.cancel() : lab.navigator.cancel(); },
       .needsChart = false});
  commands.menu(Menu::Run)->addSeparator();
  commands.add(Menu::Run, {"Explore", "Mark each message with what its loss would do", "Ctrl+Alt+E",
                           [&lab] { lab.explorer.start(); }, nullptr, [&lab] { return !lab.peers.isLive(); }});
}

}  // namespace pushlab::ui
