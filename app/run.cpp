#include <fmt/core.h>

#include <filesystem>

#include "app/progress.h"
#include "app/run_outputs.h"
#include "app/view_options.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/compare/measurement.h"
#include "sessions/lab_session.h"

namespace pushlab::app {
namespace {

/// Nobody reads a longer ladder, and a campaign should not pay for one.
constexpr std::uint32_t kLadderFrames = 5'000;
constexpr std::uint64_t kEventsBetweenChecks = 100'000;

void recordOpening(LabSession& session) {
  session.startRecording();
  while (session.trace().frameCount() < kLadderFrames && session.stepToFrame()) {
  }
}

std::string ladderOf(ExportInput shown, const Trace& opening) {
  // A filter may leave little of a long run, and then the whole of it is worth showing.
  const bool narrowed = shown.matches || shown.setup.subscriber;
  const auto whole = narrowed ? ExportedChart::of(shown) : failure("");
  if (!whole || whole->rows.messageCount() > kLadderFrames) shown.trace = opening;

  const auto ladder = ExportedChart::of(shown).map(toPlainText);
  std::string text = ladder ? *ladder : "";
  if (const std::uint64_t left = shown.report->frames - shown.trace.frameCount(); left > 0) {
    text += fmt::format("The ladder stops here; {} more frames followed.\n", left);
  }
  return text + "\n";
}

Result<void> runToEnd(LabSession& session, const RunOutputs& outputs) {
  Progress progress;
  while (!session.runSome(kEventsBetweenChecks)) {
    if (Progress::cancelled()) return failure("cancelled");
    if (auto sound = outputs.check(session); !sound) return sound;
    progress.show(progressOf(session));
  }
  return outputs.check(session);
}

/// `session` has not yet been run.
ExitStatus runAndReport(LabSession& session, RunOutputs& outputs, bool json) {
  outputs.attach(session);
  if (!json || outputs.needsWholeTrace()) recordOpening(session);
  const Trace opening = session.trace();
  if (!outputs.needsWholeTrace()) session.stopRecording();
  const auto done = runToEnd(session, outputs).and_then([&] { return outputs.finish(session); });
  if (!done) return Progress::cancelled() ? cancelled() : complain(done.error());

  const Report& report = *outputs.input().report;
  return print(json ? toJson(report) : ladderOf(outputs.input(), opening) + toText(report),
               report.passed() ? ExitStatus::Success : ExitStatus::ExpectationsFailed);
}

}  // namespace

std::vector<std::pair<std::string_view, std::string>> RunOptions::outputs() const {
  std::vector<std::pair<std::string_view, std::string>> given;
  if (capture) given.emplace_back("--pcap", *capture);
  if (chart) given.emplace_back("--chart", *chart);
  if (handout) given.emplace_back("--handout", *handout);
  if (junit) given.emplace_back("--junit", *junit);
  return given;
}

ExitStatus run(const RunOptions& options, Graphics* graphics, const std::function<ExitStatus()>& handOver) {
  // A pipe cannot be read again, so it would be too late to hand over once its scenario had asked for Wireshark.
  std::error_code ignored;
  const bool readOnce = std::filesystem::is_other(options.scenario, ignored) && canHandOver();
  if (graphics == nullptr && (readOnce || needsGraphics(options))) return handOver();
  const auto scenario = loadScenario(options.scenario, options.overrides, nodeKinds());
  if (!scenario) return complain(scenario.error().toString());
  const auto setup = applyViewOptions(ChartSetup{}, options, **scenario);
  if (!setup) return complain(setup.error());
  if (graphics == nullptr && needsWireshark(**scenario, *setup)) return handOver();

  auto outputs = RunOutputs::open(options, *scenario, *setup, Notes{}, graphics);
  if (!outputs) return complain(outputs.error());
  LabSession session(*scenario, options.seed);
  return runAndReport(session, *outputs, options.json);
}

}  // namespace pushlab::app
