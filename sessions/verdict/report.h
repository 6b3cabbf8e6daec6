#pragma once

#include <string>
#include <vector>

#include "sessions/scenario/scenario.h"

namespace pushlab {

struct ExpectationResult {
  std::string description;
  bool met = false;
  /// What happened, in a few words.
  std::string actual;
  /// The frame that met it, if one did.
  FrameId frame = FrameId::None;
};

struct InterfaceTraffic {
  std::string name;
  std::uint64_t frames = 0;
  std::uint64_t octets = 0;
};

/// How a run stands.
struct Report {
  std::string scenario;
  std::uint64_t seed = 0;
  Time time;
  std::uint64_t frames = 0;
  std::uint64_t retransmissions = 0;
  std::uint64_t lost = 0;
  std::vector<InterfaceTraffic> interfaces;
  PushFigures pushes;
  std::vector<ExpectationResult> expectations;
  /// The invariants that do not hold.
  std::vector<std::string> violations;

  bool passed() const;
};

/// One object on one line.
std::string toJson(const Report& report);
std::string toJson(const std::vector<LibraryItem>& items);

/// A few lines that end in the verdict.
std::string toText(const Report& report);

}  // namespace pushlab
