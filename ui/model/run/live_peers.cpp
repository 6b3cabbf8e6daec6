#include "ui/model/run/live_peers.h"

#include <QTimer>

namespace pushlab::ui {

Result<void> LivePeers::open(const live::Setup& setup) {
  auto link = live::LiveLink::open(run_.engine()->session, setup,
                                   {.advanced = [this] { takeProgress(); },
                                    .warned = [this](const std::string& what) { notices_.warn("Live: " + what + "."); },
                                    .exhausted = [this](const std::string& reason) { giveUp(reason); }});
  if (!link) return failure(link.error());
  link_ = std::move(*link);
  takeProgress();
  return {};
}

void LivePeers::takeProgress() {
  if (!link_) return;
  if (!run_.engine()->isRecording()) giveUp("the chart is full");
  if (const FrameId newest{run_.session().trace().frameCount()}; newest != run_.cursor()) {
    run_.setCursor(newest, ChartSource::kAllExpiries);
    book_.markUnsaved();
  }
  advanced();
}

/// The link is calling, and must not be destroyed until it has returned.
void LivePeers::giveUp(const std::string& reason) {
  QTimer::singleShot(0, &context_, [this, reason] {
    if (!link_) return;
    stop();
    notices_.warn("Live has stopped, because " + reason + ".");
  });
}

void LivePeers::stop() {
  if (!link_) return;
  const auto linger = std::chrono::ceil<std::chrono::milliseconds>(link_->takeLeave());
  if (linger.count() > 0) return QTimer::singleShot(linger, &context_, [this] { stop(); });
  close();
  stopped();
}

void LivePeers::close() {
  if (!link_) return;
  link_.reset();
  run_.updateBranch();
  run_.setCursor(FrameId{run_.session().trace().frameCount()}, ChartSource::kAllExpiries);
  book_.markUnsaved();
}

void LivePeers::catchUp() {
  if (!link_) return;
  link_->catchUp();
  takeProgress();
}

bool LivePeers::forbidsMoving() const {
  if (link_) notices_.tell("Real peers cannot be rewound. Stop Live first; all that they sent is kept.");
  return isLive();
}

}  // namespace pushlab::ui
