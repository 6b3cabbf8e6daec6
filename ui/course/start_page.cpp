#include <QAction>
#include <QBoxLayout>
#include <QListWidget>
#include <QPushButton>
#include <QScrollArea>

#include "sessions/course/teaching_order.h"
#include "sessions/scenario/material.h"
#include "ui/commands/commands.h"
#include "ui/course/course_parts.h"
#include "ui/course/glossed_label.h"
#include "ui/model/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

class StartPage final : public QWidget {
 public:
  explicit StartPage(Commands& commands) : commands_(commands), lab_(commands.lab()) {}

 private:
  /// Filling it reads the bundled course, which a console that opens on a scenario need not wait for.
  void showEvent(QShowEvent* /*event*/) override {
    if (layout() == nullptr) fill();
    const bool isUnderWay = lab_.course.contents() != nullptr;
    resume_->setVisible(isUnderWay);
    back_->setVisible(lab_.run.isOpen() || lab_.capture.isOpen());
    setFocusProxy(isUnderWay ? resume_ : begin_);
    setFocus();
  }

  void fill() {
    const CoursePtr course = loadCourse(bundledMaterial(Material::Course).front().name, lab_.kinds).value();
    auto* columns = new QHBoxLayout;
    columns->setSpacing(20);
    columns->addWidget(makeCourseCard(*course), 1);
    columns->addWidget(makeTopicCard(), 1);
    columns->addWidget(makeExerciseCard(*course), 1);

    auto* buttons = new QHBoxLayout;
    for (const QString title : {"Open…", "Manual", "Glossary"}) {
      QAction* action = commands_[QString(title).remove("…")];
      QPushButton* button = pageButton(title, "outlined", [action] { action->trigger(); });
      button->setToolTip(action->toolTip());
      buttons->addWidget(button);
    }
    buttons->addStretch();
    back_ = pageButton("Back to what is open", "outlined", [this] { lab_.course.show(CourseFollower::Page::None); });
    buttons->addWidget(back_);

    auto* sheet = new QWidget;
    sheet->setMaximumSize(1180, 680);
    auto* rows = new QVBoxLayout(sheet);
    rows->setContentsMargins(32, 24, 32, 24);
    rows->addWidget(plainLabel("banner", "pushlab"));
    rows->addWidget(
        plainLabel("", "A mobile network on your desk. Watch it push to a phone, stop it, look inside, and break it."));
    rows->addSpacing(14);
    rows->addLayout(columns, 1);
    rows->addSpacing(10);
    rows->addLayout(buttons);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(sheet);
    sheet->show();
  }

  static QVBoxLayout* makeCard(const QString& title, const std::string& text) {
    auto* card = new QFrame;
    setLook(card, "card");
    auto* rows = new QVBoxLayout(card);
    rows->setContentsMargins(18, 16, 18, 16);
    rows->addWidget(plainLabel("title", title));
    auto* about = new GlossedLabel("muted");
    about->setProse(text);
    rows->addWidget(about);
    return rows;
  }

  /// Each item's Qt::UserRole is what `open` is given.
  QListWidget* addList(QVBoxLayout& card, const QString& name, const std::function<void(const QVariant&)>& open) {
    auto* list = named(new QListWidget, name);
    setLook(list, "choices");
    list->setCursor(Qt::PointingHandCursor);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated}) {
      connect(list, signal, this, [open](const QListWidgetItem* item) { open(item->data(Qt::UserRole)); });
    }
    card.addWidget(list, 1);
    return list;
  }

  static QListWidgetItem* addChoice(QListWidget& list, std::string_view title, std::string_view source) {
    auto* item = new QListWidgetItem(toQt(title), &list);
    item->setData(Qt::UserRole, toQt(source));
    item->setSizeHint({1, 27});
    return item;
  }

  QListWidget* addRunList(QVBoxLayout& card, const QString& name) {
    return addList(card, name, [this](const QVariant& source) { lab_.opener.open({source.toString().toStdString()}); });
  }

  QWidget* makeCourseCard(const Course& course) {
    QVBoxLayout* card = makeCard(toQt(course.title), course.summary);
    card->addSpacing(6);
    for (const CourseItem& item : course.items) {
      if (item.kind != CourseItem::Kind::Part) continue;
      auto* row = new QHBoxLayout;
      row->setContentsMargins(0, 2, 0, 2);
      row->addWidget(plainLabel("", toQt(item.title)), 1);
      if (item.time) row->addWidget(plainLabel("muted", QString("%1 min").arg(*item.time / std::chrono::minutes(1))));
      card->addLayout(row);
    }
    card->addStretch();
    resume_ =
        pageButton("Go on with the open course", "outlined", [this] { lab_.course.show(CourseFollower::Page::Item); });
    begin_ = pageButton("Begin the course", "primary",
                        [this] { lab_.course.open(bundledMaterial(Material::Course).front().name); });
    card->addWidget(resume_);
    card->addWidget(begin_);
    return card->parentWidget();
  }

  QWidget* makeTopicCard() {
    QVBoxLayout* card =
        makeCard("Watch a procedure", "Each topic opens on its first scenario, with the others beside it.");
    QListWidget* list = addRunList(*card, "Topics");
    std::string_view topic;
    for (const TaughtScenario& scenario : teachingOrder()) {
      if (std::exchange(topic, scenario.topic) == scenario.topic) continue;
      QListWidgetItem* item = addChoice(*list, topic, scenario.name);
      item->setToolTip(plainToolTip(toQt(scenario.title)));
    }
    return card->parentWidget();
  }

  QWidget* makeExerciseCard(const Course& course) {
    QVBoxLayout* card =
        makeCard("Mend a network", "Each exercise has a fault and a goal, and says what is still wrong.");
    QListWidget* list = addRunList(*card, "Exercises");
    for (const CourseItem& item : course.items) {
      if (item.kind != CourseItem::Kind::Exercise) continue;
      addChoice(*list, item.title, item.sources.front());
    }
    return card->parentWidget();
  }

  Commands& commands_;
  Lab& lab_;
  QPushButton* begin_ = nullptr;
  QPushButton* resume_ = nullptr;
  QPushButton* back_ = nullptr;
};

}  // namespace

QWidget* makeStartPage(Commands& commands) { return named(new StartPage(commands), "Start page"); }

}  // namespace pushlab::ui
