#include "ui/export/web_data.h"

#include <QJsonArray>
#include <algorithm>
#include <map>

#include "emulators/base/text.h"
#include "sessions/export/narration.h"
#include "sessions/glossary/glossary.h"
#include "sessions/support/printable.h"
#include "sessions/trace/row_text.h"
#include "ui/chart/chart_geometry.h"
#include "ui/export/rich_text.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

int jsonNumber(std::size_t number) { return static_cast<int>(number); }

/// Each text once, cut into spans at its marks and abbreviations, and the terms that those need.
class WebTexts {
 public:
  /// These give the text's place, or nothing for an empty one.
  QJsonValue plain(std::string_view text) { return marked(markup::escaped(text)); }
  QJsonValue marked(std::string_view text) {
    if (trimmed(text).empty()) return QJsonValue::Undefined;
    const auto [place, isNew] = places_.try_emplace(std::string(text), jsonNumber(places_.size()));
    if (isNew) texts_.append(spansOf(text));
    return place->second;
  }

  const QJsonArray& texts() const { return texts_; }
  const QJsonArray& terms() const { return terms_; }

 private:
  QJsonArray spansOf(std::string_view text) {
    QJsonArray spans;
    for (const markup::Span& span : printableSpans(markup::parse(trimmed(text)))) {
      const QString marks = QString(span.bold ? "b" : "") + (span.italic ? "i" : "") + (span.code ? "c" : "");
      const std::string_view words = span.text;
      std::size_t done = 0;
      const auto addUpTo = [&](std::size_t end) {
        const QString part = toQt(words.substr(done, end - done));
        if (!part.isEmpty()) spans.append(marks.isEmpty() ? QJsonValue(part) : QJsonArray{part, marks});
      };
      for (const Mention& mention : mentionsIn(words)) {
        addUpTo(mention.offset);
        spans.append(QJsonArray{toQt(words.substr(mention.offset, mention.length)), marks, placeOf(*mention.term)});
        done = mention.offset + mention.length;
      }
      addUpTo(words.size());
    }
    return spans;
  }

  int placeOf(const Term& term) {
    const auto [place, isNew] = termPlaces_.try_emplace(&term, jsonNumber(termPlaces_.size()));
    if (isNew) terms_.append(QJsonArray{toQt(term.abbreviation), toQt(term.expansion), toQt(term.meaning)});
    return place->second;
  }

  std::map<std::string, int> places_;
  std::map<const Term*, int> termPlaces_;
  QJsonArray texts_;
  QJsonArray terms_;
};

class WebData {
 public:
  explicit WebData(const ExportedChart& chart) : chart_(chart) {}

  QJsonObject whole() {
    const Scenario& scenario = *chart_.input.scenario;
    QJsonObject data{{"rows", rows()}, {"timers", timers()}, {"height", geometry_.height()}};
    QJsonArray lifelines;
    for (const NodeId node : chart_.lifelines.shown())
      lifelines.append(texts_.plain(printable(chart_.lifelines.title(node))));
    data["lifelines"] = lifelines;
    QJsonObject words;
    for (const std::string_view english : kHeadings) words[toQt(english)] = toQt(printable(scenario.headings[english]));
    data["words"] = words;
    data["story"] = QJsonObject{{"title", texts_.plain(printable(scenario.title))},
                                {"source", texts_.plain(chart_.input.capture ? "" : scenario.source)},
                                {"filter", texts_.plain(chart_.input.setup.displayFilter)},
                                {"summary", texts_.marked(scenario.summary)},
                                {"warning", texts_.plain(caveatOf(chart_.input))}};
    if (!chart_.input.capture) data["end"] = ending();
    data["texts"] = texts_.texts();
    data["terms"] = texts_.terms();
    return data;
  }

 private:
  int columnOf(NodeId node) const { return jsonNumber(chart_.lifelines.column(node).value_or(0)); }

  QJsonArray rows() {
    Narrator narrator(chart_);
    QJsonArray all;
    for (std::size_t index = 0, step = 0; index < chart_.rows.size(); ++index) {
      QJsonObject row = drawing(index);
      row["top"] = geometry_.top(index);
      if (step < chart_.rows.stepCount() && chart_.rows.rowOfStep(step) == index) tell(row, narrator.step(step++));
      all.append(row);
    }
    return all;
  }

