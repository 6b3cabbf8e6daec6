#pragma once

#include <atomic>
#include <memory>

#include "dissectors/dissector.h"
#include "sessions/trace/trace.h"
#include "ui/support/worker.h"

namespace pushlab {
class CaptureReader;
struct NetworkPlan;
}  // namespace pushlab

namespace pushlab::ui {

/// Gives Wireshark the next frame, and any TLS keys that it needs for it.
void note(Dissector& dissector, const Frame& frame);
/// What Wireshark is to call the addresses of a run.
std::vector<AddressName> addressNamesOf(const NetworkPlan& plan);

/// The frames of a run or a capture as they stood at one time, which any thread may read.
struct FrameSnapshot {
  /// Snapshots of one series have the same frame under each number, so Wireshark need not read those again.
  unsigned series = 0;
  Trace trace;
  /// For a capture: a record for each frame, and the reader that they point into.
  ChunkedLog<FileRecord> records;
  std::shared_ptr<const CaptureReader> file;

  RawFrame operator[](FrameId id) const;
};

/// Keeps libwireshark on a thread of its own, for all of the console.
class Decoder {
 public:
  using Answer = std::shared_ptr<const Dissection>;

  Decoder() = default;
  ~Decoder();

  /// Starts on the frames of another run.
  void reset(const NetworkPlan& plan);
  FrameSnapshot snapshotOf(const Trace& trace) const { return {runSeries_, trace}; }

  /// For the snapshots of a capture. reset() starts a run's.
  unsigned newSeries() { return ++lastSeries_; }
  /// Runs a job on Wireshark's thread, and gives its result to `done` on the window's.
  template <typename Job, typename Done>
  void post(Job job, Done done) {
    worker_.run(std::move(job), std::move(done));
  }
  /// The first pass over a frame of a capture. Only a posted job may call it.
  FrameSummary summarise(unsigned series, FrameId id, RawFrame frame);

  /// Only the latest request is answered.
  void decode(FrameSnapshot from, FrameId frame, std::function<void(const Answer&)> done);
  /// Decodes other octets in the place of a frame.
  void preview(const Trace& trace, FrameId frame, Bytes octets, std::function<void(Dissection)> done);
  /// Answers with what is wrong with a display filter, if anything.
  void check(const std::string& filter, std::function<void(const Result<void>&)> done);
  /// Whether each frame after the first `known`, up to `last`, fits a display filter. It waits for the answer, so it
  /// is for workers and never for the window's thread.
  Result<std::vector<bool>> match(const std::string& filter, const FrameSnapshot& frames, std::uint32_t known,
                                  std::uint32_t last);
  /// The same, for a posted job.
  Result<std::vector<bool>> matchHere(const std::string& filter, const FrameSnapshot& frames, std::uint32_t known,
                                      std::uint32_t last);
  /// The trees of some frames. Like match(), it waits for the answer.
  Result<std::vector<Dissection>> dissect(const FrameSnapshot& frames, std::span<const FrameId> wanted);

 private:
  /// `number` is what reach() gave.
  Dissection dissectReached(std::uint32_t number, RawFrame frame);
  /// Has the dissector see what comes before a frame, and gives its number there. Zero if `wanted` turned false.
  std::uint32_t reach(const FrameSnapshot& frames, FrameId frame, const std::function<bool()>& wanted);
  void startAfter(std::uint32_t skipped, const std::vector<AddressName>& names);

  unsigned lastSeries_ = 0;
  unsigned runSeries_ = 0;
  std::atomic<unsigned> latest_ = 0;

  // These belong to the worker.
  std::unique_ptr<Dissector> dissector_;
  std::vector<AddressName> names_;
  unsigned notedSeries_ = 0;
  /// The frames before the first that the dissector has seen.
  std::uint32_t skipped_ = 0;
  std::optional<std::pair<std::string, DisplayFilter>> compiled_;

  Worker worker_;
};

}  // namespace pushlab::ui
