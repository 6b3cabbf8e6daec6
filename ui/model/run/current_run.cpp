#include "ui/model/run/current_run.h"

#include "sessions/verdict/push_ledger.h"

namespace pushlab::ui {

bool CurrentRun::hasPushed() const { return !session().pushes().records().empty(); }

UndoStack::State CurrentRun::state() {
  updateBranch();
  return {book_.branches(), book_.current(), {.moment = session().moment(), .cursor = cursor_}};
}

std::optional<ChartSource::Present> CurrentRun::present() const {
  return Present{cursor_, session().trace().happenings().size(), isRewound() || cursor_ < furthestCursor_, expiries_};
}

void CurrentRun::moveTo(const Replayed& replayed) {
  run_ = replayed.run;
  expiries_ = replayed.expiries.value_or(kAllExpiries);
  furthestCursor_ = std::max(furthestCursor_, std::exchange(cursor_, replayed.cursor));
}

void CurrentRun::replace(const Replayed& replayed) {
  run_ = replayed.run;
  expiries_ = replayed.expiries.value_or(kAllExpiries);
  cursor_ = replayed.cursor;
  furthestCursor_ = FrameId::None;
  seen_ = replayed.whole.value_or(Trace{});
  // Another release may have needed more events to get as far.
  if (!replayed.whole) book_.branch().reached = session().moment();
  decoder_.reset(plan());
}

void CurrentRun::dropFuture() {
  if (isRewound()) decoder_.reset(plan());
  book_.branch().reached = session().moment();
  furthestCursor_ = FrameId::None;
  updateBranch();
}

void CurrentRun::updateBranch() {
  if (isRewound()) return;
  book_.branch().history = session().history();
  book_.branch().reached = session().moment();
  seen_ = session().trace();
}

void CurrentRun::close() {
  run_.reset();
  seen_ = {};
}

}  // namespace pushlab::ui
