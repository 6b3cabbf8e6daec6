#pragma once

#include "sessions/live/live_setup.h"
#include "ui/model/run/undo_stack.h"
#include "ui/support/signal.h"

namespace pushlab::ui {

struct RunRequest {
  /// A bundled name, or the path of a scenario or a session. A file is read afresh each time.
  std::string scenario;
  Overrides overrides;
  std::uint64_t seed = LabSession::kDefaultSeed;
  /// Text that no file holds, which is run in the place of `scenario`.
  std::optional<ScenarioSource> source;
  /// Sockets that the user has just asked for, to open once it has loaded.
  std::optional<live::Setup> live;
};

/// The user's work on a scenario: its branches, what can be undone, and whether a file has it all. A branch is kept as
/// what it takes to replay it. The only frames here are those that a file recorded and no replay has confirmed.
class BranchBook {
 public:
  /// There is more unsaved work than there was, or less.
  Signal<> edited;

  /// `path` is the session file that it came from, if any.
  void open(LabBook book, RunRequest request, std::string path);
  void close() { open({}, {}, {}); }
  /// Takes the branches of a state, whose present is the caller's business.
  void restore(const UndoStack::State& state);
  /// Notes a change that has been made.
  void remember(UndoStack::Step step);

  /// Its chart's setup is not kept up to date, and its branches lag behind the run.
  const LabBook& contents() const { return book_; }
  const std::vector<Branch>& branches() const { return book_.branches; }
  std::size_t current() const { return book_.current; }
  Branch& branch() { return book_.branch(); }
  const Branch& branch() const { return book_.branch(); }
  const RunRequest& request() const { return request_; }
  UndoStack& undoStack() { return undo_; }
  /// Nothing has been done to the scenario's run.
  bool isUntouched() const;

  /// Counts the user's changes, so that a save that ends later knows whether it holds them all.
  unsigned revision() const { return revision_; }
  bool isModified() const { return revision_ != savedRevision_; }
  /// The session file that this came from or went to; empty if there is none.
  const std::string& path() const { return path_; }
  void markSaved(std::string path, unsigned revision);
  void markUnsaved();

 private:
  LabBook book_;
  RunRequest request_;
  UndoStack undo_;
  std::string path_;
  unsigned revision_ = 0;
  unsigned savedRevision_ = 0;
};

}  // namespace pushlab::ui
