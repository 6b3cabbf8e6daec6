#include <QMainWindow>
#include <QMenu>
#include <QPointer>
#include <QPushButton>

#include "ui/commands/commands.h"
#include "ui/course/course_parts.h"
#include "ui/course/help_window.h"
#include "ui/model/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

QPushButton* pageButton(const QString& title, const char* look, std::function<void()> run) {
  auto* button = named(new QPushButton(title), QString(title).remove("…"));
  setLook(button, look);
  button->setAutoDefault(true);
  QObject::connect(button, &QPushButton::clicked, button, std::move(run));
  return button;
}

void addCourseCommands(Commands& commands) {
  using Page = CourseFollower::Page;
  CourseFollower& course = commands.lab().course;
  const auto add = [&](Menu menu, Command command) { commands.add(menu, Scope::Always, std::move(command)); };
  const auto isOpen = [&course] { return course.contents() != nullptr; };
  add(Menu::Course, {"Start page", "Choose a course, a procedure or an exercise", "Alt+Home",
                     [&course] { course.show(Page::Start); }});
  commands.menu(Menu::Course)->addSeparator();
  add(Menu::Course, {"Next", "Go on to the course's next item, or to the next procedure", "Alt+Right",
                     [&course] { course.openNext(); }, nullptr, [&course] { return course.hasNext(); }});
  add(Menu::Course, {"Previous", "Go back to the course's previous item", "Alt+Left",
                     [&course] { course.openPrevious(); }, nullptr, [&course] { return course.hasPrevious(); }});
  add(Menu::Course, {"Contents", "Show all the items of the course", "Ctrl+Shift+C",
                     [&course] { course.show(Page::Item); }, nullptr, isOpen});
  add(Menu::Course, {"Leave the course", "Close the course, and keep what is open", "Ctrl+Shift+W",
                     [&course] { course.close(); }, nullptr, isOpen});

  const auto help = [&commands, window = std::make_shared<QPointer<HelpWindow>>()] {
    if (window->isNull()) *window = new HelpWindow(&commands.window());
    return window->data();
  };
  add(Menu::Help, {"Manual", "Read the manual", "F1", [help] { help()->showManual(); }});
  add(Menu::Help, {"Glossary", "Look up an abbreviation", "Ctrl+F1", [help] { help()->showGlossary(); }});
}

}  // namespace pushlab::ui
