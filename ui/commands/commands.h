#pragma once

#include <QString>
#include <array>
#include <functional>

class QAction;
class QMainWindow;
class QMenu;
class QToolButton;

namespace pushlab::ui {

class Lab;

enum class Menu { File, Edit, Run, Message, Network, View };

struct Command {
  /// For menus and screen readers, and to find it by. An ellipsis at its end is left out for the last two.
  QString title;
  QString help;
  const char* shortcut = "";
  std::function<void()> run;
  const char* icon = nullptr;
  /// Asked only while a session is open.
  std::function<bool()> enabled;
  bool needsSession = true;
};

/// Every command of the console, each with a place in the menu bar and a shortcut. Buttons and context menus show
/// these same actions, and so are enabled with them.
class Commands {
 public:
  Commands(QMainWindow& window, Lab& lab);

  QAction* add(Menu where, Command command);
  QMenu* menu(Menu which) const { return menus_[static_cast<std::size_t>(which)]; }
  QAction* operator[](const QString& title) const;
  /// A new button with the command's icon.
  QToolButton* button(const QString& title) const;

  QMainWindow& window() const { return window_; }
  Lab& lab() const { return lab_; }

 private:
  void refresh() const;

  QMainWindow& window_;
  Lab& lab_;
  std::array<QMenu*, 6> menus_{};
  std::vector<std::pair<QAction*, Command>> commands_;
};

// Each of these adds a family of commands.
void addRunCommands(Commands& commands);
void addHistoryCommands(Commands& commands);
void addMessageCommands(Commands& commands);

}  // namespace pushlab::ui
