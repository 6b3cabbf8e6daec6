#pragma once

#include <QString>
#include <array>
#include <functional>

class QAction;
class QMainWindow;
class QMenu;
class QToolButton;

namespace pushlab::ui {

struct Lab;

enum class Menu { File, Edit, Run, Message, Network, Capture, View, Course, Help };

/// What a command is for. It is hidden, and its shortcut is free, while the other or a page is on show.
/// One that is for Always is asked whether it is enabled even with no chart.
enum class Scope { Run, Capture, Both, Always };

struct Command {
  /// For menus and screen readers, and to find it by. An ellipsis at its end is left out for the last two.
  QString title;
  QString help;
  const char* shortcut = "";
  std::function<void()> run;
  const char* icon = nullptr;
  /// Asked only while the chart is open.
  std::function<bool()> enabled;
  bool needsChart = true;
};

/// Every command of the console, each with a place in the menu bar and a shortcut. Buttons and context menus show
/// these same actions, and so are enabled with them.
class Commands {
 public:
  Commands(QMainWindow& window, Lab& lab);

  QAction* add(Menu where, Scope scope, Command command);
  QAction* add(Menu where, Command command) { return add(where, Scope::Run, std::move(command)); }
  QMenu* menu(Menu which) const { return menus_[static_cast<std::size_t>(which)]; }
  QAction* operator[](const QString& title) const;
  /// A new button with the command's icon.
  QToolButton* button(const QString& title) const;

  bool isShown(Scope scope) const;

  QMainWindow& window() const { return window_; }
  Lab& lab() const { return lab_; }

 private:
  struct Entry {
    QAction* action;
    Scope scope;
    Command command;
  };

  void refresh() const;

  QMainWindow& window_;
  Lab& lab_;
  std::array<QMenu*, 9> menus_{};
  std::vector<Entry> commands_;
};

// Each of these adds a family of commands.
void addRunCommands(Commands& commands);
void addHistoryCommands(Commands& commands);
void addMessageCommands(Commands& commands);

}  // namespace pushlab::ui
