#include "sessions/export/messages_json.h"

#include <fmt/ranges.h>

#include "sessions/explain/explainer.h"
#include "sessions/export/exchanges.h"
#include "sessions/export/export_format.h"
#include "sessions/export/json_text.h"
#include "sessions/support/printable.h"
#include "sessions/trace/row_text.h"

namespace pushlab {
namespace {

void appendSeconds(std::string& out, Duration time) {
  constexpr std::int64_t kInSecond = 1'000'000;
  if (time.count() < 0) out += '-';
  out.append(fmt::format_int(std::abs(time.count()) / kInSecond).c_str()).append(1, '.');
  // The leading 1 keeps the zeros after the point.
  out.append(fmt::format_int(kInSecond + std::abs(time.count()) % kInSecond).c_str() + 1);
}

void appendParagraphs(std::string& out, std::string_view text) {
  appendQuoted(out, fmt::to_string(fmt::join(printableLines(text), "\n")));
}

class MessageWriter {
 public:
  explicit MessageWriter(const ExportedChart& chart) : chart_(chart), names_(chart.rows.plan().nodes.size()) {
    const ExportInput& input = chart.input;
    for (const NodeId node : chart.lifelines.shown())
      names_[raw(node)] = jsonString(printable(chart.lifelines.shortTitle(node)));
    if (!input.capture) explainer_.emplace(input.scenario);
    if (!input.capture || !input.capture->isPart) exchanges_.emplace(chart.rows.plan(), input.trace);
  }

  const std::string& nameOf(NodeId node) const { return names_[raw(node)]; }

  void append(std::string& out, const ChartRow& row) {
    const MessageText text = messageText(chart_.rows, row, trace_);
    const Frame named = trace_.frame(chart_.rows.namesake(row, trace_));
    const ForeignLabel* foreign = trace_.foreignLabel(named.id);
    out.append("    {\"frame\": ").append(fmt::format_int(raw(row.frame)).c_str());
    appendSeconds(out += ", \"time\": ", row.time.time_since_epoch());
    out.append(", \"from\": ").append(nameOf(row.from)).append(", \"to\": ").append(nameOf(row.to));
    appendQuoted(out += ", \"label\": ", text.name);
    appendQuoted(out += ", \"values\": ", text.values);
    appendQuoted(out += ", \"protocol\": ",
                 foreign != nullptr ? printable(foreign->protocol) : toString(named.caption.protocol));
    if (!text.remark.empty()) appendQuoted(out += ", \"remark\": ", text.remark);
    if (isOutOfOrder(chart_.rows, row, trace_)) out += ", \"out_of_order\": true";
    // A stranger's message may refuse in a way that the lab cannot read.
    if (text.refusal || foreign == nullptr) out += text.refusal ? ", \"failed\": true" : ", \"failed\": false";
    out += chart_.isSentAgain(row) ? ", \"retransmission\": true" : ", \"retransmission\": false";
    if (const SubscriberId whose = trace_.subscriberOf(row.frame); whose != SubscriberId::None) {
      appendQuoted(out += ", \"subscriber\": ", chart_.input.scenario->subscribers.msisdn(whose).toString());
    }
    if (exchanges_) appendExchange(out, named.id);
    if (explainer_) appendParagraphs(out += ", \"explanation\": ", explainer_->of(chart_.rows, row, trace_).text());
    if (const std::string note = chart_.noteOn(row); !note.empty()) appendParagraphs(out += ", \"note\": ", note);
    out += '}';
  }

 private:
  void appendExchange(std::string& out, FrameId frame) const {
    if (const auto time = exchanges_->responseTime(frame)) appendSeconds(out += ", \"response_time_s\": ", *time);
    if (const auto unanswered = exchanges_->isUnanswered(frame))
      out += *unanswered ? ", \"unanswered\": true" : ", \"unanswered\": false";
  }

  const ExportedChart& chart_;
  const Trace& trace_ = chart_.input.trace;
  std::vector<std::string> names_;
  std::optional<Explainer> explainer_;
  std::optional<Exchanges> exchanges_;
};

}  // namespace

std::string toJson(const ExportedChart& chart, std::string_view otherMembers) {
  constexpr std::size_t kRoomForAMessage = 300;
  MessageWriter writer(chart);
  std::vector<std::string_view> lifelines;
  for (const NodeId node : chart.lifelines.shown()) lifelines.emplace_back(writer.nameOf(node));
  std::string out = fmt::format("{{\n  \"frames\": {},\n  \"lifelines\": [{}],\n{}  \"messages\": [",
                                chart.input.trace.frameCount(), fmt::join(lifelines, ", "), otherMembers);
  out.reserve(out.size() + chart.rows.messageCount() * kRoomForAMessage);
  for (std::size_t i = 0; i < chart.rows.messageCount(); ++i) {
    writer.append(out += i == 0 ? "\n" : ",\n", chart.rows[chart.rows.rowOfMessage(i)]);
  }
  out += "\n  ]\n}\n";
  return out;
}

std::string toChartJson(const ExportedChart& chart) { return toJson(chart, ""); }

}  // namespace pushlab
