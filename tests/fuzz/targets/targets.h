#pragma once

#include <functional>
#include <span>
#include <string>

#include "emulators/base/bytes.h"

// An input is one line that says what it is for, and then the octets to try. The line is one of:
//   decoder NAME
//   node KIND SCENARIO FRAME     the octets arrive in place of that frame, with lengths and checksums repaired
//   peer PROTOCOL                a real peer sends them, in pieces that kPieceEnd separates
//   file scenario|subscribers|session|capture
namespace pushlab::fuzz {

inline constexpr std::string_view kPieceEnd = "<|>";

struct Decoder {
  std::string_view name;
  /// Returns whether it has accepted the octets.
  bool (*decode)(ByteView);
};

std::span<const Decoder> decoders();

/// Returns false if the line names no target.
bool tryInput(ByteView input);

/// Inputs for every target, made by running the bundled scenarios.
void makeSeeds(const std::function<void(const std::string& line, ByteView octets)>& keep);

}  // namespace pushlab::fuzz
