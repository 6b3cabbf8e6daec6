#include "ui/export/handout.h"

#include <fmt/ranges.h>

#include <QPainter>
#include <map>
#include <set>

#include "sessions/glossary/glossary.h"
#include "sessions/support/printable.h"
#include "sessions/trace/row_text.h"
#include "ui/export/commented_chart.h"
#include "ui/export/figures.h"
#include "ui/export/paged_document.h"
#include "ui/export/told_text.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr int kHandoutText = 11;

/// The sections that a handout and a worksheet are made of.
class Booklet {
 public:
  explicit Booklet(const ExportedChart& chart)
      : chart_(chart), document_(toQt(footOf(chart)), true, toQt(printable(headings_["Page"]))) {
    for (const NodePlan& node : scenario_.plan.nodes) noteTermsIn(node.title);
    for (const LinkPlan& link : scenario_.plan.links) noteTermsIn(link.name);
    Narrator narrator(chart);
    for (std::size_t step = 0; step < chart.rows.stepCount(); ++step) steps_.push_back(narrator.step(step));
  }

  std::string handout() {
    addOpening();
    CommentedChart commented(chart_, document_.width(), {.numbered = true});
    std::map<const LessonEntry*, std::size_t> firstUse;
    for (ToldStep step : steps_) {
      TextColumn text = commented.emptyColumn();
      addName(text, step);
      text.addPlain(step.facts(), {9, colours_.muted});
      // A lesson is given once.
      const std::size_t first = firstUse.try_emplace(step.explanation.lesson, step.row).first->second;
      if (first != step.row && std::exchange(step.explanation.lesson, nullptr) != nullptr)
        step.explanation.reason += fmt::format(" (→ {})", referenceTo(first));
      addExplanation(text, step, kHandoutText);
      noteTermsIn(text);
      commented.comment(step.row, text);
    }
    document_.newPage();
    addHeading("Message by message");
    commented.addTo(document_);
    addOutcome();
    addAbbreviations();
    return document_.toPdf();
  }

  std::string worksheet() {
    document_.addLines(column()
                           .addPlain(headings_["Worksheet"] + "  ·  " + headings_["Name"] + ": " + std::string(40, '_'),
                                     {13, colours_.muted, true})
                           .lines());
    document_.skip(10);
    addOpening();
    document_.newPage();
    addTask();
    CommentedChart commented(chart_, document_.width(), {.numbered = true, .nameless = true});
    const std::string blank(58, '_');
    for (const ToldStep& step : steps_) {
      if (!isMessage(step.row)) continue;
      TextColumn text = commented.emptyColumn();
      text.addPlain(fmt::format("{}. {}", numberOf(step.row), step.route), {kHandoutText, colours_.text, true});
      for (int line = 0; line < 2; ++line) text.addPlain(blank, {kHandoutText, colours_.faint, false, 10});
      noteTermsIn(step.name + " " + step.values);
      commented.comment(step.row, text);
    }
    document_.skip(8);
    commented.addTo(document_);
    addAbbreviations();
    addAnswerKey();
    return document_.toPdf();
  }

 private:
  static std::string footOf(const ExportedChart& chart) {
    const std::string caveat = printable(caveatOf(chart.input));
    return caveat + (caveat.empty() ? "" : " ") + chart.title();
  }

  bool isMessage(std::size_t row) const { return chart_.rows[row].kind == ChartRow::Kind::Message; }
  std::size_t numberOf(std::size_t row) const { return chart_.rows[row].messagesAbove + 1; }
  std::string referenceTo(std::size_t row) const {
    return isMessage(row) ? fmt::format("{} {}", headings_["Message"], numberOf(row))
                          : fmt::format("{:.3f} s", toSeconds(chart_.rows[row].time));
  }

  /// Longer lines are hard to read.
  static TextColumn column() { return TextColumn(860); }

  void noteTermsIn(std::string_view text) {
    for (const Mention& mention : mentionsIn(text)) terms_.emplace(mention.term->abbreviation, mention.term);
  }

  void noteTermsIn(const TextColumn& text) {
    std::string words;
    for (const TextLine& line : text.lines()) {
      if (!line.continues) words += '\n';
      for (const markup::Span& span : line.spans) words += span.text;
    }
    noteTermsIn(words);
  }

