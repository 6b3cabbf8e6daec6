#pragma once

#include "emulators/kernel/stimulus.h"

namespace pushlab {

/// What passes between a node and a real peer. On the way in it is a stimulus, and so can be replayed. On the way out
/// only observers hear of it, so a run that nobody has joined to a socket sends nothing anywhere.
struct Crossing {
  enum class Kind : std::uint8_t { Datagram, Connect, Send, Close };

  /// Of one datagram, or of one read from a connection.
  static constexpr std::size_t kMostOctets = 0xffff;

  Kind kind = Kind::Datagram;
  Endpoint outside;
  Endpoint inside;
  Bytes octets;

  /// One for each kind, in its order.
  static const std::vector<const Action*>& actions();
  /// Nothing if its octets are not pairs of hexadecimal digits.
  static std::optional<Crossing> of(const Stimulus& stimulus);
  Stimulus asStimulus(NodeId outsideNode) const;
};

/// For a value that the program has made itself, so that a refusal is a bug.
void setArgument(Stimulus& stimulus, const SettingSpec& spec, std::string_view text);

}  // namespace pushlab
