#pragma once

#include "sessions/live/live_link.h"
#include "ui/model/run/current_run.h"
#include "ui/support/notices.h"

namespace pushlab::ui {

/// The sockets that let real peers into the run. While they are open, it follows the clock and cannot be rewound.
class LivePeers {
 public:
  LivePeers(CurrentRun& run, BranchBook& book, Notices& notices) : run_(run), book_(book), notices_(notices) {}
  ~LivePeers() { link_.reset(); }

  /// The clock or a peer has moved the run on.
  Signal<> advanced;
  /// stop() has closed the sockets.
  Signal<> stopped;

  Result<void> open(const live::Setup& setup);
  /// Takes leave of the peers first, which may take a moment.
  void stop();
  void close();
  /// Runs what is due by the clock. Call it before and after doing anything else to the session.
  void catchUp();

  bool isLive() const { return link_ != nullptr; }
  /// If so, it tells the user why.
  bool forbidsMoving() const;
  std::vector<live::Attachment> listeners() const {
    return link_ ? link_->listeners() : std::vector<live::Attachment>{};
  }

 private:
  void takeProgress();
  void giveUp(const std::string& reason);

  CurrentRun& run_;
  BranchBook& book_;
  Notices& notices_;
  /// Delayed calls end with it.
  QObject context_;
  std::unique_ptr<live::LiveLink> link_;
};

}  // namespace pushlab::ui
