#pragma once

#include <gmock/gmock.h>

#include <functional>
#include <limits>
#include <memory>
#include <string>
#include <vector>

#include "emulators/nodes/ue/access/handsets.h"
#include "sessions/run/lab_session.h"
#include "sessions/verdict/report.h"

namespace pushlab::test {

using namespace std::chrono_literals;
using Seconds = std::vector<double>;
using Texts = std::vector<std::string>;

inline constexpr const char* kPush = "{at: 1s, as: push, text: Hi}";

/// Picks frames by their caption, and by the ports at their ends. An empty name fits all.
struct Pick {
  std::string message;
  std::string from;
  std::string to;
};

/// A run, with ways to disturb it and to ask what happened.
class Lab {
 public:
  using Tamper = std::function<void(const Frame&, Fault&)>;
  static constexpr int kAll = std::numeric_limits<int>::max();

  /// A network with every kind of node and a second SGSN, in which the phones start attached at the first. The
  /// timeline is the inside of a YAML list.
  explicit Lab(const std::string& timeline, const Overrides& overrides = {}, std::uint64_t seed = 1);
  Lab(ScenarioPtr scenario, std::uint64_t seed);
  /// Adds the transitions that were taken to the file that PUSHLAB_TRANSITIONS names, for scripts/transitions.
  ~Lab();

  void tamper(Tamper tamper) { tampers_.push_back(std::move(tamper)); }
  /// Applies `fault` to the first `count` frames that fit.
  void disturb(Pick pick, const Fault& fault, int count = kAll);
  void lose(Pick pick, int count = kAll) { disturb(std::move(pick), {.lose = true}, count); }
  /// Rewrites the application payload of the first frame that fits.
  void edit(Pick pick, std::function<void(Bytes&)> change);

  /// Runs until `least` has passed and then to rest, and expects the lab's invariants to hold.
  Report run(Duration least = {});
  /// The same, with Wireshark judging `fields` and `where`, which is far slower.
  Report runAndJudge();
  LabSession& session() { return session_; }

  std::vector<Frame> frames(const Pick& pick = {}) const;
  std::size_t count(const Pick& pick) const { return frames(pick).size(); }
  /// When the first frame that fits was sent. Throws if there is none.
  double first(const Pick& pick) const { return toSeconds(frames(pick).at(0).sent); }
  /// The time from each frame that fits to the next.
  Seconds gaps(const Pick& pick) const;
  /// When a node entered a state or made a note with these words. A state may follow its machine, as "PPF: set".
  Seconds timesOf(std::string_view node, std::string_view words) const;
  /// One column of a state table.
  Texts column(std::string_view node, std::string_view table, std::string_view heading) const;
  std::int64_t peak(std::string_view node, std::string_view gauge) const;
  ue::HandsetView phone(std::uint32_t subscriber = 0) const;
  Texts inbox(std::uint32_t subscriber = 0) const;

 private:
  bool fits(const Pick& pick, const Frame& frame) const;
  const Node& node(std::string_view name) const;

  LabSession session_;
  std::vector<Tamper> tampers_;
};

/// The scenario behind Lab's first constructor.
ScenarioPtr wholeNetwork(const std::string& timeline, const Overrides& overrides = {});
ScenarioPtr bundled(const std::string& name, const Overrides& overrides = {});
ScenarioPtr written(const std::string& yaml, const Overrides& overrides = {});
/// Setting PUSHLAB_SEEDS to a number multiplies the seeds by it, for a soak test.
std::uint64_t seeds(std::uint64_t usual);
Texts coreScenarios();
Texts everyScenario();
/// For INSTANTIATE_TEST_SUITE_P, which takes no hyphens.
std::string scenarioTestName(const testing::TestParamInfo<std::string>& info);

/// The packet with its innermost payload changed and its checksums made good. Nothing if it carries no payload.
std::optional<Bytes> withPayloadChanged(ByteView packet, const std::function<void(Bytes&)>& change);
/// Replaces the first occurrence of `from`, which must be there.
std::function<void(Bytes&)> replacing(std::string from, std::string to);

}  // namespace pushlab::test
