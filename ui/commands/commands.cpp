#include "ui/commands/commands.h"

#include <QMainWindow>
#include <QMenuBar>
#include <QToolButton>
#include <stdexcept>

#include "ui/model/lab.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

Commands::Commands(QMainWindow& window, Lab& lab) : window_(window), lab_(lab) {
  auto place = menus_.begin();
  for (const char* title :
       {"&File", "&Edit", "&Run", "&Message", "&Network", "&Capture", "&View", "C&ourse", "&Help"}) {
    *place++ = window.menuBar()->addMenu(title);
  }
  lab.chart.changed.listen([this] { refresh(); });
  lab.course.changed.listen([this] { refresh(); });
  lab.selection.changed.listen([this] { refresh(); });
  refresh();
}

QAction* Commands::add(Menu where, Scope scope, Command command) {
  QAction* action = menu(where)->addAction(command.title);
  const QKeySequence shortcut(command.shortcut);
  action->setObjectName(QString(command.title).remove("…"));
  action->setShortcut(shortcut);
  action->setShortcutVisibleInContextMenu(true);
  action->setToolTip(command.help + " (" + shortcut.toString(QKeySequence::NativeText) + ")");
  action->setVisible(isShown(scope));
  action->setEnabled(scope == Scope::Always ? !command.enabled || command.enabled() : !command.needsChart);
  if (command.icon != nullptr) action->setIcon(icon(command.icon));
  QObject::connect(action, &QAction::triggered, &window_, std::move(command.run));
  commands_.push_back({action, scope, std::move(command)});
  return action;
}

QAction* Commands::operator[](const QString& title) const {
  for (const auto& [action, scope, command] : commands_) {
    if (action->objectName() == title) return action;
  }
  throw std::logic_error("there is no command " + title.toStdString());
}

QToolButton* Commands::button(const QString& title) const {
  auto* button = named(new QToolButton, title);
  button->setDefaultAction((*this)[title]);
  button->setIconSize({18, 18});
  button->setFocusPolicy(Qt::TabFocus);
  return button;
}

bool Commands::isShown(Scope scope) const {
  if (scope == Scope::Both || scope == Scope::Always) return true;
  return lab_.course.page() == CourseFollower::Page::None && (scope == Scope::Capture) == lab_.capture.isOpen();
}

void Commands::refresh() const {
  for (const Menu forRuns : {Menu::Edit, Menu::Run, Menu::Message, Menu::Network})
    menu(forRuns)->menuAction()->setVisible(isShown(Scope::Run));
  menu(Menu::Capture)->menuAction()->setVisible(isShown(Scope::Capture));
  const bool showsChart = lab_.chart.isOpen() && lab_.course.page() == CourseFollower::Page::None;
  for (const auto& [action, scope, command] : commands_) {
    action->setVisible(isShown(scope));
    action->setEnabled(isShown(scope) && (showsChart || scope == Scope::Always ? !command.enabled || command.enabled()
                                                                               : !command.needsChart));
  }
}

}  // namespace pushlab::ui