  void addText(const TextColumn& text) {
    noteTermsIn(text);
    document_.addLines(text.lines());
  }

  /// It stays with the first `following` of what comes under it.
  void addHeading(std::string_view english, int following = 60) {
    constexpr int kHeadingHeight = 28;
    document_.skip(14);
    document_.keepTogether(kHeadingHeight + following);
    document_.addLines(column().addPlain(headings_[english], {15, colours_.text, true}).lines());
    document_.skip(4);
  }

  void addName(TextColumn& text, const ToldStep& step, int spaceAbove = 0) const {
    text.addPlain(isMessage(step.row) ? fmt::format("{}. {}", numberOf(step.row), step.name) : step.name,
                  {kHandoutText + 1, inkOf(chart_, chart_.rows[step.row]), true, spaceAbove});
  }

  void addOpening() {
    addText(column()
                .addPlain(scenario_.title, {22, colours_.text, true})
                .addPlain(scenario_.source, {12, colours_.muted})
                .addMarked(scenario_.summary, {13, colours_.text, false, 8})
                .addPlain(caveatOf(chart_.input), {13, colours_.bad, true, 8, colours_.bad}));
    const QRect area(0, 0, document_.width(), std::min(networkHeight(scenario_.plan), document_.height() * 3 / 4));
    addHeading("The network", area.height());
    document_.add(area.height(), [this, area](QPainter& painter) { paintNetwork(painter, chart_, area); });
    const Legend legend(chart_, document_.width());
    addHeading("Legend", legend.height());
    document_.add(legend.height(), [legend](QPainter& painter) { legend.paint(painter); });
  }

  void addTask() {
    std::set<std::string> names;
    for (const ToldStep& step : steps_) {
      if (isMessage(step.row)) names.insert(messageText(chart_.rows, chart_.rows[step.row], chart_.input.trace).name);
    }
    addHeading("Name each message, and say why it is sent");
    addText(TextColumn(document_.width())
                .addPlain(fmt::to_string(fmt::join(names, "  ·  ")), {kHandoutText, colours_.text}));
  }

  void addOutcome() {
    TextColumn text = column();
    addEnding(text, chart_, 12, [this](std::size_t step) { return referenceTo(steps_[step].row); });
    addHeading("The end", std::min(heightOf(text.lines()), document_.height() / 3));
    addText(text);
  }

  void addAbbreviations() {
    if (terms_.empty()) return;
    TextColumn text(document_.columnWidth());
    for (const auto& [abbreviation, term] : terms_) {
      text.add({{.text = abbreviation + "  ", .bold = true},
                {.text = term->expansion + ". ", .italic = true},
                {.text = term->meaning}},
               {10, colours_.text, false, 3});
    }
    addHeading("Abbreviations");
    document_.addColumns(text.lines());
  }

  void addAnswerKey() {
    TextColumn text(document_.columnWidth());
    for (ToldStep step : steps_) {
      if (!isMessage(step.row)) continue;
      addName(text, step, 7);
      step.explanation.lesson = nullptr;
      addExplanation(text, step, kHandoutText);
    }
    document_.newPage();
    addHeading("Answer key");
    document_.addColumns(text.lines());
  }

  const ExportedChart& chart_;
  const Scenario& scenario_ = *chart_.input.scenario;
  const Headings& headings_ = scenario_.headings;
  const Theme& colours_ = lightTheme();
  PagedDocument document_;
  std::vector<ToldStep> steps_;
  std::map<std::string, const Term*> terms_;
};

Result<std::string> bookletOf(const ExportInput& input, std::string (Booklet::*make)()) {
  const auto chart = ExportedChart::of(input);
  if (!chart) return failure(chart.error());
  return ChartPicture::fits(chart->rows, ChartFormat::Pdf).transform([&] { return (Booklet(*chart).*make)(); });
}

}  // namespace

Result<std::string> exportHandout(const ExportInput& input) { return bookletOf(input, &Booklet::handout); }

Result<std::string> exportWorksheet(const ExportInput& input) { return bookletOf(input, &Booklet::worksheet); }

}  // namespace pushlab::ui
