#include "ui/commands/network_commands.h"

#include <QMainWindow>
#include <QMenu>

#include "emulators/kernel/operations.h"
#include "ui/dialogs/dialogs.h"
#include "ui/model/chart/links.h"
#include "ui/model/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

QMenu* popUp(Commands& commands, const QString& name) {
  auto* menu = named(new QMenu(&commands.window()), name);
  menu->setAttribute(Qt::WA_DeleteOnClose);
  return menu;
}

void addRestart(QMenu& menu, Lab& lab, NodeId node) {
  menu.addAction("Restart " + menuText(lab.chart.lifelines().title(node)), [&lab, node] {
    lab.editor.intervene({node, &operation::kRestart});
  });
}

void addCut(QMenu& menu, Lab& lab, LinkId link) {
  const bool isCut = lab.run.session().simulation().isCut(link);
  menu.addAction((isCut ? "Mend " : "Cut ") + menuText(linkTitle(lab.chart, link).toStdString()), [&lab, link, isCut] {
    lab.editor.intervene(onLink(isCut ? operation::kMendLink : operation::kCutLink, link, lab.run.plan()));
  });
}

/// Pushes have a panel of their own.
void addActions(QMenu& menu, Commands& commands, NodeId node) {
  Lab& lab = commands.lab();
  for (const Action* action : lab.run.plan()[node].kind->actions) {
    if (action->effect == Action::Effect::Push) continue;
    const QString title = menuText(lab.chart.lifelines().title(node) + ": " + std::string(action->title));
    menu.addAction(title + (action->arguments.empty() ? "" : "…"), [&commands, &lab, node, action] {
      if (!action->arguments.empty()) return askForArguments(lab, &commands.window(), node, *action);
      lab.editor.intervene({.node = node, .action = action, .subscribers = {.first = lab.selection.subscriber()}});
    });
  }
}

/// A list that is made when it is asked for, since it depends on the network. The shortcut opens it by the menu bar.
void addList(Commands& commands, const QString& title, const QString& help, const char* shortcut,
             std::function<void(QMenu&)> fill) {
  commands.add(Menu::Network, {title, help, shortcut, [&commands, title, fill = std::move(fill)] {
                                 QMenu* menu = popUp(commands, QString(title).remove("…"));
                                 fill(*menu);
                                 menu->setActiveAction(menu->actions().value(0));
                                 menu->popup(commands.window().mapToGlobal(QPoint(260, 70)));
                               }});
}

}  // namespace

void addNetworkCommands(Commands& commands) {
  Lab& lab = commands.lab();
  addList(commands, "Tell a node…", "Any step that a timeline can have, for the subscriber on the phone panel",
          "Ctrl+Alt+A", [&commands, &lab](QMenu& menu) {
            for (std::size_t i = 0; i < lab.run.plan().nodes.size(); ++i)
              addActions(menu, commands, static_cast<NodeId>(i));
          });
  addList(commands, "Restart a node…", "It loses what it has not stored", "Ctrl+Alt+R", [&lab](QMenu& menu) {
    for (std::size_t i = 0; i < lab.run.plan().nodes.size(); ++i) addRestart(menu, lab, static_cast<NodeId>(i));
  });
  addList(commands, "Cut or mend a link…", "A cut link loses every frame", "Ctrl+Alt+X", [&lab](QMenu& menu) {
    for (std::size_t i = 0; i < lab.run.plan().links.size(); ++i) addCut(menu, lab, static_cast<LinkId>(i));
  });
  commands.add(Menu::Network, {"Settings…", "Change the settings of nodes and links", "Ctrl+K",
                               [&commands, &lab] { askForSettings(lab, &commands.window()); }});
}

void addHideLifeline(QMenu& menu, ChartModel& chart, NodeId node) {
  QAction* hide = menu.addAction("Hide the lifeline", [&chart, name = chart.plan()[node].name] {
    std::vector<Lifeline> lifelines = chart.lifelines().all();
    for (Lifeline& lifeline : lifelines) lifeline.hidden |= lifeline.node == name;
    chart.setLifelines(std::move(lifelines));
  });
  hide->setEnabled(chart.lifelines().column(node) && chart.lifelines().shown().size() > 1);
}

void showNodeMenu(Commands& commands, NodeId node, QPoint onScreen) {
  Lab& lab = commands.lab();
  QWidget* window = &commands.window();
  QMenu* menu = popUp(commands, "Node");
  addActions(*menu, commands, node);
  menu->addSeparator();
  addRestart(*menu, lab, node);
  menu->addAction("Settings…", [&lab, window, node] { askForSettings(lab, window, node); });
  menu->addSeparator();
  for (std::size_t i = 0; i < lab.run.plan().links.size(); ++i) {
    const LinkPlan& link = lab.run.plan().links[i];
    if (lab.run.plan()[link.a].node == node || lab.run.plan()[link.b].node == node)
      addCut(*menu, lab, static_cast<LinkId>(i));
  }
  menu->addSeparator();
  menu->addAction("Rename…", [&lab, window, node] { askForTitle(lab.chart, window, node); });
  addHideLifeline(*menu, lab.chart, node);
  menu->addAction(commands["Lifelines"]);
  menu->popup(onScreen);
}

void showLinkMenu(Commands& commands, LinkId link, QPoint onScreen) {
  QMenu* menu = popUp(commands, "Link");
  addCut(*menu, commands.lab(), link);
  menu->addAction("Settings…", [&commands, link] { askForSettings(commands.lab(), &commands.window(), {}, link); });
  menu->popup(onScreen);
}

}  // namespace pushlab::ui
