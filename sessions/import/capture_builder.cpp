#include "sessions/import/capture_builder.h"

#include <algorithm>

#include "sessions/import/wording.h"
#include "sessions/support/printable.h"

namespace pushlab {
namespace {

constexpr std::size_t kLongestStationName = 60;
/// More than a chart shows of a frame's values.
constexpr std::size_t kLongestKeptValues = 400;

bool dropEnding(std::string_view& text, std::string_view ending) {
  if (!text.ends_with(ending)) return false;
  text.remove_suffix(ending.size());
  return true;
}

/// A file's clock may say anything, and the lab's must not overflow.
Time timeSince(const FileRecord& first, const FileRecord& record) {
  static constexpr std::int64_t kFurthest = 1'000'000'000'000;
  const auto bounded = [](std::int64_t seconds) { return std::clamp(seconds, -kFurthest, kFurthest); };
  return Time{std::chrono::seconds{bounded(record.seconds) - bounded(first.seconds)} +
              Duration{record.nanoseconds / 1000 - first.nanoseconds / 1000}};
}

}  // namespace

CaptureBuilder::CaptureBuilder(std::string path, ByteView nodeList)
    : capture_{.path = std::move(path), .listed = readNodeList(nodeList), .subscribers = readSubscriberList(nodeList)} {
  // The lab's own times count from the start of the run.
  if (!capture_.listed.empty()) first_ = FileRecord{.seconds = kEpoch.time_since_epoch().count()};
}

bool CaptureBuilder::addOwn(const FileRecord& record, ByteView octets, ByteView tag) {
  const std::optional<FrameTag> known = FrameTag::read(tag);
  if (!known) return false;
  Frame frame{.caption = {.protocol = known->protocol, .role = known->role, .journey = known->journey},
              .octets = octets};
  if (!takeComment(frame, record.comment)) return false;
  if (known->causeDistance > 0 && known->causeDistance <= frameCount()) {
    frame.origin.frame = FrameId{frameCount() + 1 - known->causeDistance};
  }
  if (raw(known->subscriber) < capture_.subscribers.size()) frame.origin.subscriber = known->subscriber;
  capture_.isPart |= known->afterGap;
  append(frame, record, {});
  return true;
}

void CaptureBuilder::add(const FileRecord& record, ByteView octets, const FrameSummary& summary) {
  const Wording words = wordingOf(summary.protocol, summary.info);
  Frame frame{.caption = {.protocol = words.protocol,
                          .role = words.transport ? Role::Transport : Role::Message,
                          .retransmission = words.retransmission},
              .octets = octets};
  // An export with no custom options still has its comments.
  if (!record.form->foreign && takeComment(frame, record.comment)) return append(frame, record, {});

  place(frame, summary.from, summary.to);
  scratch_.assign(1, static_cast<char>(words.protocol)).append(words.name).append(words.suffix);
  auto message = messages_.find(scratch_);
  if (message == messages_.end()) {
    const std::string name = labSpelling(words.protocol, std::string_view(scratch_).substr(1));
    message =
        messages_.emplace(scratch_, KnownMessage{recorder_.keepText(name), guessRoles(words.protocol, name)}).first;
  }
  frame.caption.message = message->second.name;
  // What passes through a tunnel says nothing of the tunnel's ends.
  if (!summary.tunnelled && !summary.protocol.starts_with("GTP <")) {
    NodeRole& sender = capture_.stations[raw(frame.from)].role;
    sender = combined(sender, message->second.roles.sender);
    NodeRole& receiver = capture_.stations[raw(frame.to)].role;
    receiver = combined(receiver, message->second.roles.receiver);
  }
  scratch_.assign(words.values.substr(0, kLongestKeptValues));
  append(frame, record,
         {.protocol = intern(summary.protocol.substr(0, summary.protocol.find(" (RFC"))),
          .values = scratch_.empty() ? "" : recorder_.keepText(scratch_),
          .packetOffset = static_cast<std::uint32_t>(octets.size() - summary.packet.size()),
          .tunnelled = summary.tunnelled});
}

/// As CaptureWriter has it: "sgsn -> ggsn: Echo Request - the reason [retransmission] [lost]".
bool CaptureBuilder::takeComment(Frame& frame, std::string_view comment) {
  comment = comment.substr(0, comment.find('\n'));
  const std::size_t arrow = comment.find(" -> ");
  const std::size_t colon = comment.find(": ", arrow);
  if (colon == std::string_view::npos || arrow == 0 || colon <= arrow + 4) return false;
  frame.from = station(Station::Kind::LabNode, comment.substr(0, arrow));
  frame.to = station(Station::Kind::LabNode, comment.substr(arrow + 4, colon - arrow - 4));
  comment.remove_prefix(colon + 2);
  for (const Frame::Fate fate : {Frame::Fate::Lost, Frame::Fate::Altered, Frame::Fate::Repeated}) {
    if (dropEnding(comment, commentEnding(fate))) frame.fate = fate;
  }
  frame.caption.retransmission = dropEnding(comment, " [retransmission]");
  const std::size_t dash = comment.find(" - ");
  frame.caption.message = intern(comment.substr(0, dash));
  if (dash != std::string_view::npos) frame.caption.reason = intern(comment.substr(dash + 3));
  return true;
}

void CaptureBuilder::append(Frame frame, const FileRecord& record, const ForeignLabel& label) {
  const bool timed = record.form->timed;
  if (!first_ && timed) first_ = record;
  frame.id = FrameId{frameCount() + 1};
  frame.sent = frame.arrives = timed ? timeSince(*first_, record) : latest_;
  frame.link = link(*record.form);
  if (frameCount() > 0 && frame.sent < latest_) ++capture_.framesOutOfOrder;
  latest_ = frame.sent;
  if (frame.caption.role == Role::Transport) {
    ++capture_.transportFrames;
  } else {
    ++capture_.stations[raw(frame.from)].messages;
    ++capture_.stations[raw(frame.to)].messages;
  }
  octets_ += frame.octets.size();
  capture_.records.append(record);
  recorder_.frameRead(frame, label);
}

void CaptureBuilder::place(Frame& frame, const FrameEnd& from, const FrameEnd& to) {
  using Kind = Station::Kind;
  if (from.address != to.address || from.address.empty() || from.port == 0 || to.port == 0) {
    const auto whole = [&](const FrameEnd& end) {
      return end.address.empty() ? station(Kind::Other, end.other) : station({end.address, 0, Kind::Address});
    };
    frame.from = whole(from);
    frame.to = whole(to);
    return;
  }
  // On one address, only the ports tell the ends apart. A client's is the system's choice, and changes.
  constexpr std::uint16_t kFirstPassingPort = 32'768;
  const auto serves = [&](std::uint16_t port) {
    return port < kFirstPassingPort || byAddress_.contains(StationKey{from.address, port, Kind::Service});
  };
  const bool senderServes = serves(from.port);
  const bool receiverServes = serves(to.port) || !senderServes;
  frame.from =
      station({from.address, senderServes ? from.port : to.port, senderServes ? Kind::Service : Kind::Clients});
  frame.to =
      station({to.address, receiverServes ? to.port : from.port, receiverServes ? Kind::Service : Kind::Clients});
}

PortId CaptureBuilder::station(const StationKey& key) {
  if (const auto known = byAddress_.find(key); known != byAddress_.end()) return known->second;
  const auto& [address, port, kind] = key;
  return byAddress_[key] = enrol({.kind = kind, .address = address, .port = port});
}

PortId CaptureBuilder::station(Station::Kind kind, std::string_view text) {
  if (const auto known = byText_.find({text.data(), text.size()}); known != byText_.end()) return known->second;
  const std::string shown = text.empty() ? "Unknown" : printable(text, kLongestStationName);
  return byText_[std::string(text)] = enrol({.kind = kind, .text = shown});
}

PortId CaptureBuilder::enrol(Station station) {
  std::vector<Station>& all = capture_.stations;
  if (all.size() == Capture::kMostStations) station = {.kind = Station::Kind::Overflow, .text = "further addresses"};
  if (all.size() <= Capture::kMostStations) all.push_back(std::move(station));
  return static_cast<PortId>(all.size() - 1);
}

LinkId CaptureBuilder::link(const RecordForm& form) {
  constexpr std::size_t kMostInterfaces = 1000;
  std::vector<std::string>& all = capture_.interfaces;
  if (const auto known = links_.find(form.interface); known != links_.end()) return known->second;
  if (all.size() <= kMostInterfaces) {
    all.push_back(all.size() < kMostInterfaces ? printable(form.interface, kLongestStationName) : "another interface");
  }
  return links_[form.interface] = static_cast<LinkId>(all.size() - 1);
}

const char* CaptureBuilder::intern(std::string_view text) {
  constexpr std::size_t kLongestText = 200;
  if (const auto known = texts_.find(text); known != texts_.end()) return known->second;
  const std::string_view key(recorder_.keepText(std::string(text)), text.size());
  return texts_[key] = recorder_.keepText(printable(text, kLongestText));
}

void CaptureBuilder::name(IpAddress address, const std::string& name) {
  if (!name.empty()) capture_.names.try_emplace(address, printable(name, kLongestStationName));
}

Capture CaptureBuilder::snapshot() const {
  Capture copy = capture_;
  copy.trace = recorder_.trace();
  return copy;
}

}  // namespace pushlab
