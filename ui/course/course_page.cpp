#include <QBoxLayout>
#include <QListWidget>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QShortcut>

#include "sessions/support/printable.h"
#include "ui/commands/commands.h"
#include "ui/course/course_parts.h"
#include "ui/course/figures_table.h"
#include "ui/course/glossed_label.h"
#include "ui/model/lab.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

QIcon iconOf(CourseItem::Kind kind) {
  constexpr std::array kNames{"", "note", "run", "edit", "compare"};
  return kind == CourseItem::Kind::Part ? QIcon() : icon(kNames[static_cast<std::size_t>(kind)], &Theme::muted);
}

class CoursePage final : public QWidget {
 public:
  explicit CoursePage(Lab& lab) : course_(lab.course), figures_(new FiguresTable(lab.kinds)) {
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(makeContents());
    layout->addWidget(makeSheet(), 1);
    // These are what a clicker sends.
    addKeys({Qt::Key_Right, Qt::Key_PageDown}, 1, [this] { goOn(); });
    addKeys({Qt::Key_Left, Qt::Key_PageUp}, -1, [this] { course_.openPrevious(); });
    course_.changed.listen([this] {
      if (course_.page() == CourseFollower::Page::Item) present();
    });
  }

 private:
  QWidget* makeContents() {
    setLook(contents_, "choices");
    contents_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    contents_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated}) {
      connect(contents_, signal, this,
              [this](const QListWidgetItem* item) { course_.goTo(static_cast<std::size_t>(contents_->row(item))); });
    }
    auto* column = new QWidget;
    column->setFixedWidth(330);
    auto* rows = new QVBoxLayout(column);
    rows->setContentsMargins(14, 16, 6, 8);
    rows->addWidget(name_);
    rows->addWidget(contents_, 1);
    return column;
  }

  QWidget* makeSheet() {
    auto* text = new QWidget;
    auto* lines = new QVBoxLayout(text);
    lines->setContentsMargins(56, 36, 56, 8);
    lines->setSpacing(14);
    for (QWidget* part : std::initializer_list<QWidget*>{place_, title_, figures_, text_}) {
      part->setMaximumWidth(900);
      lines->addWidget(part);
    }
    lines->addStretch();
    area_ = scrolling(text);

    auto* buttons = new QHBoxLayout;
    buttons->setContentsMargins(56, 8, 56, 20);
    buttons->addWidget(previous_);
    buttons->addStretch();
    buttons->addWidget(next_);
    auto* sheet = new QWidget;
    setLook(sheet, "surface");
    auto* rows = new QVBoxLayout(sheet);
    rows->setContentsMargins(0, 0, 0, 0);
    rows->addWidget(area_, 1);
    rows->addLayout(buttons);
    setFocusProxy(next_);
    return sheet;
  }

  /// A key turns to another item only once a long text has been paged through.
  void addKeys(std::initializer_list<Qt::Key> keys, int direction, const std::function<void()>& turn) {
    for (const Qt::Key key : keys) {
      connect(new QShortcut(key, this), &QShortcut::activated, this, [this, direction, turn] {
        QScrollBar* bar = area_->verticalScrollBar();
        const int before = bar->value();
        bar->setValue(before + direction * bar->pageStep() * 9 / 10);
        if (bar->value() == before) turn();
      });
    }
  }

  void goOn() {
    if (course_.item().isRun()) return course_.goTo(course_.position());
    course_.hasNext() ? course_.openNext() : course_.close();
  }

  void listContents() {
    listed_ = course_.contents();
    name_->setText(toQt(printable(listed_->title, 120)));
    name_->setToolTip(plainToolTip(toQt(listed_->summary)));
    contents_->clear();
    for (const CourseItem& item : listed_->items) {
      auto* row = new QListWidgetItem(iconOf(item.kind), toQt(printable(item.title, 120)), contents_);
      row->setToolTip(plainToolTip(row->text()));
      if (item.kind == CourseItem::Kind::Part) row->setFont(interfaceFont(13, QFont::DemiBold));
    }
  }

  void present() {
    if (listed_ != course_.contents()) listContents();
    const CourseItem& item = course_.item();
    contents_->setCurrentRow(static_cast<int>(course_.position()));
    QString place = QString("%1 of %2").arg(course_.position() + 1).arg(listed_->items.size());
    if (item.time)
      place += QString("  ·  this part takes %1 min").arg(std::chrono::ceil<std::chrono::minutes>(*item.time).count());
    place_->setText(place);
    title_->setPlain(printable(item.title, 120));
    text_->setProse(item.text);
    figures_->present(item);
    area_->verticalScrollBar()->setValue(0);
    previous_->setEnabled(course_.hasPrevious());
    const QString title = fontMetrics().elidedText(course_.nextTitle(), Qt::ElideRight, 420);
    next_->setText(item.isRun() ? "Open it" : course_.hasNext() ? "Next: " + menuText(title.toStdString()) : "Finish");
  }

  CourseFollower& course_;
  CoursePtr listed_;
  QLabel* name_ = named(paragraph("heading"), "Course title");
  QListWidget* contents_ = named(new QListWidget, "Course contents");
  QScrollArea* area_ = nullptr;
  QLabel* place_ = plainLabel("clause");
  GlossedLabel* title_ = named(new GlossedLabel("banner"), "Item title");
  GlossedLabel* text_ = named(new GlossedLabel("prose"), "Item text");
  FiguresTable* figures_;
  QPushButton* previous_ = pageButton("Previous", "outlined", [this] { course_.openPrevious(); });
  QPushButton* next_ = pageButton("Go on", "primary", [this] { goOn(); });
};

}  // namespace

QWidget* makeCoursePage(Commands& commands) { return named(new CoursePage(commands.lab()), "Course page"); }

}  // namespace pushlab::ui
