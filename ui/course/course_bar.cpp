#include <QBoxLayout>
#include <QToolButton>

#include "sessions/support/printable.h"
#include "ui/commands/commands.h"
#include "ui/course/course_parts.h"
#include "ui/course/glossed_label.h"
#include "ui/model/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

class CourseBar final : public QFrame {
 public:
  explicit CourseBar(Commands& commands) : course_(commands.lab().course) {
    setLook(this, "notice");
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(14, 3, 10, 3);
    row->setSpacing(12);
    row->addWidget(place_);
    row->addWidget(remark_, 1);
    back_->setText("Return to it");
    connect(back_, &QToolButton::clicked, this, [this] { course_.goTo(course_.position()); });
    for (QToolButton* button :
         {back_, commands.button("Previous"), commands.button("Contents"), commands.button("Next")}) {
      setLook(button, "link");
      row->addWidget(button);
    }
    hide();
    course_.changed.listen([this] { present(); });
  }

 private:
  void present() {
    // The rest of a longer remark is on the item's page, under Contents.
    constexpr std::size_t kLongestRemark = 300;
    setVisible(course_.contents() != nullptr);
    if (course_.contents() == nullptr) return;
    const CourseItem& item = course_.item();
    place_->setText(QString("%1 of %2").arg(course_.position() + 1).arg(course_.contents()->items.size()));
    back_->setVisible(!course_.isOnItem());
    if (course_.isOnItem()) {
      remark_->setProse(printable(toQt(item.text).simplified().toStdString(), kLongestRemark));
    } else {
      remark_->setPlain("The course is at “" + printable(item.title, 60) + "”.");
    }
  }

  CourseFollower& course_;
  QLabel* place_ = named(plainLabel("clause"), "Place in the course");
  GlossedLabel* remark_ = named(new GlossedLabel, "Remark");
  QToolButton* back_ = named(new QToolButton, "Return to the course");
};

}  // namespace

QWidget* makeCourseBar(Commands& commands) { return new CourseBar(commands); }

}  // namespace pushlab::ui
