#include "ui/export/handout.h"

#include <fmt/core.h>

#include <map>

#include "emulators/base/text.h"
#include "sessions/explain/lesson_finder.h"
#include "sessions/support/printable.h"
#include "sessions/trace/row_text.h"
#include "ui/export/chart_picture.h"
#include "ui/export/paged_document.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

class Commentary {
 public:
  Commentary(const ExportedChart& chart, PagedDocument& document)
      : chart_(chart), document_(document), lessons_(chart.input.scenario) {}

  void add(std::size_t message) {
    constexpr int kUsualEntry = 96;
    const Trace& trace = chart_.input.trace;
    const ChartRow& row = chart_.rows[chart_.rows.rowOfMessage(message)];
    const MessageText text = messageText(chart_.rows, row, trace);
    const Caption caption = trace.frame(chart_.rows.namesake(row, trace)).caption;
    const LessonEntry* lesson = lessons_.find(trace, row.frame);

    document_.skip(10);
    document_.keepTogether(kUsualEntry);
    document_.addText(
        fmt::format("{}. {}{}", message + 1, text.name, text.remark.empty() ? "" : " (" + text.remark + ")"),
        {interfaceFont(13, QFont::DemiBold), colours_.colourOf(caption.protocol)});
    std::string facts = fmt::format("{} to {}, at {:.3f} s", printable(chart_.lifelines.title(row.from)),
                                    printable(chart_.lifelines.title(row.to)), toSeconds(row.time));
    if (!text.values.empty()) facts += "  ·  " + text.values;
    if (lesson != nullptr && !lesson->clause.empty()) facts += "  ·  " + lesson->clause;
    document_.addText(facts, {literalFont(10), colours_.muted});
    document_.addText(explanation(lesson, caption, message), {literalFont(12), colours_.text});
    if (const std::string note = chart_.noteOn(row); !note.empty()) {
      document_.skip(3);
      document_.addText(note, {.font = literalFont(12), .ink = colours_.text, .bar = colours_.timer});
    }
  }

 private:
  /// A lesson is given once. Where it comes again, or there is none, the sender's own reason serves.
  std::string explanation(const LessonEntry* lesson, const Caption& caption, std::size_t message) {
    std::string reason = *caption.reason == '\0' ? "" : fmt::format("Sent because {}. ", caption.reason);
    if (lesson == nullptr) return reason;
    const std::size_t first = firstUse_.try_emplace(lesson, message).first->second;
    return first == message ? lesson->text : fmt::format("{}See message {}.", reason, first + 1);
  }

  const ExportedChart& chart_;
  PagedDocument& document_;
  LessonFinder lessons_;
  std::map<const LessonEntry*, std::size_t> firstUse_;
  const Theme& colours_ = lightTheme();
};

}  // namespace

Result<std::string> exportHandout(const ExportInput& input) {
  const auto chart = ExportedChart::of(input);
  if (!chart) return failure(chart.error());
  auto picture = ChartPicture::of(*chart);
  if (!picture) return failure(picture.error());

  const Scenario& scenario = *input.scenario;
  const Theme& colours = lightTheme();
  PagedDocument document(toQt(chart->title()), picture->isWide());
  document.addText(scenario.title, {literalFont(22, QFont::DemiBold), colours.text});
  if (!scenario.source.empty()) document.addText(scenario.source, {literalFont(12), colours.muted});
  document.skip(6);
  if (!scenario.summary.empty()) document.addText(trimmed(scenario.summary), {literalFont(13), colours.text});
  document.skip(12);
  picture->numberMessages();
  picture->addTo(document);

  constexpr int kHeadingAndEntry = 150;
  document.skip(24);
  document.keepTogether(kHeadingAndEntry);
  document.addText("Message by message", {interfaceFont(16, QFont::DemiBold), colours.text});
  Commentary commentary(*chart, document);
  for (std::size_t message = 0; message < chart->rows.messageCount(); ++message) commentary.add(message);
  return document.toPdf();
}

}  // namespace pushlab::ui
