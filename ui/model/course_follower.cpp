#include "ui/model/course_follower.h"

#include "sessions/course/teaching_order.h"
#include "sessions/scenario/warnings.h"
#include "sessions/support/printable.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

CourseFollower::CourseFollower(NodeKinds kinds, CurrentRun& run, BranchBook& book, Player& player, Opener& opener,
                               Notices& notices)
    : kinds_(kinds), run_(run), book_(book), player_(player), opener_(opener), notices_(notices) {
  opener.opened.listen([this] { noteOpened(); });
}

std::optional<std::string> CourseFollower::nextScenario() const {
  if (!run_.isOpen() || run_.scenario().origin.folder) return std::nullopt;
  return nextInTeachingOrder(run_.scenario().origin.name);
}

bool CourseFollower::hasNext() const {
  return course_ != nullptr ? position_ + 1 < course_->items.size() : nextScenario().has_value();
}

QString CourseFollower::nextTitle() const {
  if (!hasNext()) return {};
  return toQt(
      printable(course_ != nullptr ? course_->items[position_ + 1].title : findTaught(*nextScenario())->title, 120));
}

void CourseFollower::openNext() {
  if (!hasNext()) return;
  course_ != nullptr ? goTo(position_ + 1) : opener_.open({*nextScenario()}, false);
}

void CourseFollower::openPrevious() {
  if (hasPrevious()) goTo(position_ - 1);
}

void CourseFollower::open(const std::string& nameOrPath) {
  worker_.run([nameOrPath, kinds = kinds_] { return loadCourse(nameOrPath, kinds); },
              [this](const Checked<CoursePtr>& read) {
                if (!read) return notices_.warn(read.error().toString());
                course_ = *read;
                position_ = 0;
                wanted_.reset();
                isOnItem_ = false;
                notices_.withdrawn();
                show(Page::Item);
                if (!course_->warnings.empty()) notices_.warn(summaryOfWarnings(course_->warnings));
              });
}

void CourseFollower::goTo(std::size_t index) {
  const CourseItem& next = course_->items[index];
  if (index == position_ && isOnItem_) return show(Page::None);
  if (next.isRun()) {
    wanted_ = index;
    // A procedure is stepped through, but an exercise begins with seeing it fail.
    return opener_.open({next.sources.front(), next.overrides}, next.kind == CourseItem::Kind::Exercise);
  }
  position_ = index;
  wanted_.reset();
  isOnItem_ = false;
  show(Page::Item);
}

void CourseFollower::close() {
  course_ = nullptr;
  wanted_.reset();
  isOnItem_ = false;
  show(page_ == Page::None ? Page::None : Page::Start);
}

void CourseFollower::show(Page page) {
  page_ = page;
  if (page != Page::None && run_.isOpen() && player_.isUnderWay()) player_.pause();
  changed();
}

void CourseFollower::noteOpened() {
  const std::optional<std::size_t> wanted = std::exchange(wanted_, std::nullopt);
  if (wanted && run_.isOpen() && book_.request().scenario == course_->items[*wanted].sources.front()) {
    position_ = *wanted;
    itemName_ = run_.scenario().origin.name;
  }
  isOnItem_ = course_ != nullptr && item().isRun() && run_.isOpen() && run_.scenario().origin.name == itemName_;
  show(Page::None);
}

}  // namespace pushlab::ui
