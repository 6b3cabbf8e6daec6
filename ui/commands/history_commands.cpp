#include <QLineEdit>
#include <QMainWindow>
#include <QMenu>

#include "ui/commands/commands.h"
#include "ui/dialogs/form_dialog.h"
#include "ui/model/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

void askForBranchName(Lab& lab, QWidget* window) {
  auto* dialog = new FormDialog(window, "Rename the branch", "'pushlab run --branch' knows it by this name.", "Rename");
  QLineEdit* field = dialog->addLine("Name", toQt(lab.book.branch().name));
  field->setMaxLength(80);
  dialog->ask([&lab, field]() -> Result<void> {
    const std::string name = field->text().simplified().toStdString();
    if (name == lab.book.branch().name) return {};
    if (name.empty()) return failure("A branch needs a name.");
    if (std::ranges::count(lab.book.branches(), name, &Branch::name) > 0)
      return failure("Another branch has that name.");
    lab.editor.renameBranch(name);
    return {};
  });
}

}  // namespace

void addHistoryCommands(Commands& commands) {
  Lab& lab = commands.lab();
  QAction* undo =
      commands.add(Menu::Edit, {"Undo", "Take back the last change", "Ctrl+Z", [&lab] { lab.editor.undo(); }, "undo",
                                [&lab] { return lab.book.undoStack().nextUndo() != nullptr; }});
  QAction* redo =
      commands.add(Menu::Edit, {"Redo", "Make the change again", "Ctrl+Shift+Z", [&lab] { lab.editor.redo(); }, "redo",
                                [&lab] { return lab.book.undoStack().nextRedo() != nullptr; }});
  lab.chart.changed.listen([&lab, undo, redo] {
    const auto title = [](const UndoStack::Step* step) { return step != nullptr ? ": " + menuText(step->title) : ""; };
    undo->setText("Undo" + title(lab.book.undoStack().nextUndo()));
    redo->setText("Redo" + title(lab.book.undoStack().nextRedo()));
  });
  commands.menu(Menu::Edit)->addSeparator();

  const auto hasBranches = [&lab] { return lab.book.branches().size() > 1; };
  const auto turn = [&lab](bool forwards) {
    const std::size_t count = lab.book.branches().size();
    lab.navigator.switchBranch((lab.book.current() + (forwards ? 1 : count - 1)) % count);
  };
  commands.add(Menu::Edit,
               {"Next branch", "Show the next branch", "Ctrl+PgDown", [turn] { turn(true); }, nullptr, hasBranches});
  commands.add(Menu::Edit, {"Previous branch", "Show the previous branch", "Ctrl+PgUp", [turn] { turn(false); },
                            nullptr, hasBranches});
  commands.add(Menu::Edit, {"Rename the branch…", "Give this branch a name", "Shift+F2",
                            [&commands, &lab] { askForBranchName(lab, &commands.window()); }});
  commands.add(Menu::Edit, {"Delete the branch", "Undo brings it back", "Ctrl+W", [&lab] { lab.editor.deleteBranch(); },
                            nullptr, hasBranches});
  commands.menu(Menu::Edit)->addSeparator();
}

}  // namespace pushlab::ui
