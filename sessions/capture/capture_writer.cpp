#include "sessions/capture/capture_writer.h"

#include <cstring>

#include "emulators/base/writer.h"
#include "emulators/codecs/internet/tls_key.h"
#include "sessions/capture/lab_options.h"
#include "sessions/scenario/scenario.h"
#include "sessions/trace/trace.h"

namespace pushlab {
namespace {

constexpr std::uint16_t kLinkTypeRaw = 101;
constexpr std::uint32_t kSnapLength = 262'144;
constexpr std::size_t kFlushAt = std::size_t{256} << 10U;

// Block types and option codes of draft-ietf-opsawg-pcapng.
constexpr std::uint32_t kSectionHeader = 0x0a0d0d0a;
constexpr std::uint32_t kInterfaceDescription = 1;
constexpr std::uint32_t kNameResolution = 4;
constexpr std::uint32_t kEnhancedPacket = 6;
constexpr std::uint32_t kDecryptionSecrets = 10;
constexpr std::uint32_t kTlsKeyLog = 0x544c534b;
constexpr std::uint16_t kComment = 1;
constexpr std::uint16_t kInterfaceName = 2;
constexpr std::uint16_t kApplication = 4;
constexpr std::uint16_t kCustom = 2989;
constexpr std::uint16_t kIpv4Record = 1;
constexpr std::uint16_t kIpv6Record = 2;
constexpr std::uint32_t kEndOfList = 0;

std::uint64_t microsecondsOf(const Frame& frame) {
  return static_cast<std::uint64_t>((kEpoch.time_since_epoch() + frame.sent.time_since_epoch()).count());
}

FrameTag tagOf(const Frame& frame, std::uint64_t numberInFile, bool withSubscriber) {
  const bool afterGap = raw(frame.id) != numberInFile;
  const bool caused = !afterGap && frame.origin.frame != FrameId::None;
  return {frame.caption.protocol,
          frame.caption.role,
          afterGap,
          frame.caption.journey,
          caused ? raw(frame.id) - raw(frame.origin.frame) : 0,
          withSubscriber ? frame.origin.subscriber : SubscriberId::None};
}

Result<void> exportWhole(const std::string& path, const NetworkPlan& plan, const SubscriberBase& subscribers,
                         const Trace& trace) {
  const auto writer = CaptureWriter::create(path, plan, {}, subscribers);
  if (!writer) return failure(writer.error());
  trace.forEachFrame([&](const Frame& frame) { (*writer)->frameSent(frame); });
  return (*writer)->finish();
}

}  // namespace

Result<std::unique_ptr<CaptureWriter>> CaptureWriter::create(const std::string& path, const NetworkPlan& plan,
                                                             const CaptureSelection& selection,
                                                             const SubscriberBase& subscribers) {
  auto selector = FrameSelector::create(plan, selection);
  if (!selector) return failure(selector.error());
  auto file = AtomicFile::create(path);
  if (!file) return failure(file.error());
  return std::unique_ptr<CaptureWriter>(new CaptureWriter(std::move(*file), plan, std::move(*selector),
                                                          lowerCase(path).ends_with(".pcap"),
                                                          selection.subscriber ? "" : listSubscribers(subscribers)));
}

CaptureWriter::CaptureWriter(std::unique_ptr<AtomicFile> file, const NetworkPlan& plan, FrameSelector selector,
                             bool classic, const std::string& subscriberList)
    : file_(std::move(file)),
      plan_(plan),
      interfaces_(plan),
      selector_(std::move(selector)),
      classic_(classic),
      tellsSubscribers_(!subscriberList.empty()) {
  if (classic_) {
    writeClassicHeader();
    return;
  }
  writeSectionHeader(subscriberList);
  for (const std::string& name : interfaces_.names()) writeInterface(name);
  writeNames();
}

void CaptureWriter::frameSent(const Frame& frame) {
  if (frame.caption.protocol == Protocol::Tls && !classic_) writeSecrets(frame);
  if (!selector_.takes(frame)) return;
  ++written_;
  if (classic_) {
    writeClassicPacket(frame);
  } else {
    writePacket(frame);
  }
  if (used_ >= kFlushAt) flush();
}

AtomicFile& CaptureWriter::filled() {
  flush();
  return *file_;
}

inline void CaptureWriter::putOctets(ByteView octets) {
  if (octets.size() > buffer_.size() - used_) [[unlikely]] {
    buffer_.resize(2 * (used_ + octets.size()));
  }
  if (!octets.empty()) std::memcpy(buffer_.data() + used_, octets.data(), octets.size());
  used_ += octets.size();
}

template <typename T>
void CaptureWriter::put(T value) {
  putOctets({reinterpret_cast<const std::uint8_t*>(&value), sizeof value});
}

template <typename T>
void CaptureWriter::patch(std::size_t at, T value) {
  std::memcpy(buffer_.data() + at, &value, sizeof value);
}

void CaptureWriter::pad() {
  const std::size_t aligned = (used_ + 3) / 4 * 4;
  put<std::uint32_t>(0);
  used_ = aligned;
}

template <typename Fill>
void CaptureWriter::block(std::uint32_t type, Fill fill) {
  const std::size_t start = used_;
  put(type);
  put<std::uint32_t>(0);
  fill();
  put(kEndOfList);
  const auto length = static_cast<std::uint32_t>(used_ - start + 4);
  patch(start + 4, length);
  put(length);
}

template <typename Fill>
void CaptureWriter::option(std::uint16_t code, Fill fill) {
  put(code);
  put<std::uint16_t>(0);
  const std::size_t start = used_;
  fill();
  patch(start - 2, static_cast<std::uint16_t>(used_ - start));
  pad();
}

void CaptureWriter::flush() { file_->write({buffer_.data(), std::exchange(used_, 0)}); }

void CaptureWriter::writeClassicHeader() {
  put<std::uint32_t>(0xa1b2c3d4);
  put<std::uint16_t>(2);
  put<std::uint16_t>(4);
  put<std::uint64_t>(0);
  put(kSnapLength);
  put<std::uint32_t>(kLinkTypeRaw);
}

void CaptureWriter::writeClassicPacket(const Frame& frame) {
  constexpr std::uint64_t kInSecond = 1'000'000;
  put(static_cast<std::uint32_t>(microsecondsOf(frame) / kInSecond));
  put(static_cast<std::uint32_t>(microsecondsOf(frame) % kInSecond));
  put(static_cast<std::uint32_t>(frame.octets.size()));
  put(static_cast<std::uint32_t>(frame.octets.size()));
  putOctets(frame.octets);
}

void CaptureWriter::writeSectionHeader(const std::string& subscriberList) {
  block(kSectionHeader, [&] {
    constexpr std::int64_t kUnknownLength = -1;
    put<std::uint32_t>(0x1a2b3c4d);
    put<std::uint16_t>(1);
    put<std::uint16_t>(0);
    put(kUnknownLength);
    option(kApplication, [&] { putText("pushlab"); });
    option(kCustom, [&] {
      put(kLabEnterprise);
      putText(listNodes(plan_) + subscriberList);
    });
  });
}

void CaptureWriter::writeInterface(std::string_view name) {
  block(kInterfaceDescription, [&] {
    put(kLinkTypeRaw);
    put<std::uint16_t>(0);
    put(kSnapLength);
    option(kInterfaceName, [&] { putText(name); });
  });
}

void CaptureWriter::writeNames() {
  block(kNameResolution, [&] {
    for (const PortPlan& port : plan_.ports) {
      for (const IpAddress address : {port.address, port.address6}) {
        if (address.empty()) continue;
        option(address.isV4() ? kIpv4Record : kIpv6Record, [&] {
          Writer octets;
          address.write(octets);
          putOctets(octets);
          putText(port.name);
          put('\0');
        });
      }
    }
  });
}

/// A reader must have a session's secret by the time that it meets the key exchange.
void CaptureWriter::writeSecrets(const Frame& frame) {
  const std::string line = tls::keyLogLineFor(frame.octets);
  if (line.empty()) return;
  block(kDecryptionSecrets, [&] {
    put(kTlsKeyLog);
    put(static_cast<std::uint32_t>(line.size()));
    putText(line);
    pad();
  });
}

void CaptureWriter::writePacket(const Frame& frame) {
  block(kEnhancedPacket, [&] {
    put(interfaces_.indexOf(frame.link));
    put(static_cast<std::uint32_t>(microsecondsOf(frame) >> 32U));
    put(static_cast<std::uint32_t>(microsecondsOf(frame)));
    put(static_cast<std::uint32_t>(frame.octets.size()));
    put(static_cast<std::uint32_t>(frame.octets.size()));
    putOctets(frame.octets);
    pad();
    option(kComment, [&] { writeComment(frame); });
    option(kCustom, [&] {
      put(kLabEnterprise);
      FrameTag::Octets room;
      putOctets(tagOf(frame, written_, tellsSubscribers_).write(room));
    });
  });
}

void CaptureWriter::writeComment(const Frame& frame) {
  putText(plan_[plan_[frame.from].node].name);
  putText(" -> ");
  putText(plan_[plan_[frame.to].node].name);
  putText(": ");
  putText(frame.caption.message);
  if (*frame.caption.reason != '\0') {
    putText(" - ");
    putText(frame.caption.reason);
  }
  if (frame.caption.retransmission) putText(" [retransmission]");
  putText(commentEnding(frame.fate));
}

Result<void> exportCapture(const std::string& path, const NetworkPlan& plan, const Trace& trace) {
  return exportWhole(path, plan, {}, trace);
}

Result<void> exportCapture(const std::string& path, const Scenario& scenario, const Trace& trace) {
  return exportWhole(path, scenario.plan, scenario.subscribers, trace);
}

Result<std::uint64_t> exportCapture(const std::string& path, const NetworkPlan& plan, const Trace& trace,
                                    const CaptureSelection& selection, const SubscriberBase& subscribers) {
  const auto writer = CaptureWriter::create(path, plan, selection, subscribers);
  if (!writer) return failure(writer.error());
  trace.forEachFrame([&](const Frame& frame) { (*writer)->frameSent(frame); });
  if ((*writer)->written() == 0) return failure("there is no such frame to write");
  return (*writer)->finish().transform([&] { return (*writer)->written(); });
}

}  // namespace pushlab
