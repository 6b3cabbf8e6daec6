#include "sessions/explain/explainer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "emulators/base/text.h"
#include "sessions/explain/alteration.h"
#include "sessions/explain/sending_transition.h"
#include "sessions/labels/label.h"
#include "sessions/support/markup.h"
#include "sessions/support/printable.h"
#include "sessions/trace/row_text.h"

namespace pushlab {
namespace {

void addSentence(std::string& paragraph, std::string_view sentence) {
  if (!paragraph.empty() && !sentence.empty()) paragraph += ' ';
  paragraph += sentence;
}

/// The words of a text that tell it from others, cut to their stems.
std::vector<std::string> stemsOf(std::string_view text) {
  constexpr std::size_t kStem = 4;
  constexpr std::array kCommon{"the",  "and",  "has",  "its", "for", "that", "this", "with", "phon",
                               "user", "from", "must", "can", "now", "not",  "been", "will", "whic"};
  std::string plain = lowerCase(text);
  std::ranges::replace_if(
      plain, [](unsigned char letter) { return std::isalnum(letter) == 0; }, ' ');
  std::vector<std::string> stems;
  for (const std::string_view word : split(plain, ' ')) {
    const std::string stem(word.substr(0, kStem));
    if (word.size() > 2 && !std::ranges::contains(kCommon, stem)) stems.push_back(stem);
  }
  return stems;
}

std::size_t countShared(const std::vector<std::string>& stems, const std::vector<std::string>& others) {
  return static_cast<std::size_t>(
      std::ranges::count_if(stems, [&](const std::string& stem) { return std::ranges::contains(others, stem); }));
}

/// One event may move several machines, as when any frame restarts the READY timer. The one that speaks of the message
/// is the one that sent it. A SIP transaction only carries a message, until it repeats it.
const Transition* senderOf(const Frame& frame, const Trace& trace, const NetworkPlan& plan) {
  const std::vector<std::string> subject = stemsOf(
      fmt::format("{} {} {}", frame.caption.message, frame.caption.reason, plan[plan[frame.to].node].kind->title));
  const Transition* best = nullptr;
  std::size_t most = 0;
  for (const TracedHappening* taken : transitionsBehind(frame, trace, plan)) {
    if (frame.caption.retransmission || frame.caption.role == Role::Transport) return taken->transition;
    if (std::string_view(taken->title).ends_with(" transaction") && frame.caption.protocol == Protocol::Sip) continue;
    const std::size_t shared =
        countShared(subject, stemsOf(fmt::format("{} {}", taken->transition->reason, taken->transition->event)));
    if (shared > most) std::tie(best, most) = std::pair(taken->transition, shared);
  }
  return best;
}

bool saysMostOf(std::string_view sentence, std::string_view clause) {
  const std::vector<std::string> stems = stemsOf(clause);
  return 3 * countShared(stems, stemsOf(sentence)) >= 2 * stems.size();
}

/// The text that defines a protocol, for a message that no transition has sent.
const char* standardOf(Protocol protocol) {
  switch (protocol) {
    case Protocol::Ip: return "RFC 791";
    case Protocol::Tcp: return "RFC 9293";
    case Protocol::Sctp: return "RFC 9260";
    case Protocol::Bssgp: return "TS 48.018";
    case Protocol::Llc: return "TS 44.064";
    case Protocol::Sndcp: return "TS 44.065";
    case Protocol::Gmm: return "TS 24.008 4.7";
    case Protocol::Sm: return "TS 24.008 6.1";
    case Protocol::Sms: return "TS 24.011";
    case Protocol::GtpC: return "TS 29.060 7";
    case Protocol::GtpU: return "TS 29.060 9";
    case Protocol::Notification: return "TR 23.974 7.2.7";
    case Protocol::Map: return "TS 29.002";
    case Protocol::Radius: return "TS 29.061 16";
    case Protocol::Dns: return "RFC 1035";
    case Protocol::Smpp: return "SMPP 3.4";
    case Protocol::Http: return "RFC 9110";
    case Protocol::Sip: return "RFC 3261";
    case Protocol::Wap: return "WAP-235";
    case Protocol::Icmp: return "RFC 792";
    case Protocol::Bssap: return "TS 48.008";
    case Protocol::Cc: return "TS 24.008 5";
    case Protocol::Cbsp: return "TS 48.049";
    case Protocol::L2tp: return "RFC 2661";
    case Protocol::Ppp: return "RFC 1661";
    case Protocol::Cops: return "RFC 2748";
    case Protocol::Diameter: return "RFC 6733";
    case Protocol::Smtp: return "RFC 5321";
    case Protocol::Tls: return "RFC 5246";
    case Protocol::S1ap: return "TS 36.413";
    case Protocol::Nas: return "TS 24.301";
    case Protocol::GtpV2: return "TS 29.274";
    case Protocol::Rtp: return "RFC 3550";
  }
  return "";
}

/// `sent` is the packet as its sender made it.
std::string remarkOn(const Frame& start, ByteView sent, const std::vector<FrameId>& hops, const Trace& trace) {
  std::string remark;
  if (isRefusal(start.caption, sent)) {
    const std::string values = keyValues(sent);
    remark = values.empty() ? "This is a refusal." : fmt::format("This is a refusal. It says: {}.", values);
  }
  if (start.caption.retransmission) addSentence(remark, "It is a repeat.");
  for (const FrameId hop : hops) {
    const Frame frame = trace.frame(hop);
    if (frame.fate == Frame::Fate::Lost)
      addSentence(remark, "The link lost it, so its receiver learns nothing of this.");
    if (frame.fate == Frame::Fate::Repeated) addSentence(remark, "This is an extra copy, made by the link.");
    if (frame.fate == Frame::Fate::Altered)
      addSentence(remark, describeAlteration(trace.originalOf(hop), frame.octets));
  }
  return remark;
}

}  // namespace

std::string Explanation::text() const {
  std::string all = remark;
  addSentence(all, reason);
  if (lesson != nullptr) addSentence(all, markup::plain(lesson->text));
  addSentence(all, note);
  return all;
}

Explanation Explainer::of(const ChartRows& rows, const ChartRow& row, const Trace& trace) {
  if (row.kind == ChartRow::Kind::Message) return of(rows.framesOf(row, trace), trace);
  return row.kind == ChartRow::Kind::Happening ? ofHappening(row.happening, trace) : Explanation{};
}

Explanation Explainer::of(FrameId frame, const Trace& trace) { return of(std::vector{frame}, trace); }

Explanation Explainer::of(const std::vector<FrameId>& hops, const Trace& trace) {
  const NetworkPlan& plan = scenario_->plan;
  const Frame first = trace.frame(hops.front());
  const Frame start = trace.frame(trace.journeyStart(first.id));
  const ByteView original = trace.originalOf(start.id);
  Explanation said{.remark = remarkOn(start, original.empty() ? wholePacketOf(start, trace) : original, hops, trace),
                   .clause = standardOf(start.caption.protocol),
                   .note = lessons_.notesOn(trace, start.id)};
  if (first.caption.role == Role::Hop) {
    const bool wasHeld = first.origin.frame != FrameId::None && trace.journeyStart(first.origin.frame) != start.id;
    said.reason =
        fmt::format("The {} passes on the packet{} from the {}.", printable(plan[plan[first.from].node].title),
                    wasHeld ? " that it has held, which is" : "", printable(plan[plan[start.from].node].title));
  } else {
    const Transition* taken = senderOf(start, trace, plan);
    if (taken != nullptr) {
      said.reason = taken->reason;
      said.clause = taken->clause;
    }
    if (*start.caption.reason != '\0' && (taken == nullptr || !saysMostOf(said.reason, start.caption.reason)))
      addSentence(said.reason, fmt::format("It is sent because {}.", start.caption.reason));
  }
  const bool isAltered =
      std::ranges::any_of(hops, [&](FrameId hop) { return trace.frame(hop).fate == Frame::Fate::Altered; });
  said.lesson = lessons_.find(trace, start.id, isAltered);
  if (said.lesson != nullptr && !said.lesson->clause.empty()) said.clause = said.lesson->clause;
  return said;
}

Explanation Explainer::ofHappening(std::size_t index, const Trace& trace) const {
  const TracedHappening& happening = trace.happenings()[index];
  if (happening.transition != nullptr)
    return {.reason = happening.transition->reason, .clause = happening.transition->clause};
  if (happening.kind != Happening::Kind::TimerExpired) return {.reason = printable(happeningText(happening)) + "."};

  const NodePlan& node = scenario_->plan[happening.node];
  Explanation said{.reason =
                       fmt::format("The timer {} has run out at the {}.", happening.title, printable(node.title))};
  for (const TracedHappening* next : happeningsAfter(index, trace)) {
    if (next->kind == Happening::Kind::Note) addSentence(said.reason, printable(happeningText(*next)) + ".");
    if (next->transition == nullptr) continue;
    addSentence(said.reason, next->transition->reason);
    said.clause = next->transition->clause;
    break;
  }
  return said;
}

}  // namespace pushlab
