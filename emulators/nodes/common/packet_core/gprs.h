#pragma once

#include <algorithm>
#include <numeric>

#include "emulators/codecs/gprs/l3.h"
#include "emulators/kernel/timer.h"

// What the GPRS nodes must agree on.
namespace pushlab::gprs {

// The SGSN gives these two to each phone as it attaches.
inline constexpr TimerSpec kReady{{.title = "READY",
                                   .name = "t3314",
                                   .fallback = "44s",
                                   .help = "The READY timer: how long after its last frame a phone need not be paged",
                                   .clause = "TS 24.008 4.7.2.1",
                                   .sort = TimerText::Sort::Background,
                                   .least = "2s",
                                   .most = "186min"}};
inline constexpr TimerSpec kPeriodicUpdate{{.title = "T3312",
                                            .name = "t3312",
                                            .fallback = "54min",
                                            .help = "The period of routing area updates",
                                            .clause = "TS 24.008 4.7.2.2",
                                            .sort = TimerText::Sort::Background,
                                            .least = "2s",
                                            .most = "186min"}};

/// GMM and SM requests are repeated four times (TS 24.008 11.2.2, 11.2.3).
inline constexpr std::int64_t kTransmissions = 5;

inline constexpr TimerSpec kTc1{{.title = "TC1",
                                 .name = "tc1",
                                 .fallback = "8s",
                                 .help = "How long to wait for CP-ACK before repeating CP-DATA",
                                 .clause = "TS 24.011 5.3.2"}};
inline constexpr std::int64_t kCpTransmissions = 4;

/// Lets a procedure's method be the expiry handler of a timer whose key is a subscriber.
template <typename Procedure>
Timer::OnExpiry forSubscriber(Procedure* procedure, void (Procedure::*method)(SubscriberId)) {
  return [=](std::uint64_t key) { (procedure->*method)(static_cast<SubscriberId>(key)); };
}

/// The cause for the status message that answers an undecodable one (TS 24.008 8.4, 8.5).
template <typename Cause>
Cause statusCauseOf(const DecodeError& error) {
  return error.kind == DecodeError::Kind::UnknownMessage ? Cause::MessageTypeNonExistent
                                                         : Cause::InvalidMandatoryInformation;
}

/// The NSAPI of a phone's first context.
inline constexpr Nsapi kFirstNsapi{5};
inline constexpr Nsapi kSecondaryNsapi{6};

/// Going round the values keeps a late message of one transaction out of the next.
inline l3::TransactionId nextTransaction(std::uint8_t& counter) {
  constexpr int kValues = 7;
  counter = static_cast<std::uint8_t>((counter + 1) % kValues);
  return {counter, false};
}

// The TEIDs are a function of the context, so that a population can start with its tunnels in place.
constexpr Teid sgsnTeid(SubscriberId subscriber, Nsapi nsapi) {
  return Teid{std::uint32_t{raw(nsapi)} << 24U | (raw(subscriber) + 1)};
}
constexpr SubscriberId holderOfSgsnTeid(Teid teid) { return SubscriberId{(raw(teid) & 0x00ff'ffffU) - 1U}; }
constexpr Nsapi nsapiOfSgsnTeid(Teid teid) { return static_cast<Nsapi>(raw(teid) >> 24U & 0x0fU); }
/// On the wire a TEID has a generation too, which keeps a late message for one context from the next with that NSAPI.
constexpr Teid withGeneration(Teid teid, std::uint8_t generation) {
  return Teid{(raw(teid) & 0x0fff'ffffU) | std::uint32_t{generation} << 28U};
}
constexpr std::uint32_t slotOfGgsnTeid(Teid teid) { return (raw(teid) & 0x00ff'ffffU) - 1U; }
constexpr Teid ggsnTeid(std::uint32_t slot, std::uint8_t generation = 0) {
  return Teid{std::uint32_t{generation} << 24U | (slot + 1)};
}

/// Calls `visit(group, subscriber, share)` for everyone who starts attached, in the order in which their periodic
/// updates fall due. `share` is how much of the period is left. Updates are spread evenly over the period, in short
/// runs of neighbours that lie far apart in the numbering plan. So a campaign that goes by number meets all phases
/// alike, and memory is still read mostly in order.
template <typename Visit>
void forEachAttached(const SubscriberBase& subscribers, Visit&& visit) {
  constexpr double kGoldenSection = 0.6180339887;
  const std::uint64_t size = subscribers.size();
  const std::uint64_t runLength = std::clamp<std::uint64_t>(size / 1000, 1, 64);
  const std::uint64_t runs = (size + runLength - 1) / runLength;
  auto stride = static_cast<std::uint64_t>(static_cast<double>(runs) * kGoldenSection) + 1;
  while (runs > 0 && std::gcd(stride, runs) != 1) ++stride;
  double rank = 0;
  for (std::uint64_t run = 1; run <= runs; ++run) {
    const std::uint64_t first = run * stride % runs * runLength;
    for (std::uint64_t index = first; index < std::min(first + runLength, size); ++index) {
      const auto subscriber = static_cast<SubscriberId>(index);
      const SubscriberGroup& group = subscribers.groupOf(subscriber);
      const double share = ++rank / static_cast<double>(size);
      if (group.startsWithGprs()) visit(group, subscriber, share);
    }
  }
}

inline Duration shareOf(Duration whole, double share) { return std::chrono::duration_cast<Duration>(whole * share); }

inline bool startsWithContext(const SubscriberGroup& group) {
  return group.start == SubscriberGroup::Start::WithContext;
}

}  // namespace pushlab::gprs
