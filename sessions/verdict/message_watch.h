#pragma once

#include <map>
#include <string>
#include <vector>

#include "sessions/verdict/report.h"

namespace pushlab {

/// What Wireshark made of one display filter. Both lists go by frame number, less one.
struct FilterMatches {
  std::vector<bool> frames;
  /// True at the first frame of a packet if any of its hops, fragments or segments matches.
  std::vector<bool> packets;
};

/// Follows a scenario's expectations about messages and frames. It keeps no frame and allocates nothing as it goes.
class MessageWatch {
 public:
  /// By the filter's text.
  using Answers = std::map<std::string, Result<FilterMatches>>;

  /// Without `answers`, whatever depends on a display filter is left unjudged.
  explicit MessageWatch(const Scenario& scenario, const Answers* answers = nullptr);

  void see(const Frame& frame);
  /// In the scenario's order: the messages, then the frames.
  std::vector<ExpectationResult> results() const;

 private:
  /// `answer` is null if there is no filter, or Wireshark has not been asked.
  struct Watch {
    const FrameConditions* conditions = nullptr;
    const Result<FilterMatches>* answer = nullptr;
    std::uint64_t seen = 0;
    /// The frame that met it: for a message, the one that took its place in the order.
    FrameId frame = FrameId::None;
    Time sent;

    bool accepts(const Frame& candidate, std::vector<bool> FilterMatches::*matches) const;
    bool awaitsWireshark() const { return !conditions->filter.empty() && answer == nullptr; }
    /// Overrides a result that the filter's answer does not support.
    ExpectationResult checked(ExpectationResult result, bool blind) const;
  };
  struct Step : Watch {
    const MessageExpectation* expected = nullptr;
    /// How many had the right name and ends, whatever the conditions say.
    std::uint64_t named = 0;

    bool isOrdered() const { return conditions->count != 0; }
  };

  void follow(std::vector<Step>& sequence, const Frame& frame, std::size_t nameLength) const;
  ExpectationResult resultOf(const Step& step, const Step* previous) const;

  const NetworkPlan& plan_;
  std::vector<std::vector<Step>> sequences_;
  std::vector<Watch> frames_;
};

}  // namespace pushlab
