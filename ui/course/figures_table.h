#pragma once

#include <QLabel>
#include <atomic>

#include "sessions/course/course.h"
#include "ui/support/worker.h"

namespace pushlab::ui {

/// Runs the scenarios of a comparison in a course, and shows their main figures.
class FiguresTable final : public QLabel {
 public:
  explicit FiguresTable(NodeKinds kinds);
  ~FiguresTable() override { ++latest_; }

  /// It hides for any other kind of item.
  void present(const CourseItem& item);

 private:
  NodeKinds kinds_;
  std::atomic<unsigned> latest_ = 0;
  Worker worker_;
};

}  // namespace pushlab::ui
