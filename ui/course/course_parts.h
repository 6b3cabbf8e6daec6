#pragma once

#include <QString>
#include <functional>

class QPushButton;
class QWidget;

// What the console shows of courses and exercises.
namespace pushlab::ui {

class Commands;

/// What there is to begin with: the courses, the topics, the exercises and the help.
QWidget* makeStartPage(Commands& commands);
/// The open course's contents, beside its present item.
QWidget* makeCoursePage(Commands& commands);
/// Above the chart: the place in the course, and the remark that goes with the run.
QWidget* makeCourseBar(Commands& commands);
/// The task, what may be changed, and what is still wrong.
QWidget* makeExercisePanel(Commands& commands);

/// The menus Course and Help.
void addCourseCommands(Commands& commands);

/// `look` is "primary", or "outlined" for one that must stand out from a page.
QPushButton* pageButton(const QString& title, const char* look, std::function<void()> run);

}  // namespace pushlab::ui
