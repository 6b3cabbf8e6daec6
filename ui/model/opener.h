#pragma once

#include "ui/model/run/branch_book.h"

namespace pushlab::ui {

struct Lab;

/// Replaces what the lab has open with a scenario, a session or a capture. If that cannot be opened, the last stays.
class Opener {
 public:
  explicit Opener(Lab& lab) : lab_(lab) {}

  /// A run or a capture has replaced the last.
  Signal<> opened;
  /// Whoever owns the window may ask the user before unsaved work is replaced.
  std::function<void(std::function<void()> proceed)> confirmLoss;

  NodeKinds kinds() const;

  void open(RunRequest request, bool startRunning = true);
  void restart();
  /// Lets real peers in. A scenario that has no outside node is started again with one.
  void goLive(const live::Setup& setup);
  void openCapture(const std::string& path);
  /// Opens the scenario or the session that the capture replaced, or else the one that the console starts with.
  void closeCapture();

 private:
  void unlessWorkIsLost(std::function<void()> proceed);
  void load(RunRequest request, bool startRunning);
  void adopt(LabBook book, const Replayed& replayed, RunRequest request);
  void closeRun();

  Lab& lab_;
  std::optional<RunRequest> beforeCapture_;
};

}  // namespace pushlab::ui
