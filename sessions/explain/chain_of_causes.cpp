#include "sessions/explain/chain_of_causes.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "emulators/base/text.h"
#include "sessions/explain/alteration.h"
#include "sessions/explain/sending_transition.h"
#include "sessions/labels/label.h"
#include "sessions/support/printable.h"
#include "sessions/trace/row_text.h"

namespace pushlab {
namespace {

/// The places in a trace of all that concerns one subscriber, or nobody in particular.
struct Concerns {
  std::vector<FrameId> frames;
  std::vector<std::size_t> happenings;
};

class Chain {
 public:
  Chain(const Undelivered& push, const Trace& trace, const Scenario& scenario)
      : push_(push), trace_(trace), scenario_(scenario) {}

  std::vector<Undelivered::Cause> of(const Concerns& own, const Concerns& common) {
    addAbsence(own, "Power", "switched off", "The phone was switched off at {:.3f} s.");
    addAbsence(own, "Coverage", "leaves coverage", "The phone left coverage at {:.3f} s.");
    for (const Concerns* some : {&own, &common}) addFrames(some->frames);
    for (const std::size_t index : own.happenings) addHappening(index);
    for (const std::size_t index : common.happenings) addDisturbance(index);
    std::ranges::stable_sort(links_, {}, &Link::place);
    shorten();
    std::vector<Undelivered::Cause> causes;
    for (Link& link : links_) {
      std::string& text = link.cause.sentence;
      if (link.times > 1)
        text.insert(std::min(text.find(". "), text.size() - 1), fmt::format(" ({} times)", link.times));
      causes.push_back(std::move(link.cause));
    }
    return causes;
  }

 private:
  struct Link {
    /// How many frames had been sent, then the happening.
    std::pair<std::uint32_t, std::size_t> place;
    Undelivered::Cause cause;
    /// It was done to the network from outside, and does not follow from another link.
    bool isRoot = false;
    unsigned times = 1;
  };

  /// The first say how it began and the last how it ended. A root stays for as long as anything else can go.
  void shorten() {
    constexpr std::ptrdiff_t kFirst = 3;
    constexpr std::ptrdiff_t kMost = 5;
    while (std::ssize(links_) > kMost) {
      auto spare = std::ranges::find(links_.begin() + kFirst, links_.end() - 1, false, &Link::isRoot);
      if (spare == links_.end() - 1) spare = std::ranges::find(links_.begin() + 1, spare, false, &Link::isRoot);
      links_.erase(spare == links_.end() - 1 ? links_.begin() + kFirst : spare);
    }
  }

  bool isMeanwhile(Time time) const { return time >= push_.submitted && time <= push_.ended; }
  std::string titleOf(NodeId node) const { return printable(scenario_.plan[node].title); }
  std::string titleOf(PortId port) const { return titleOf(scenario_.plan[port].node); }

  void add(Link link) {
    const auto same = std::ranges::find(links_, link.cause.sentence,
                                        [](const Link& known) -> const std::string& { return known.cause.sentence; });
    if (same == links_.end()) return links_.push_back(std::move(link));
    ++same->times;
  }
  void add(const Frame& frame, std::string sentence) {
    involved_ |= std::uint64_t{1} << raw(scenario_.plan[frame.from].node);
    add({{raw(frame.id), 0}, {std::move(sentence), frame.id}, frame.fate != Frame::Fate::Arrives});
  }
  void add(std::size_t index, std::string sentence) {
    const TracedHappening& happening = trace_.happenings()[index];
    involved_ |= std::uint64_t{1} << raw(happening.node);
    const bool follows = happening.setback || happening.kind == Happening::Kind::TimerExpired;
    add({{happening.framesBefore, index + 1}, {std::move(sentence), FrameId::None, index}, !follows});
  }

