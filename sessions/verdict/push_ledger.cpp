#include "sessions/verdict/push_ledger.h"

#include <fmt/core.h>

#include <algorithm>

namespace pushlab {
namespace {

/// The pushes that break one invariant: how many, and the first recipient as an example.
class Offenders {
 public:
  void add(SubscriberId recipient) {
    if (count_++ == 0) first_ = recipient;
  }

  void report(std::string_view what, const SubscriberBase& subscribers, std::vector<Violation>& violations) const {
    if (count_ == 0) return;
    violations.push_back(
        {Violation::Kind::Outcome, fmt::format("pushes {}", what),
         fmt::format("pushes {}: {} (the first is to {})", what, count_, subscribers.msisdn(first_).toString())});
  }

 private:
  std::uint64_t count_ = 0;
  SubscriberId first_{};
};

template <typename Map>
bool takeOne(Map& counts, const typename Map::key_type& key) {
  const auto found = counts.find(key);
  if (found == counts.end() || found->second == 0) return false;
  --found->second;
  return true;
}

}  // namespace

void PushLedger::submitted(Time time, const PushRef& push, std::string_view text) {
  byReference_[keyOf(push)] = static_cast<std::uint32_t>(records_.size());
  add({.submitted = time, .text = fingerprint(octetsOf(text)), .recipient = push.recipient});
}

void PushLedger::takenFromOutside(Time time, SubscriberId recipient) {
  add({.submitted = time, .text = kAnyText, .recipient = recipient, .result = PushResult::SentUnconfirmed});
  ++concluded_;
}

void PushLedger::add(const Record& record) {
  const auto index = static_cast<std::uint32_t>(records_.size());
  records_.push_back(record);
  Series& series = series_[{record.text, record.recipient}];
  if (series.newest != kNone) records_[series.newest].next = index;
  if (series.oldestUnshown == kNone) series.oldestUnshown = index;
  series.newest = index;
}

void PushLedger::concluded(Time time, const PushRef& push, PushResult result) {
  const auto found = byReference_.find(keyOf(push));
  if (found == byReference_.end()) {
    ++concludedUnsubmitted_;
  } else if (Record& record = records_[found->second]; record.result) {
    ++concludedTwice_;
  } else {
    record.result = result;
    if (!record.delivered) record.shown = time;
    ++concluded_;
    if (result == PushResult::Confirmed) ++series_[{record.text, record.recipient}].confirmed;
  }
}

void PushLedger::shown(Time time, SubscriberId user, std::string_view text) {
  const std::uint64_t print = fingerprint(octetsOf(text));
  if (showOldest(time, {print, user}) || showOldest(time, {kAnyText, user})) return;
  if (series_.contains(Key{print, user})) {
    ++duplicated_;
  } else {
    ++misdelivered_;
    ++strays_[print];
  }
}

bool PushLedger::showOldest(Time time, const Key& key) {
  const auto found = series_.find(key);
  if (found == series_.end() || found->second.oldestUnshown == kNone) return false;
  Series& series = found->second;
  Record& record = records_[series.oldestUnshown];
  record.delivered = true;
  record.shown = time;
  series.oldestUnshown = record.next;
  ++series.shown;
  ++delivered_;
  return true;
}

Undelivered PushLedger::undelivered(const Record& record, std::string_view outcome,
                                    const SubscriberBase& subscribers) const {
  Undelivered push{.recipient = subscribers.msisdn(record.recipient).toString(),
                   .outcome = std::string(outcome),
                   .subscriber = record.recipient,
                   .submitted = record.submitted};
  std::string sentence = "No node holds the push any more, and its server has not been told that it failed.";
  if (outcome == "pending") {
    sentence = "A node still holds the push.";
  } else if (outcome == "misdelivered") {
    sentence = "Another user's phone showed the push.";
  } else if (record.result == PushResult::Failed) {
    push.ended = record.shown;
    sentence = fmt::format("The server counted the push as failed at {:.3f} s.", toSeconds(record.shown));
  } else if (record.result == PushResult::SentUnconfirmed) {
    sentence = "The push was sent unconfirmed, so its server does not know that it is gone.";
  }
  push.causes.push_back({std::move(sentence)});
  if (outcome == "pending" || push.ended != Time::max()) return push;
  constexpr std::ptrdiff_t kFurthest = 10'000;
  const std::span later(&record,
                        static_cast<std::size_t>(std::min(kFurthest, records_.data() + records_.size() - &record)));
  const auto next = std::ranges::find_if(later, [&](const Record& other) {
    return other.recipient == record.recipient && other.submitted > std::max(record.submitted, record.shown);
  });
  if (next != later.end()) push.ended = next->submitted - Duration(1);
  return push;
}

PushLedger::Balance PushLedger::balance(const std::vector<HeldPush>& held, const SubscriberBase& subscribers) const {
  // A recipient whose pushes wait only to be reported is here with a count of zero.
  absl::flat_hash_map<SubscriberId, std::uint64_t> awaitingDelivery;
  for (const HeldPush& push : held) {
    if (const auto recipient = subscribers.find(push.recipient)) {
      awaitingDelivery[*recipient] += push.purpose == HeldPush::Purpose::Delivery ? 1 : 0;
    }
  }

  Balance balance{.figures = {.submitted = records_.size(),
                              .delivered = delivered_,
                              .duplicated = duplicated_,
                              .misdelivered = misdelivered_}};
  auto strays = strays_;
  Offenders forgotten;
  Offenders falselyConfirmed;
  for (const Record& record : records_) {
    if (!record.result && !awaitingDelivery.contains(record.recipient)) forgotten.add(record.recipient);
    if (record.delivered) continue;
    const bool hasStrayed = takeOne(strays, record.text);
    const bool isPending = !hasStrayed && takeOne(awaitingDelivery, record.recipient);
    if (balance.undelivered.size() < Undelivered::kMostListed) {
      balance.undelivered.push_back(undelivered(record,
                                                hasStrayed  ? "misdelivered"
                                                : isPending ? "pending"
                                                            : "failed",
                                                subscribers));
    }
    if (hasStrayed) continue;
    ++(isPending ? balance.figures.pending : balance.figures.failed);
    // A showing is put down to the oldest push of its series, which may not be the one that was confirmed.
    const Series& series = series_.at({record.text, record.recipient});
    if (record.result == PushResult::Confirmed && series.confirmed > series.shown) {
      falselyConfirmed.add(record.recipient);
    }
  }

  forgotten.report("with no outcome, which no node holds", subscribers, balance.violations);
  falselyConfirmed.report("confirmed but never shown", subscribers, balance.violations);
  for (const auto& [what, count] : {std::pair("pushes concluded twice", concludedTwice_),
                                    std::pair("pushes concluded but never submitted", concludedUnsubmitted_)}) {
    if (count > 0) balance.violations.push_back({Violation::Kind::Outcome, what, fmt::format("{}: {}", what, count)});
  }
  return balance;
}

}  // namespace pushlab
