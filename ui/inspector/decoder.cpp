#include "ui/inspector/decoder.h"

#include "emulators/kernel/network_plan.h"

namespace pushlab::ui {

Decoder::~Decoder() {
  ++latest_;
  worker_.run([this] { dissector_.reset(); });
}

void Decoder::reset(const NetworkPlan& plan) {
  ++latest_;
  std::vector<AddressName> names;
  for (const PortPlan& port : plan.ports) names.push_back({port.address, port.name});
  worker_.run([this, names] {
    if (!dissector_) dissector_ = std::make_unique<Dissector>();
    dissector_->reset(names_ = names);
    skipped_ = 0;
  });
}

void Decoder::decode(const Trace& trace, FrameId frame, std::function<void(const Answer&)> done) {
  const unsigned ticket = ++latest_;
  worker_.run([this, snapshot = trace, frame, ticket] { return dissect(snapshot, frame, ticket); },
              [this, ticket, done = std::move(done)](const Answer& answer) {
                if (ticket == latest_) done(answer);
              });
}

Decoder::Answer Decoder::dissect(const Trace& trace, FrameId frame, unsigned ticket) {
  // Reading all of a campaign would take minutes, so after a long jump Wireshark starts a little before the frame.
  constexpr std::uint32_t kMostFramesToRead = 10'000;
  constexpr std::uint32_t kRunUp = 2'000;
  if (ticket != latest_) return nullptr;
  if (raw(frame) <= skipped_ || raw(frame) > skipped_ + dissector_->noted() + kMostFramesToRead) {
    skipped_ = raw(frame) > kMostFramesToRead ? raw(frame) - kRunUp : 0;
    dissector_->reset(names_);
  }
  const std::uint32_t wanted = raw(frame) - skipped_;
  const auto rawFrame = [&](std::uint32_t number) {
    const Frame found = trace.frame(FrameId{skipped_ + number});
    return RawFrame{found.octets, found.sent};
  };
  while (ticket == latest_ && dissector_->noted() < wanted) dissector_->note(rawFrame(dissector_->noted() + 1));
  if (ticket != latest_) return nullptr;
  auto dissection = std::make_shared<Dissection>(dissector_->dissect(wanted, rawFrame(wanted)));
  if (skipped_ > 0 && !dissection->fields.empty()) {
    dissection->fields.front().label.insert(0, "After " + std::to_string(skipped_) + " unread frames, ");
  }
  return dissection;
}

}  // namespace pushlab::ui
