#include "sessions/export/exchanges.h"

#include <algorithm>
#include <array>
#include <ranges>

namespace pushlab {
namespace {

/// How many causes, or requests of one subscriber, are looked back over.
constexpr int kLongestLookBack = 200;

/// Some requests are granted by a request the other way. The registry lists only their refusals.
struct Grant {
  std::string_view by;
  std::string_view of;
};

// TS 24.008 6.1.3.1.2; TS 24.301 6.5.1.3 and 6.5.2.3.
constexpr auto kGrants =
    std::to_array<Grant>({{"Activate PDP Context Request", "Request PDP Context Activation"},
                          {"Activate Default EPS Bearer Context Request", "PDN Connectivity Request"},
                          {"Deactivate EPS Bearer Context Request", "PDN Disconnect Request"}});

/// Five times T3385 or T3482. A later request is its sender's own.
constexpr Duration kLongestWaitForGrant = std::chrono::seconds{40};

bool answers(const messages::Entry& answer, const messages::Entry& request) {
  return std::ranges::contains(answer.requests, request) || std::ranges::any_of(kGrants, [&](const Grant& grant) {
           return grant.by == answer.name && grant.of == request.name;
         });
}

bool awaitsAnswer(const messages::Entry& entry) {
  using messages::Purpose;
  return entry.purpose == Purpose::Request || (entry.purpose == Purpose::Heartbeat && !entry.isAnswer());
}

/// An answer may be answered in turn, as Attach Accept is.
bool mayBeAnswered(const messages::Entry& entry) {
  static const auto answered = [] {
    absl::flat_hash_set<const messages::Entry*> all;
    for (const messages::Entry& answer : messages::all()) {
      for (const messages::Key& request : answer.requests) all.insert(messages::find(request));
    }
    return all;
  }();
  return answered.contains(&entry);
}

/// It says only that the request has come (RFC 3261 7.2, TS 24.011 5.3.2).
bool isProvisional(const messages::Entry& entry) {
  return (entry.protocol == Protocol::Sip && entry.name.starts_with('1')) || entry.name == "CP-ACK";
}

}  // namespace

Exchanges::Exchanges(const NetworkPlan& plan, const Trace& trace) : plan_(plan), trace_(trace) {
  for (std::uint32_t number = 1; number <= trace.frameCount(); ++number) {
    if (trace.foreignLabel(FrameId{number}) != nullptr) continue;
    const Frame frame = trace.frame(FrameId{number});
    if (const FrameId start = trace.journeyStart(frame.id); start != frame.id) {
      const auto request = byRequest_.find(start);
      if (request != byRequest_.end()) exchanges_[request->second].receiver = nodeOf(frame.to);
    } else if (const messages::Entry* entry = messages::find(frame.caption)) {
      if (entry->isAnswer() || std::ranges::contains(kGrants, entry->name, &Grant::by)) takeAnswer(frame, *entry);
      if (mayBeAnswered(*entry)) takeRequest(frame, *entry);
    }
  }
}

void Exchanges::takeRequest(const Frame& frame, const messages::Entry& entry) {
  std::vector<std::size_t>& earlier = bySubscriber_[trace_.subscriberOf(frame.id)];
  if (frame.caption.retransmission || frame.fate == Frame::Fate::Repeated) {
    auto recent = earlier | std::views::reverse | std::views::take(kLongestLookBack);
    const auto original = std::ranges::find_if(recent, [&](std::size_t index) {
      return exchanges_[index].request == &entry && exchanges_[index].sender == nodeOf(frame.from);
    });
    if (original != recent.end()) {
      byRequest_[frame.id] = *original;
      return;
    }
  }
  byRequest_[frame.id] = earlier.emplace_back(exchanges_.size());
  exchanges_.push_back({&entry, frame.sent, nodeOf(frame.from), nodeOf(frame.to)});
}

void Exchanges::takeAnswer(const Frame& frame, const messages::Entry& entry) {
  Exchange* exchange = exchangeAnsweredBy(frame, entry);
  if (exchange == nullptr) return;
  exchange->answered |= !isProvisional(entry);
  responseTimes_[frame.id] = frame.sent - exchange->started;
}

Exchanges::Exchange* Exchanges::exchangeAnsweredBy(const Frame& frame, const messages::Entry& entry) {
  const auto fits = [&](const Exchange& exchange) {
    return exchange.receiver == nodeOf(frame.from) && answers(entry, *exchange.request);
  };
  const bool again = frame.caption.retransmission || frame.fate == Frame::Fate::Repeated;
  Exchange* answeredBefore = nullptr;
  FrameId cause = frame.origin.frame;
  for (int back = 0; cause != FrameId::None && back < kLongestLookBack; ++back) {
    const auto request = byRequest_.find(trace_.journeyStart(cause));
    if (request != byRequest_.end() && fits(exchanges_[request->second])) {
      Exchange& exchange = exchanges_[request->second];
      if (!exchange.answered || again || trace_.frame(request->first).sent != exchange.started) return &exchange;
      if (answeredBefore == nullptr) answeredBefore = &exchange;
    }
    cause = trace_.frame(cause).origin.frame;
  }
  // A request may wait for something that it did not set off, such as its user coming back. And a capture may have no
  // causes.
  for (const std::size_t index :
       bySubscriber_[trace_.subscriberOf(frame.id)] | std::views::reverse | std::views::take(kLongestLookBack)) {
    if (!entry.isAnswer() && frame.sent - exchanges_[index].started > kLongestWaitForGrant) break;
    if (!exchanges_[index].answered && fits(exchanges_[index])) return &exchanges_[index];
  }
  return answeredBefore;
}

std::optional<Duration> Exchanges::responseTime(FrameId answer) const {
  const auto found = responseTimes_.find(answer);
  return found != responseTimes_.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<bool> Exchanges::isUnanswered(FrameId request) const {
  const auto found = byRequest_.find(request);
  if (found == byRequest_.end() || !awaitsAnswer(*exchanges_[found->second].request)) return std::nullopt;
  return !exchanges_[found->second].answered;
}

}  // namespace pushlab
