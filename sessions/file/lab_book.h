#pragma once

#include "sessions/run/lab_session.h"
#include "sessions/trace/chart_setup.h"

namespace pushlab {

/// One way in which a run went: the scenario as written, or a what-if.
struct Branch {
  static constexpr std::string_view kFirstName = "Main";

  std::string name{kFirstName};
  History history;
  Notes notes;
  /// The furthest that it has been run.
  Moment reached;
  /// What it sent and did on the way there. Only saving needs it, and rebuildRecords() brings it back.
  Trace record;
  /// The record as a file had it, until a replay has agreed with it. It is what a file is given back meanwhile.
  std::optional<Trace> filed;
  /// A replay has been compared with `filed`, and differs.
  bool departs = false;
};

/// All of a user's work on one scenario, which is what a session file holds.
struct LabBook {
  static constexpr std::size_t kMostBranches = 100;

  ScenarioPtr scenario;
  std::uint64_t seed = LabSession::kDefaultSeed;
  /// Never empty.
  std::vector<Branch> branches{1};
  std::size_t current = 0;
  ChartSetup chart;

  Branch& branch() { return branches[current]; }
  const Branch& branch() const { return branches[current]; }
  /// A session at the start of a branch.
  std::unique_ptr<LabSession> replay(const Branch& of) const {
    return std::make_unique<LabSession>(scenario, seed, of.history.interventions, of.history.tamperings);
  }
};

/// Watches a replay, and finds the first frame in which it departs from a record.
class RecordCheck final : public FrameObserver {
 public:
  explicit RecordCheck(Trace record) : record_(std::move(record)) {}

  void frameSent(const Frame& frame) override;
  /// Ask once the replay has gone as far as the record did. Nothing if the two agree, and otherwise a sentence.
  std::optional<std::string> departure() const;

 private:
  Trace record_;
  std::uint32_t agreed_ = 0;
  /// What the replay sent in place of the first frame that differs.
  const char* instead_ = nullptr;
};

}  // namespace pushlab
