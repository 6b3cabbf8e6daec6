#include "tests/emulators/nodes/lab.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <set>
#include <stdexcept>

#include <fmt/core.h>
#include "dissectors/display_filter.h"
#include "dissectors/dissector.h"
#include "emulators/base/text.h"
#include "emulators/codecs/gprs/bssgp.h"
#include "emulators/codecs/gprs/llc.h"
#include "emulators/codecs/gprs/ns.h"
#include "emulators/codecs/ip/ip.h"
#include "emulators/codecs/ip/sctp.h"
#include "emulators/codecs/ip/tcp.h"
#include "emulators/codecs/ip/udp.h"
#include "emulators/kernel/node.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/verdict/field_judge.h"

namespace pushlab::test {
namespace {

constexpr const char* kWholeNetwork = R"(
title: Every node
include: [networks/gprs-with-presence, networks/gprs-with-smsc]
nodes:
  ggsn:  {accounting: proxy}
  sgsn2: {kind: sgsn, address: 192.0.2.11}
  ue:    {addresses: {ran: 192.0.2.1, ran2: 192.0.2.2}}
links:
  Gb:   {between: [[ran2, sgsn2]]}
  Gr:   {between: [[sgsn2, hlr]]}
  Gn:   {between: [[sgsn2, ggsn], [sgsn, sgsn2]]}
  Gd:   {between: [[smsc, sgsn2]]}
  Pg:   {between: [[presence, sgsn2]]}
  SMPP: {between: [[proxy, smsc]]}
subscribers:
  user: {start: attached}
)";

ScenarioPtr checked(const Checked<ScenarioPtr>& scenario) {
  if (!scenario) throw std::invalid_argument(scenario.error().toString());
  return *scenario;
}

Result<std::vector<bool>> matchesOf(const std::string& text, const std::vector<Frame>& frames) {
  Dissector dissector;
  for (const Frame& frame : frames) dissector.note({frame.octets, frame.sent});
  const auto filter = DisplayFilter::compile(text);
  if (!filter) return failure(filter.error());
  std::vector<bool> matches;
  matches.reserve(frames.size());
  for (const Frame& frame : frames)
    matches.push_back(dissector.matches(*filter, raw(frame.id), {frame.octets, frame.sent}));
  return matches;
}

using Change = std::function<void(Bytes&)>;

Bytes changed(ByteView payload, const Change& change) {
  Bytes octets = copyOf(payload);
  change(octets);
  return octets;
}

/// Goes inside the LLC frame, if there is one, so that its FCS holds.
Bytes changedOnGb(ByteView octets, const Change& change) {
  const ns::Unitdata unitdata = ns::decode(octets).value();
  bssgp::Message message = bssgp::decode(unitdata.payload).value();
  ByteView* frame = nullptr;
  if (auto* uplink = std::get_if<bssgp::UlUnitdata>(&message)) frame = &uplink->payload;
  if (auto* downlink = std::get_if<bssgp::DlUnitdata>(&message)) frame = &downlink->payload;
  if (frame == nullptr || std::get<llc::Ui>(llc::decode(*frame).value()).payload.empty())
    return changed(octets, change);

  auto ui = std::get<llc::Ui>(llc::decode(*frame).value());
  const Bytes payload = changed(ui.payload, change);
  ui.payload = payload;
  const Writer rebuilt = llc::encode(ui);
  *frame = rebuilt;
  return copyOf(ns::encode({unitdata.bvci, bssgp::encode(message)}));
}

std::optional<Bytes> changedSegment(const ip::Packet& packet, const Change& change) {
  Bytes payload;
  if (packet.protocol == ip::Protocol::Udp) {
    udp::Datagram datagram = udp::decode(packet.payload, packet.source, packet.destination).value();
    payload = (datagram.destinationPort == ns::kPort ? changedOnGb : changed)(datagram.payload, change);
    datagram.payload = payload;
    return copyOf(udp::encode(datagram, packet.source, packet.destination));
  }
  if (packet.protocol == ip::Protocol::Tcp) {
    tcp::Segment segment = tcp::decode(packet.payload, packet.source, packet.destination).value();
    if (segment.payload.empty()) return std::nullopt;
    segment.payload = payload = changed(segment.payload, change);
    return copyOf(tcp::encode(segment, packet.source, packet.destination));
  }
  if (packet.protocol != ip::Protocol::Sctp) return std::nullopt;
  const sctp::Packet original = sctp::decode(packet.payload).value();
  sctp::Packet rebuilt{original.sourcePort, original.destinationPort, original.verificationTag};
  bool hasData = false;
  for (sctp::Chunk chunk : original.chunks) {
    if (auto* data = std::get_if<sctp::Data>(&chunk)) {
      data->payload = payload = changed(data->payload, change);
      hasData = true;
    }
    rebuilt.chunks.add(chunk);
  }
  return hasData ? std::optional(copyOf(sctp::encode(rebuilt))) : std::nullopt;
}

}  // namespace

