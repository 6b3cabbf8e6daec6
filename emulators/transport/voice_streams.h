#pragma once

#include "emulators/transport/ip_stack.h"

namespace pushlab {

/// The voice of any number of calls on one stack: a steady G.711 tone goes out in RTP packets of 20 ms, and what comes
/// in is counted.
class VoiceStreams {
 public:
  static constexpr TimerSpec kSilence{{.title = "Media silence",
                                       .name = "media_timeout",
                                       .fallback = "10s",
                                       .help = "How long a call may bring no RTP before it is ended",
                                       .clause = "RFC 3550 6.3.5"}};
  using Id = std::uint64_t;

  /// `silent` hears of a stream that has been stopped because nothing comes back.
  VoiceStreams(IpStack& ip, std::uint32_t hertz, std::function<void(Id)> silent);

  /// The flow's local port must be rtp::kPort.
  void start(Id id, const Flow& flow);
  void stop(Id id);

 private:
  struct Stream {
    Flow flow;
    std::uint32_t source = 0;
    std::uint16_t firstSequence = 0;
    std::uint32_t firstTimestamp = 0;
    std::uint32_t sent = 0;
    std::uint32_t received = 0;
    Time lastHeard;
    EventHandle nextPacket;
  };

  void send(Id id);
  void receive(const Flow& flow, ByteView octets);

  IpStack& ip_;
  std::uint32_t hertz_;
  std::function<void(Id)> silent_;
  const Duration& longestSilence_;
  Timer packetTime_;
  Gauge& heard_;
  Table<Id, Stream> streams_;
  Table<Flow, Id> byFlow_;
};

}  // namespace pushlab
