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
    dissector_->reset(names);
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
  const auto rawFrame = [&](std::uint32_t number) {
    const Frame found = trace.frame(FrameId{number});
    return RawFrame{found.octets, found.sent};
  };
  while (ticket == latest_ && dissector_->noted() < raw(frame)) dissector_->note(rawFrame(dissector_->noted() + 1));
  if (ticket != latest_) return nullptr;
  return std::make_shared<Dissection>(dissector_->dissect(raw(frame), rawFrame(raw(frame))));
}

}  // namespace pushlab::ui