  QJsonObject drawing(std::size_t index) {
    const ChartRow& row = chart_.rows[index];
    switch (row.kind) {
      case ChartRow::Kind::Message: return message(row);
      case ChartRow::Kind::Pause: return {{"kind", "pause"}, {"name", texts_.plain(pauseText(chart_.rows, index))}};
      case ChartRow::Kind::Phase: return {{"kind", "phase"}, {"name", texts_.plain(phaseText(chart_.rows, row))}};
      case ChartRow::Kind::Happening: break;
    }
    const TracedHappening& happening = trace_.happenings()[row.happening];
    const bool guardExpired = happening.kind == Happening::Kind::TimerExpired && !happening.background;
    return {{"kind", happening.kind == Happening::Kind::State ? "state"
                     : guardExpired                           ? "expiry"
                                                              : "event"},
            {"from", columnOf(row.from)},
            {"name", texts_.plain(happeningText(happening) + chart_.whose(happening.origin.subscriber))}};
  }

  QJsonObject message(const ChartRow& row) {
    const FrameId namesake = chart_.rows.namesake(row, trace_);
    const Protocol protocol = trace_.frame(namesake).caption.protocol;
    const ForeignLabel* foreign = trace_.foreignLabel(namesake);
    const auto& series = lightTheme().series;
    QJsonObject drawn{
        {"kind", "message"},
        {"from", columnOf(row.from)},
        {"to", columnOf(row.to)},
        {"protocol", toQt(printable(foreign != nullptr ? foreign->protocol : toString(protocol)))},
        {"colour", static_cast<int>(std::ranges::find(series, lightTheme().colourOf(protocol)) - series.begin())},
        {"frames", frames(row)}};
    QJsonArray via;
    for (const NodeId node : chart_.lifelines.shown()) {
      const bool onArrow = (columnOf(node) > columnOf(row.from)) != (columnOf(node) > columnOf(row.to));
      if (row.passes(node) && onArrow) via.append(columnOf(node));
    }
    if (!via.isEmpty()) drawn["via"] = via;
    if (chart_.isLost(row)) drawn["lost"] = true;
    if (row.altered) drawn["altered"] = true;
    if (chart_.isSentAgain(row)) drawn["again"] = true;
    if (messageText(chart_.rows, row, trace_).refusal) drawn["refusal"] = true;
    return drawn;
  }

  QJsonArray frames(const ChartRow& row) {
    QJsonArray all;
    for (const FrameId frame : chart_.rows.framesOf(row, trace_)) {
      all.append(QJsonObject{{"number", jsonNumber(raw(frame))},
                             {"batch", jsonNumber(framesSoFar_++ / kFramesInBatch)},
                             {"link", toQt(printable(chart_.rows.plan()[trace_.frame(frame).link].name))}});
    }
    return all;
  }

  void tell(QJsonObject& row, const ToldStep& told) {
    const Explanation& explanation = told.explanation;
    row["name"] = texts_.plain(told.name);
    row["values"] = texts_.plain(told.values);
    row["route"] = texts_.plain(told.route);
    row["time"] = toQt(told.time);
    row["remark"] = texts_.plain(explanation.remark);
    row["reason"] = texts_.plain(explanation.reason);
    row["clause"] = texts_.plain(explanation.clause);
    row["note"] = texts_.plain(told.note);
    if (explanation.lesson == nullptr) return;
    row["lesson"] = texts_.marked(explanation.lesson->text);
    QJsonArray fields;
    for (const std::string& field : explanation.lesson->fields) fields.append(toQt(field));
    row["fields"] = fields;
  }

  /// In a crowd they would be anybody's.
  QJsonArray timers() const {
    QJsonArray all;
    if (chart_.crowd) return all;
    for (const PlacedBar& placed : geometry_.barsNear(0, chart_.rows.size())) {
      all.append(QJsonObject{{"title", toQt(printable(placed.bar->title))},
                             {"background", placed.bar->background},
                             {"column", columnOf(placed.node)},
                             {"offset", placed.rect.left() - geometry_.x(placed.node)},
                             {"top", placed.rect.top()},
                             {"bottom", placed.rect.bottom()}});
    }
    return all;
  }

  QJsonObject ending() {
    const Ending told = endingOf(chart_);
    QJsonArray lines;
    for (const std::string& line : told.lines) lines.append(texts_.plain(line));
    QJsonArray failures;
    for (const Ending::Failure& each : told.failures) {
      QJsonArray causes;
      for (const auto& [sentence, step] : each.causes) {
        QJsonObject cause{{"sentence", texts_.plain(sentence)}};
        if (step) cause["step"] = jsonNumber(*step);
        causes.append(cause);
      }
      failures.append(QJsonObject{{"title", texts_.plain(each.title)}, {"causes", causes}});
    }
    return {{"lines", lines}, {"undelivered", failures}};
  }

  const ExportedChart& chart_;
  const Trace& trace_ = chart_.input.trace;
  ChartGeometry geometry_{chart_.rows, chart_.rows.size(), chart_.lifelines, 0};
  WebTexts texts_;
  std::size_t framesSoFar_ = 0;
};

}  // namespace

QJsonObject webDataOf(const ExportedChart& chart) { return WebData(chart).whole(); }

}  // namespace pushlab::ui