  void addAbsence(const Concerns& own, std::string_view machine, std::string_view leaves, const char* sentence) {
    bool isNeverOn =
        machine == "Power" && scenario_.subscribers.groupOf(push_.subscriber).start == SubscriberGroup::Start::Off;
    std::optional<std::size_t> left;
    for (const std::size_t index : own.happenings) {
      const TracedHappening& happening = trace_.happenings()[index];
      if (happening.transition == nullptr || happening.title != machine || happening.time > push_.ended) continue;
      const bool goes = happening.transition->event == leaves;
      if (happening.time <= push_.submitted) {
        isNeverOn = false;
        left = goes ? std::optional(index) : std::nullopt;
      } else if (goes && !left) {
        left = index;
      }
    }
    if (isNeverOn) add({{}, {"The phone had not been switched on."}, true});
    // With no end to the push, a later absence may have nothing to do with it.
    const auto isKnownToMatter = [&](Time time) {
      return push_.ended != Time::max() || push_.outcome == "pending" ||
             time <= push_.submitted + std::chrono::minutes{1};
    };
    if (left && isKnownToMatter(trace_.happenings()[*left].time))
      add(*left, fmt::format(fmt::runtime(sentence), toSeconds(trace_.happenings()[*left].time)));
  }

  /// A loss or a refusal is no cause if the same message has since gone well on that link.
  void addFrames(const std::vector<FrameId>& frames) {
    std::map<std::tuple<PortId, PortId, std::string_view>, std::vector<Frame>> setbacks;
    for (const FrameId id : frames) {
      const Frame frame = trace_.frame(id);
      if (!isMeanwhile(frame.sent) || frame.caption.role == Role::Periodic || frame.fate == Frame::Fate::Repeated)
        continue;
      const Caption caption = trace_.frame(trace_.journeyStart(id)).caption;
      const std::string_view name = caption.message;
      const bool refuses = frame.caption.role != Role::Hop && isRefusal(caption, wholePacketOf(frame, trace_));
      auto& open = setbacks[{frame.from, frame.to, name}];
      if (frame.fate == Frame::Fate::Arrives && !refuses) {
        open.clear();
      } else if (frame.fate != Frame::Fate::Lost) {
        std::erase_if(open, [](const Frame& earlier) { return earlier.fate == Frame::Fate::Lost; });
        open.push_back(frame);
      } else if (!name.ends_with("ACK") || name.contains("SYN") || name.contains("INIT") || name.contains("COOKIE")) {
        open.push_back(frame);
      }
    }
    for (const auto& [key, open] : setbacks) {
      for (const Frame& frame : open) add(frame, sentenceOn(frame, std::get<std::string_view>(key)));
    }
  }

  std::string sentenceOn(const Frame& frame, std::string_view name) const {
    const std::string subject = fmt::format("{} from the {} to the {}", name, titleOf(frame.from), titleOf(frame.to));
    if (frame.fate == Frame::Fate::Lost) return subject + " was lost.";
    if (frame.fate == Frame::Fate::Altered)
      return subject +
             describeAlteration(trace_.originalOf(frame.id), frame.octets).substr(std::string_view("It").size());
    const std::string values = keyValues(wholePacketOf(frame, trace_));
    return fmt::format("The {} sent the {} {}{}, because {}.", titleOf(frame.from), titleOf(frame.to), name,
                       values.empty() ? "" : " (" + values + ")", frame.caption.reason);
  }

  void addHappening(std::size_t index) {
    const TracedHappening& happening = trace_.happenings()[index];
    if (!isMeanwhile(happening.time)) return;
    if (happening.setback) {
      std::string text = printable(happeningText(happening));
      if (text.size() > 1 && std::islower(static_cast<unsigned char>(text[1])) != 0)
        text.replace(0, 1, lowerCase(text.substr(0, 1)));
      return add(index, fmt::format("At the {}, {}.", titleOf(happening.node), text));
    }
    if (happening.kind != Happening::Kind::TimerExpired || happening.transport || !endsSomething(index)) return;
    std::string sentence = fmt::format("The timer {} ran out at the {}.", happening.title, titleOf(happening.node));
    const auto after = happeningsAfter(index, trace_);
    const auto taken =
        std::ranges::find_if(after, [](const TracedHappening* next) { return next->transition != nullptr; });
    add(index, taken != after.end() ? sentence + " " + (*taken)->transition->reason : sentence);
  }