std::optional<Bytes> withPayloadChanged(ByteView packet, const Change& change) try {
  ip::Packet decoded = ip::decode(packet).value();
  const auto segment = decoded.isFragment() ? std::nullopt : changedSegment(decoded, change);
  if (!segment) return std::nullopt;
  decoded.payload = *segment;
  return copyOf(ip::encode(decoded));
} catch (const std::bad_expected_access<DecodeError>&) {
  // A router passes on what an earlier hop has damaged.
  return std::nullopt;
}

Change replacing(std::string from, std::string to) {
  return [from = std::move(from), to = std::move(to)](Bytes& octets) {
    std::string text(textOf(octets));
    octets = copyOf(octetsOf(text.replace(text.find(from), from.size(), to)));
  };
}

ScenarioPtr wholeNetwork(const std::string& timeline, const Overrides& overrides) {
  return checked(readScenario({.text = kWholeNetwork + ("timeline: [" + timeline + "]\n")}, overrides, nodeKinds()));
}

ScenarioPtr written(const std::string& yaml, const Overrides& overrides) {
  return checked(readScenario({.text = yaml}, overrides, nodeKinds()));
}

ScenarioPtr bundled(const std::string& name, const Overrides& overrides) {
  return checked(loadScenario(name, overrides, nodeKinds()));
}

std::uint64_t seeds(std::uint64_t usual) {
  const char* factor = std::getenv("PUSHLAB_SEEDS");  // NOLINT(concurrency-mt-unsafe)
  return usual * parseInteger<std::uint64_t>(factor != nullptr ? factor : "").value_or(1);
}

Texts everyScenario() {
  Texts names;
  for (const LibraryItem& item : bundledScenarios()) names.push_back(item.name);
  return names;
}

Texts coreScenarios() {
  Texts names;
  for (const LibraryItem& item : bundledScenarios()) {
    if (item.family == "core") names.push_back(item.name);
  }
  return names;
}

