#pragma once

#include <QString>

#include "sessions/course/course.h"
#include "ui/model/opener.h"
#include "ui/model/run/player.h"

namespace pushlab::ui {

/// The open course and the place in it, and the pages that take the place of the chart.
class CourseFollower {
 public:
  enum class Page { None, Start, Item };

  CourseFollower(NodeKinds kinds, CurrentRun& run, BranchBook& book, Player& player, Opener& opener, Notices& notices);

  Signal<> changed;

  /// Null if none is open.
  const CoursePtr& contents() const { return course_; }
  // These need an open course.
  std::size_t position() const { return position_; }
  const CourseItem& item() const { return course_->items[position_]; }
  /// The item's own run is open, and not something that the user has turned aside to.
  bool isOnItem() const { return isOnItem_; }
  Page page() const { return page_; }

  /// These three are of the course's next item or, with no course, of the next scenario in teaching order.
  bool hasNext() const;
  QString nextTitle() const;
  void openNext();
  bool hasPrevious() const { return course_ != nullptr && position_ > 0; }
  void openPrevious();

  /// A bundled name or a path. If it cannot be read, the last course stays.
  void open(const std::string& nameOrPath);
  void goTo(std::size_t index);
  void close();
  void show(Page page);

 private:
  std::optional<std::string> nextScenario() const;
  void noteOpened();

  NodeKinds kinds_;
  CurrentRun& run_;
  BranchBook& book_;
  Player& player_;
  Opener& opener_;
  Notices& notices_;
  CoursePtr course_;
  std::size_t position_ = 0;
  /// The item whose run has been asked for. The user may yet keep the last one.
  std::optional<std::size_t> wanted_;
  bool isOnItem_ = false;
  /// Of the item's run, which keeps it through a change of parameters or text.
  std::string itemName_;
  Page page_ = Page::None;
  Worker worker_;
};

}  // namespace pushlab::ui
