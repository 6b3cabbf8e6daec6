#include "ui/model/run/branch_book.h"

namespace pushlab::ui {

void BranchBook::open(LabBook book, RunRequest request, std::string path) {
  book_ = std::move(book);
  request_ = std::move(request);
  path_ = std::move(path);
  undo_ = {};
  savedRevision_ = ++revision_;
}

void BranchBook::restore(const UndoStack::State& state) {
  book_.branches = state.branches;
  book_.current = state.current;
}

void BranchBook::remember(UndoStack::Step step) {
  undo_.push(std::move(step));
  markUnsaved();
}

bool BranchBook::isUntouched() const {
  return undo_.nextUndo() == nullptr && branches().size() == 1 && branch().history.empty() && branch().notes.empty();
}

void BranchBook::markSaved(std::string path, unsigned revision) {
  path_ = std::move(path);
  savedRevision_ = revision;
  edited();
}

void BranchBook::markUnsaved() {
  ++revision_;
  edited();
}

}  // namespace pushlab::ui