std::string scenarioTestName(const testing::TestParamInfo<std::string>& info) {
  std::string name = info.param;
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

Lab::Lab(const std::string& timeline, const Overrides& overrides, std::uint64_t seed)
    : Lab(wholeNetwork(timeline, overrides), seed) {}

Lab::Lab(ScenarioPtr scenario, std::uint64_t seed) : session_(std::move(scenario), seed) {
  session_.startRecording();
  session_.simulation().network().intercept([this](const Frame& frame, Fault& fault) {
    for (const Tamper& tamper : tampers_) tamper(frame, fault);
  });
}

Lab::~Lab() {
  const char* path = std::getenv("PUSHLAB_TRANSITIONS");
  if (path == nullptr) return;
  static std::set<const Transition*> written;
  std::ofstream file(path, std::ios::app);
  const auto& happenings = session_.trace().happenings();
  for (std::size_t i = 0; i < happenings.size(); ++i) {
    const Transition* taken = happenings[i].transition;
    if (taken != nullptr && written.insert(taken).second)
      file << happenings[i].title << '\t' << taken->from << '\t' << taken->event << '\n';
  }
}

bool Lab::fits(const Pick& pick, const Frame& frame) const {
  const NetworkPlan& plan = session_.scenario().plan;
  return (pick.message.empty() || pick.message == frame.caption.message) &&
         (pick.from.empty() || pick.from == plan[frame.from].name) &&
         (pick.to.empty() || pick.to == plan[frame.to].name);
}

void Lab::disturb(Pick pick, const Fault& fault, int count) {
  tamper([this, pick = std::move(pick), fault, count](const Frame& frame, Fault& fate) mutable {
    if (fits(pick, frame) && count-- > 0) fate = fault;
  });
}

void Lab::edit(Pick pick, Change change) {
  tamper([this, pick = std::move(pick), change = std::move(change), done = false](const Frame& frame,
                                                                                  Fault& fault) mutable {
    if (fits(pick, frame) && !std::exchange(done, true))
      fault.replacement = withPayloadChanged(frame.octets, change).value();
  });
}

Report Lab::run(Duration least) {
  if (least > Duration::zero()) session_.runUntil(Time(least));
  session_.runToRest();
  Report report = session_.report();
  EXPECT_EQ(textsOf(report.violations), Texts{}) << "seed " << session_.seed();
  return report;
}

Report Lab::runAndJudge() {
  Report report = run();
  judgeFields(report, session_.scenario(), session_.trace(),
              [this](const std::string& text) { return matchesOf(text, frames()); });
  return report;
}

std::vector<Frame> Lab::frames(const Pick& pick) const {
  std::vector<Frame> found;
  session_.trace().forEachFrame([&](const Frame& frame) {
    if (fits(pick, frame)) found.push_back(frame);
  });
  return found;
}

Seconds Lab::gaps(const Pick& pick) const {
  const std::vector<Frame> found = frames(pick);
  Seconds gaps;
  for (std::size_t i = 1; i < found.size(); ++i) gaps.push_back(toSeconds(found[i].sent - found[i - 1].sent));
  return gaps;
}

const Node& Lab::node(std::string_view name) const {
  return session_.simulation().node(session_.scenario().plan.findNode(name).value());
}

Seconds Lab::timesOf(std::string_view node, std::string_view words) const {
  const NodeId id = this->node(node).id();
  const auto& happenings = session_.trace().happenings();
  Seconds times;
  for (std::size_t i = 0; i < happenings.size(); ++i) {
    const TracedHappening& happening = happenings[i];
    const bool isNote = happening.kind == Happening::Kind::Note;
    if (happening.node != id || (!isNote && happening.kind != Happening::Kind::State)) continue;
    if (words == (isNote ? happening.title : happening.detail) ||
        words == fmt::format("{}: {}", happening.title, happening.detail))
      times.push_back(toSeconds(happening.time));
  }
  return times;
}

Texts Lab::column(std::string_view node, std::string_view table, std::string_view heading) const {
  for (const StateTable& candidate : this->node(node).state({})) {
    if (candidate.title != table) continue;
    const auto place =
        std::find(candidate.columns.begin(), candidate.columns.end(), heading) - candidate.columns.begin();
    Texts cells;
    for (const StateTable::Row& row : candidate.rows) cells.push_back(row.at(static_cast<std::size_t>(place)));
    return cells;
  }
  throw std::invalid_argument("no such table");
}

std::int64_t Lab::peak(std::string_view node, std::string_view gauge) const {
  for (const Gauge& candidate : this->node(node).gauges()) {
    if (candidate.name == gauge) return candidate.peak;
  }
  throw std::invalid_argument("no such gauge");
}

ue::HandsetView Lab::phone(std::uint32_t subscriber) const {
  return dynamic_cast<const ue::Handsets&>(node("ue")).view(SubscriberId{subscriber});
}

Texts Lab::inbox(std::uint32_t subscriber) const {
  Texts texts;
  for (const auto& item : phone(subscriber).inbox) texts.push_back(item.text);
  return texts;
}

}  // namespace pushlab::test
