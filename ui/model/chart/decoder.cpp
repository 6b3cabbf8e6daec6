#include "ui/model/chart/decoder.h"

#include <future>

#include "emulators/codecs/internet/tls_key.h"
#include "emulators/kernel/network_plan.h"

namespace pushlab::ui {
namespace {

bool always() { return true; }

}  // namespace

void note(Dissector& dissector, const Frame& frame) {
  if (frame.caption.protocol == Protocol::Tls) dissector.learnTlsKeys(tls::keyLogLineFor(frame.octets));
  dissector.note({frame.octets, frame.sent});
}

std::vector<AddressName> addressNamesOf(const NetworkPlan& plan) {
  std::vector<AddressName> names;
  for (const PortPlan& port : plan.ports) {
    names.push_back({port.address, port.name});
    if (!port.address6.empty()) names.push_back({port.address6, port.name});
  }
  return names;
}

RawFrame FrameSnapshot::operator[](FrameId id) const {
  const Frame frame = trace.frame(id);
  return {frame.octets, frame.sent, file ? &records[raw(id) - 1] : nullptr};
}

Decoder::~Decoder() {
  ++latest_;
  worker_.run([this] {
    compiled_.reset();
    dissector_.reset();
  });
}

void Decoder::reset(const NetworkPlan& plan) {
  ++latest_;
  runSeries_ = newSeries();
  worker_.run([this, names = addressNamesOf(plan)] { names_ = names; });
}

void Decoder::startAfter(std::uint32_t skipped, const std::vector<AddressName>& names) {
  if (!dissector_) dissector_ = std::make_unique<Dissector>();
  dissector_->reset(names);
  skipped_ = skipped;
}

FrameSummary Decoder::summarise(unsigned series, FrameId id, RawFrame frame) {
  if (std::exchange(notedSeries_, series) != series || !dissector_ || skipped_ + dissector_->noted() + 1 != raw(id)) {
    startAfter(raw(id) - 1, {});
  }
  return dissector_->summarise(frame);
}

std::uint32_t Decoder::reach(const FrameSnapshot& frames, FrameId frame, const std::function<bool()>& wanted) {
  // Reading all of a campaign would take minutes, so after a long jump Wireshark starts a little before the frame.
  constexpr std::uint32_t kMostFramesToRead = 10'000;
  constexpr std::uint32_t kRunUp = 2'000;
  if (!wanted()) return 0;
  if (std::exchange(notedSeries_, frames.series) != frames.series || raw(frame) <= skipped_ ||
      raw(frame) > skipped_ + dissector_->noted() + kMostFramesToRead) {
    startAfter(raw(frame) > kMostFramesToRead ? raw(frame) - kRunUp : 0,
               frames.file ? std::vector<AddressName>{} : names_);
  }
  const std::uint32_t number = raw(frame) - skipped_;
  while (dissector_->noted() < number) {
    if (!wanted()) return 0;
    const FrameId next{skipped_ + dissector_->noted() + 1};
    if (frames.file) {
      dissector_->note(frames[next]);
    } else {
      note(*dissector_, frames.trace.frame(next));
    }
  }
  return number;
}

Dissection Decoder::dissectReached(std::uint32_t number, RawFrame frame) {
  Dissection dissection = dissector_->dissect(number, frame);
  if (skipped_ > 0 && !dissection.fields.empty()) {
    dissection.fields.front().label.insert(0, "After " + std::to_string(skipped_) + " unread frames, ");
  }
  return dissection;
}

Result<std::vector<Dissection>> Decoder::dissect(const FrameSnapshot& frames, std::span<const FrameId> wanted) {
  const auto each = [&]() -> Result<std::vector<Dissection>> {
    std::vector<Dissection> trees;
    for (const FrameId frame : wanted) trees.push_back(dissectReached(reach(frames, frame, always), frames[frame]));
    return trees;
  };
  const auto answer = std::make_shared<std::promise<Result<std::vector<Dissection>>>>();
  worker_.run([&, answer] { answer->set_value(Worker::attempt(each)); });
  return answer->get_future().get();
}

void Decoder::decode(FrameSnapshot from, FrameId frame, std::function<void(const Answer&)> done) {
  const auto wanted = [this, ticket = ++latest_] { return ticket == latest_; };
  const auto dissect = [this, from = std::move(from), frame, wanted]() -> Answer {
    const std::uint32_t number = reach(from, frame, wanted);
    return number == 0 ? nullptr : std::make_shared<Dissection>(dissectReached(number, from[frame]));
  };
  worker_.run(dissect, [wanted, done = std::move(done)](const Answer& answer) {
    if (wanted()) done(answer);
  });
}

void Decoder::preview(const Trace& trace, FrameId frame, Bytes octets, std::function<void(Dissection)> done) {
  worker_.run(
      [this, from = snapshotOf(trace), frame, octets = std::move(octets)] {
        const std::uint32_t number = reach(from, frame, always);
        return dissector_->preview(number, {octets, from.trace.frame(frame).sent});
      },
      std::move(done));
}

void Decoder::check(const std::string& filter, std::function<void(const Result<void>&)> done) {
  worker_.run([this, filter] { return matchHere(filter, {}, 0, 0).transform([](const auto& /*none*/) {}); },
              std::move(done));
}

Result<std::vector<bool>> Decoder::match(const std::string& filter, const FrameSnapshot& frames, std::uint32_t known,
                                         std::uint32_t last) {
  const auto answer = std::make_shared<std::promise<Result<std::vector<bool>>>>();
  worker_.run(
      [&, answer] { answer->set_value(Worker::attempt([&] { return matchHere(filter, frames, known, last); })); });
  return answer->get_future().get();
}

Result<std::vector<bool>> Decoder::matchHere(const std::string& filter, const FrameSnapshot& frames,
                                             std::uint32_t known, std::uint32_t last) {
  if (!compiled_ || compiled_->first != filter) {
    auto program = DisplayFilter::compile(filter);
    if (!program) return failure(program.error());
    compiled_.emplace(filter, std::move(*program));
  }
  std::vector<bool> matches;
  for (std::uint32_t number = known + 1; number <= last; ++number) {
    const FrameId frame{number};
    const std::uint32_t there = reach(frames, frame, always);
    matches.push_back(dissector_->matches(compiled_->second, there, frames[frame]));
  }
  return matches;
}

}  // namespace pushlab::ui
