
#include <algorithm>

#include <map>
#include "emulators/kernel/hash_containers.h"
#include "sessions/file/stored_forms.h"
#include "sessions/support/printable.h"

namespace pushlab::stored {
namespace {

constexpr std::size_t kLargestFrame = 65'575;
constexpr std::size_t kLongestText = 400;

std::uint32_t positionOf(SubscriberId subscriber) { return raw(subscriber) + 1; }

class RecordWriter {
 public:
  RecordWriter(const NetworkPlan& plan, Record& out) : plan_(plan), out_(out) {}

  void add(const Frame& frame) {
    Record::Frame& out = *out_.add_frames();
    out.set_sent(microsecondsOf(frame.sent));
    out.set_flight(microsecondsOf(frame.arrives - frame.sent));
    out.set_from_port(text(plan_[frame.from].name));
    out.set_to_port(text(plan_[frame.to].name));
    out.set_octets(frame.octets.data(), frame.octets.size());
    out.set_message(text(frame.caption.message));
    out.set_reason(text(frame.caption.reason));
    out.set_protocol(text(toString(frame.caption.protocol)));
    out.set_fate(static_cast<Record::Frame::Fate>(frame.fate));
    out.set_role(static_cast<Record::Frame::Role>(frame.caption.role));
    out.set_retransmission(frame.caption.retransmission);
    out.set_journey_start(static_cast<std::uint32_t>(frame.caption.journey));
    out.set_cause(raw(frame.origin.frame));
    out.set_subscriber(positionOf(frame.origin.subscriber));
  }

  void add(const TracedHappening& happening) {
    Record::Happening& out = *out_.add_happenings();
    out.set_time(microsecondsOf(happening.time));
    out.set_frames_before(happening.framesBefore);
    out.set_node(text(plan_[happening.node].name));
    out.set_kind(static_cast<Record::Happening::Kind>(happening.kind));
    out.set_title(text(happening.title));
    out.set_detail(text(happening.detail));
    out.set_timer(happening.timer);
    out.set_background(happening.background);
    out.set_transport(happening.transport);
    out.set_cause(raw(happening.origin.frame));
    out.set_subscriber(positionOf(happening.origin.subscriber));
    if (happening.transition != nullptr) out.set_transition(numberOf(*happening.transition));
  }

 private:
  std::uint32_t numberOf(const Transition& transition) {
    const auto [found, isNew] = numbers_.try_emplace(&transition, numbers_.size() + 1);
    if (isNew) {
      Record::Transition& out = *out_.add_transitions();
      out.set_from(text(transition.from));
      out.set_event(text(transition.event));
      out.set_to(text(transition.to));
      out.set_clause(text(transition.clause));
      out.set_reason(text(transition.reason));
    }
    return found->second;
  }

  std::uint32_t text(std::string_view words) {
    const auto [found, isNew] = indexes_.try_emplace(words, indexes_.size());
    if (isNew) out_.add_texts(std::string(words));
    return found->second;
  }

  const NetworkPlan& plan_;
  Record& out_;
  absl::flat_hash_map<std::string_view, std::uint32_t, std::hash<std::string_view>, std::equal_to<>> indexes_;
  std::map<const Transition*, std::uint32_t> numbers_;
};

class RecordReader {
 public:
  RecordReader(const Record& in, const Scenario& scenario) : scenario_(scenario), plan_(scenario.plan) {
    for (const std::string& words : in.texts()) texts_.push_back(recorder_.keepText(printable(words, kLongestText)));
    for (const Record::Transition& each : in.transitions()) {
      transitions_.push_back(recorder_.keep(Transition{text(each.from()), text(each.event()), text(each.to()),
                                                       text(each.clause()), text(each.reason())}));
    }
  }

  const Trace& trace() const { return recorder_.trace(); }

