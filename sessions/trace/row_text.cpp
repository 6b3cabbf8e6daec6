#include "sessions/trace/row_text.h"

#include <fmt/core.h>

#include "sessions/labels/label.h"
#include "sessions/support/printable.h"

namespace pushlab {
namespace {

std::string_view fateText(Frame::Fate fate) {
  switch (fate) {
    case Frame::Fate::Lost: return "lost";
    case Frame::Fate::Altered: return "altered";
    case Frame::Fate::Repeated: return "repeated by the link";
    case Frame::Fate::Arrives: break;
  }
  return "";
}

MessageText foreignText(const Frame& frame, const ForeignLabel& label) {
  constexpr std::size_t kLongestValues = 160;
  std::string values = printable(label.values, kLongestValues);
  if (values.empty()) values = keyValues(frame.octets.subspan(label.packetOffset));
  return {.name = frame.caption.message, .values = std::move(values)};
}

}  // namespace

/// Most SIP messages leave a phone in several SNDCP segments, and can be read whole only on their next hop.
ByteView wholePacketOf(const Frame& named, const Trace& trace) {
  constexpr std::uint32_t kFurthestHop = 200;
  if (named.caption.protocol != Protocol::Sip || named.fate != Frame::Fate::Arrives) return named.octets;
  const std::uint32_t last = std::min(raw(named.id) + kFurthestHop, trace.frameCount());
  for (std::uint32_t number = raw(named.id) + 1; number <= last; ++number) {
    if (trace.journeyStart(FrameId{number}) != named.id) continue;
    const Frame hop = trace.frame(FrameId{number});
    return hop.fate != Frame::Fate::Altered && hop.octets.size() > named.octets.size() ? hop.octets : named.octets;
  }
  return named.octets;
}

bool isOutOfOrder(const ChartRows& rows, const ChartRow& row, const Trace& trace) {
  if (raw(row.frame) > 1 && row.time < trace.frame(FrameId{raw(row.frame) - 1}).sent) return true;
  return row.messagesAbove > 0 && row.time < rows[rows.rowOfMessage(row.messagesAbove - 1)].time;
}

MessageText messageText(const ChartRows& rows, const ChartRow& row, const Trace& trace) {
  const Frame named = trace.frame(rows.namesake(row, trace));
  const ForeignLabel* foreign = trace.foreignLabel(named.id);
  MessageText text = foreign != nullptr ? foreignText(named, *foreign)
                                        : MessageText{named.caption.message, keyValues(wholePacketOf(named, trace)),
                                                      std::string(fateText(trace.frame(row.frame).fate))};
  // What counts is what arrives.
  const Frame last = trace.frame(row.lastFrame);
  if (row.altered && last.caption.protocol == named.caption.protocol) text.values = keyValues(last.octets);
  text.refusal =
      foreign == nullptr && isRefusal(named.caption, row.altered ? last.octets : wholePacketOf(named, trace));
  if (row.altered && text.remark.empty()) text.remark = fateText(Frame::Fate::Altered);
  if (named.caption.retransmission) text.remark.insert(0, text.remark.empty() ? "retransmission" : "retransmission, ");
  if (isOutOfOrder(rows, row, trace)) text.remark += text.remark.empty() ? "out of time order" : ", out of time order";
  return text;
}

std::string happeningText(const TracedHappening& happening) {
  if (happening.kind == Happening::Kind::TimerExpired) return fmt::format("{} expired", happening.title);
  if (*happening.detail == '\0') return happening.title;
  return fmt::format("{}: {}", happening.title, happening.detail);
}

std::string phaseText(const ChartRows& rows, const ChartRow& row) {
  constexpr std::size_t kLongestName = 80;
  return printable(rows.filter().phases[row.happening].name, kLongestName) +
         ((rows.filter().foldedPhases >> row.happening & 1U) != 0 ? " (folded)" : "");
}

std::string pauseText(const ChartRows& rows, std::size_t index) {
  const auto seconds = std::chrono::round<std::chrono::seconds>(rows[index + 1].time - rows[index].time).count();
  const auto inTwoUnits = [](auto large, std::string_view largeUnit, auto small, std::string_view smallUnit) {
    return small == 0 ? fmt::format("{} {} later", large, largeUnit)
                      : fmt::format("{} {} {} {} later", large, largeUnit, small, smallUnit);
  };
  if (seconds < 60) return fmt::format("{} s later", seconds);
  if (seconds < 3600) return inTwoUnits(seconds / 60, "min", seconds % 60, "s");
  const auto hours = seconds / 3600;
  if (hours < 100) return inTwoUnits(hours, "h", seconds % 3600 / 60, "min");
  return inTwoUnits(hours / 24, "d", hours % 24, "h");
}

}  // namespace pushlab
