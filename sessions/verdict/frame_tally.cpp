#include "sessions/verdict/frame_tally.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "emulators/codecs/bssgp.h"
#include "sessions/interfaces.h"

namespace pushlab {
namespace {

std::string times(std::uint64_t count) {
  return count == 0 ? "never" : count == 1 ? "once" : count == 2 ? "twice" : fmt::format("{} times", count);
}

}  // namespace

FrameTally::FrameTally(const Scenario& scenario) : plan_(scenario.plan), byLink_(scenario.plan.links.size()) {
  for (const auto& sequence : scenario.expectations.sequences) {
    auto& watches = sequences_.emplace_back();
    for (const MessageExpectation& expected : sequence) watches.push_back({&expected});
  }
}

void FrameTally::frameSent(const Frame& frame) {
  Traffic& traffic = byLink_[raw(frame.link)];
  ++traffic.frames;
  traffic.octets += frame.octets.size();
  lost_ += frame.fate == Frame::Fate::Lost;
  retransmissions_ +=
      frame.caption.retransmission && frame.caption.role != Role::Hop && frame.fate != Frame::Fate::Repeated;
  countRadioSignalling(frame);
  if (!isOriginal(frame)) return;
  for (auto& sequence : sequences_) follow(sequence, frame, std::strlen(frame.caption.message));
}

void FrameTally::countRadioSignalling(const Frame& frame) {
  const Caption& caption = frame.caption;
  if (caption.protocol < Protocol::Bssgp || caption.protocol > Protocol::Sms || caption.protocol == Protocol::Sndcp)
    return;
  // A base station's report to its SGSN does not go on the air.
  if (frame.fate == Frame::Fate::Repeated ||
      (caption.protocol == Protocol::Bssgp && std::string_view(caption.message) == bssgp::RadioStatus::kName))
    return;
  if (caption.role == Role::Periodic) {
    ++periodic_;
    return;
  }
  const auto known = std::ranges::find(radioMessages_, caption.message, [](const auto& entry) { return entry.first; });
  ++(known != radioMessages_.end() ? *known : radioMessages_.emplace_back(caption.message, 0)).second;
}

void FrameTally::follow(std::vector<Watch>& sequence, const Frame& frame, std::size_t nameLength) const {
  bool itsTurn = true;
  for (Watch& watch : sequence) {
    const MessagePattern& pattern = watch.expected->pattern;
    const bool matches = pattern.message.size() == nameLength && pattern.matches(frame, plan_);
    watch.seen += matches;
    if (!watch.isOrdered() || watch.inOrder != FrameId::None) continue;
    if (matches && itsTurn) watch.inOrder = frame.id;
    itsTurn = false;
  }
}

ExpectationResult FrameTally::resultOf(const Watch& watch, const Watch* previous) const {
  const auto& [pattern, count] = *watch.expected;
  const bool inOrder = !watch.isOrdered() || watch.inOrder != FrameId::None;
  ExpectationResult result{.description = pattern.toString(plan_) + (count ? ", " + times(*count) : ""),
                           .met = inOrder && watch.seen == count.value_or(watch.seen),
                           .actual = watch.seen == 0 ? "not sent" : "sent " + times(watch.seen),
                           .frame = watch.inOrder};
  if (!inOrder && watch.seen > 0 && previous != nullptr) {
    result.actual += ", but not after " + previous->expected->pattern.message;
  }
  return result;
}

void FrameTally::addTo(Report& report) const {
  report.retransmissions = retransmissions_;
  report.lost = lost_;
  report.radio.periodic = periodic_;
  std::vector<NamedCount>& byName = report.radio.byName;
  for (const auto& [name, count] : radioMessages_) {
    report.radio.messages += count;
    const auto known = std::ranges::find(byName, name, &NamedCount::name);
    (known != byName.end() ? *known : byName.emplace_back(NamedCount{name})).count += count;
  }
  const Interfaces interfaces(plan_);
  for (const std::string& name : interfaces.names()) report.interfaces.push_back({name});
  for (std::size_t link = 0; link < byLink_.size(); ++link) {
    InterfaceTraffic& traffic = report.interfaces[interfaces.indexOf(static_cast<LinkId>(link))];
    traffic.frames += byLink_[link].frames;
    traffic.octets += byLink_[link].octets;
  }
  for (const auto& sequence : sequences_) {
    const Watch* previous = nullptr;
    for (const Watch& watch : sequence) {
      report.expectations.push_back(resultOf(watch, previous));
      if (watch.isOrdered()) previous = &watch;
    }
  }
}

}  // namespace pushlab
