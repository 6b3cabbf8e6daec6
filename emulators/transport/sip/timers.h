#pragma once

#include "emulators/kernel/timer.h"

namespace pushlab::sip {

inline constexpr TimerSpec kT2{{.title = "SIP T2",
                                .name = "sip_t2",
                                .fallback = "4s",
                                .help = "T2, the longest wait before a SIP message other than INVITE is repeated",
                                .clause = "RFC 3261 17.1.2.2",
                                .most = "1min"}};
inline constexpr TimerSpec kT4{{.title = "SIP T4",
                                .name = "sip_t4",
                                .fallback = "5s",
                                .help = "T4, how long a SIP message may stay in the network",
                                .clause = "RFC 3261 17.1.2.2",
                                .sort = TimerText::Sort::Housekeeping,
                                .most = "1min"}};
inline constexpr TimerSpec kTimerC{{.title = "SIP timer C",
                                    .name = "sip_timer_c",
                                    .fallback = "181s",
                                    .help = "How long an INVITE may ring before it is cancelled",
                                    .clause = "RFC 3261 16.6",
                                    .most = "1h"}};

/// The values from which all the timers of the transactions follow (RFC 3261 appendix A).
struct Timing {
  const Duration& t1;
  const Duration& t2;
  const Duration& t4;

  /// Timers B, F, H, J, L and M.
  Duration timeout() const { return 64 * t1; }
  Duration doubled(Duration wait) const { return std::max(wait, std::min(2 * wait, t2)); }
};

}  // namespace pushlab::sip
