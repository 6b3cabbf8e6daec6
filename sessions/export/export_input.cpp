#include "sessions/export/export_input.h"

#include "sessions/support/printable.h"

namespace pushlab {

Result<ChartRows> ExportedChart::noRowsYet(const ExportInput& input) {
  const ChartSetup& setup = input.setup;
  if (input.matches ? input.matches->size() < input.trace.frameCount() : !setup.displayFilter.empty()) {
    return failure("the display filter has not yet been applied to every frame");
  }
  const Lifelines lifelines(input.scenario->plan, setup.lifelines);
  if (lifelines.shown().empty()) return failure("every lifeline is hidden");
  return ChartRows(input.scenario->plan,
                   {.transport = setup.transport,
                    .subscriber = setup.subscriber,
                    .hiddenNodes = lifelines.hiddenMask(),
                    .frames = input.matches ? std::make_shared<std::vector<bool>>(*input.matches) : nullptr,
                    .phases = input.scenario->phases,
                    .foldedPhases = setup.foldedPhases});
}

Result<ExportedChart> ExportedChart::of(const ExportInput& input) {
  return noRowsYet(input).transform([&](ChartRows rows) {
    rows.catchUp(input.trace);
    return ExportedChart{input, Lifelines(input.scenario->plan, input.setup.lifelines), std::move(rows),
                         input.scenario->subscribers.size() > 1 && !input.setup.subscriber};
  });
}

bool ExportedChart::isLost(const ChartRow& row) const { return input.trace.frame(row.frame).fate == Frame::Fate::Lost; }

bool ExportedChart::isSentAgain(const ChartRow& row) const {
  const Trace& trace = input.trace;
  return trace.frame(row.frame).fate == Frame::Fate::Repeated ||
         trace.frame(rows.namesake(row, trace)).caption.retransmission;
}

std::string ExportedChart::whose(SubscriberId subscriber) const {
  if (!crowd || subscriber == SubscriberId::None) return "";
  return " [" + input.scenario->subscribers.msisdn(subscriber).toString() + "]";
}

std::string ExportedChart::title() const {
  const Scenario& scenario = *input.scenario;
  return printable(scenario.source.empty() ? scenario.title : scenario.title + " (" + scenario.source + ")");
}

std::vector<FrameId> ExportedChart::frames() const {
  std::vector<FrameId> all;
  for (std::size_t message = 0; message < rows.messageCount(); ++message) {
    const std::vector<FrameId> folded = rows.framesOf(rows[rows.rowOfMessage(message)], input.trace);
    all.insert(all.end(), folded.begin(), folded.end());
  }
  return all;
}

}  // namespace pushlab