  /// Whether the node gives up at this expiry, and does not try again or go about its routine.
  bool endsSomething(std::size_t index) const {
    const TracedHappening& expiry = trace_.happenings()[index];
    const auto after = happeningsAfter(index, trace_);
    const FrameId next{expiry.framesBefore + 1};
    const bool sends = raw(next) <= trace_.frameCount() && trace_.frame(next).sent == expiry.time &&
                       scenario_.plan[trace_.frame(next).from].node == expiry.node;
    if (sends && (trace_.frame(next).caption.retransmission || trace_.frame(next).caption.role == Role::Periodic))
      return false;
    const bool isAtTheEnd = push_.ended != Time::max() && push_.ended - expiry.time < std::chrono::seconds{1};
    if (expiry.background)
      return isAtTheEnd && (sends || std::ranges::contains(after, Happening::Kind::Note, &TracedHappening::kind));
    return isAtTheEnd || std::ranges::any_of(after, [](const TracedHappening* each) {
             return each->transition != nullptr && each->transition->changesState();
           });
  }

  /// An earlier restart counts if that node has a part in the chain, and a cut link if something was lost.
  void addDisturbance(std::size_t index) {
    const TracedHappening& happening = trace_.happenings()[index];
    if (happening.time > push_.ended) return;
    const std::string_view title = happening.title;
    const bool isInvolved = (involved_ >> raw(happening.node) & 1U) != 0;
    if (title == Happening::kRestarted && (isInvolved || isMeanwhile(happening.time) || links_.empty())) {
      add(index, fmt::format("The {} restarted at {:.3f} s.", titleOf(happening.node), toSeconds(happening.time)));
    } else if (title == "Link cut" &&
               std::ranges::any_of(links_, [](const Link& link) { return link.cause.sentence.ends_with(" lost."); })) {
      add(index,
          fmt::format("A link was cut at {:.3f} s: {}.", toSeconds(happening.time), printable(happening.detail)));
    } else if (title == "Link mended" && happening.time <= push_.submitted) {
      std::erase_if(links_, [&](const Link& link) {
        return link.cause.happening &&
               trace_.happenings()[*link.cause.happening].detail == std::string_view(happening.detail);
      });
    }
  }

  const Undelivered& push_;
  const Trace& trace_;
  const Scenario& scenario_;
  std::vector<Link> links_;
  /// One bit for each node that the chain speaks of.
  std::uint64_t involved_ = 0;
};

Trace wholeTraceOf(const LabSession& session) {
  if (session.trace().frameCount() == session.simulation().framesSent() && session.trace().happenings().size() > 0)
    return session.trace();
  History history = session.history();
  LabSession again(session.sharedScenario(), session.seed(), std::move(history.interventions),
                   std::move(history.tamperings));
  again.startRecording();
  again.runTo(session.moment());
  return again.trace();
}

}  // namespace

void addCauses(Report& report, const LabSession& session) {
  if (report.undelivered.empty()) return;
  if (session.simulation().framesSent() > kMostFramesTraced) {
    for (Undelivered& push : report.undelivered)
      push.causes.push_back(
          {fmt::format("The causes are not traced in a run of more than {} frames.", kMostFramesTraced)});
    return;
  }
  const Trace trace = wholeTraceOf(session);
  std::map<SubscriberId, Concerns> concerns{{SubscriberId::None, {}}};
  for (const Undelivered& push : report.undelivered) concerns[push.subscriber];
  for (std::uint32_t number = 1; number <= trace.frameCount(); ++number) {
    if (const auto whose = concerns.find(trace.subscriberOf(FrameId{number})); whose != concerns.end())
      whose->second.frames.push_back(FrameId{number});
  }
  for (std::size_t index = 0; index < trace.happenings().size(); ++index) {
    if (const auto whose = concerns.find(trace.happenings()[index].origin.subscriber); whose != concerns.end())
      whose->second.happenings.push_back(index);
  }
  for (Undelivered& push : report.undelivered) {
    push.causes.insert_range(
        push.causes.begin(),
        Chain(push, trace, session.scenario()).of(concerns[push.subscriber], concerns[SubscriberId::None]));
  }
}

}  // namespace pushlab