  void add(const Record::Frame& in) {
    const auto from = plan_.findPort(text(in.from_port()));
    const auto to = plan_.findPort(text(in.to_port()));
    const auto link = std::ranges::find_if(plan_.links, [&](const LinkPlan& plan) {
      return (plan.a == from && plan.b == to) || (plan.a == to && plan.b == from);
    });
    require(link != plan_.links.end(), "a recorded frame is on a link that the scenario lacks");
    require(Record::Frame::Fate_IsValid(in.fate()) && Record::Frame::Role_IsValid(in.role()) &&
                in.octets().size() <= kLargestFrame,
            "a recorded frame is of no known kind");
    const Time sent(durationOf(in.sent()));
    recorder_.frameSent({.id = FrameId{trace().frameCount() + 1},
                         .sent = sent,
                         .arrives = sent + durationOf(in.flight()),
                         .link = static_cast<LinkId>(link - plan_.links.begin()),
                         .from = *from,
                         .to = *to,
                         .fate = static_cast<Frame::Fate>(in.fate()),
                         .origin = origin(in.cause(), in.subscriber()),
                         .caption = {.message = text(in.message()),
                                     .reason = text(in.reason()),
                                     .protocol = protocol(text(in.protocol())),
                                     .role = static_cast<Role>(in.role()),
                                     .retransmission = in.retransmission(),
                                     .journey = in.journey_start()},
                         .octets = octetsOf(in.octets())});
  }

  void add(const Record::Happening& in) {
    const auto node = plan_.findNode(text(in.node()));
    require(node && Record::Happening::Kind_IsValid(in.kind()),
            "a recorded event is at a node that the scenario lacks");
    require(in.transition() < transitions_.size(), "the record refers to a transition that it lacks");
    recorder_.happened({.kind = static_cast<Happening::Kind>(in.kind()),
                        .time = Time(durationOf(in.time())),
                        .node = *node,
                        .origin = origin(in.cause(), in.subscriber()),
                        .title = text(in.title()),
                        .detail = text(in.detail()),
                        .transition = transitions_[in.transition()],
                        .timer = in.timer(),
                        .background = in.background(),
                        .transport = in.transport()});
  }

 private:
  const char* text(std::uint32_t index) const {
    require(index < texts_.size(), "the record refers to a text that it lacks");
    return texts_[index];
  }

  Origin origin(std::uint32_t cause, std::uint32_t subscriber) const {
    require(cause <= trace().frameCount() && subscriber <= scenario_.subscribers.size(),
            "the record refers to a frame or a subscriber that it lacks");
    return {FrameId{cause}, SubscriberId{subscriber - 1}};
  }

  /// The names end where toString() has none.
  static Protocol protocol(std::string_view name) {
    for (std::uint8_t value = 0; *toString(Protocol{value}) != '\0'; ++value) {
      if (name == toString(Protocol{value})) return Protocol{value};
    }
    return Protocol::Ip;
  }

  const Scenario& scenario_;
  const NetworkPlan& plan_;
  TraceRecorder recorder_;
  std::vector<const char*> texts_;
  std::vector<const Transition*> transitions_{nullptr};
};

}  // namespace

void write(const Trace& trace, std::uint32_t frames, const NetworkPlan& plan, Record& out) {
  RecordWriter writer(plan, out);
  for (std::uint32_t number = 1; number <= frames; ++number) writer.add(trace.frame(FrameId{number}));
  const auto& happenings = trace.happenings();
  for (std::size_t i = 0; i < happenings.size() && happenings[i].framesBefore <= frames && frames > 0; ++i) {
    writer.add(happenings[i]);
  }
}

Trace readRecord(const Record& in, const Scenario& scenario) {
  RecordReader reader(in, scenario);
  auto happening = in.happenings().begin();
  for (const Record::Frame& frame : in.frames()) {
    while (happening != in.happenings().end() && happening->frames_before() <= reader.trace().frameCount()) {
      reader.add(*happening++);
    }
    reader.add(frame);
  }
  while (happening != in.happenings().end()) reader.add(*happening++);
  return reader.trace();
}

}  // namespace pushlab::stored
