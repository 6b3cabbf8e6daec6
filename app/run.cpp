#include <fmt/core.h>

#include "app/commands.h"
#include "app/progress.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/capture/capture_writer.h"
#include "sessions/compare/measurement.h"
#include "sessions/lab_session.h"
#include "sessions/printable.h"
#include "sessions/trace/ladder.h"

namespace pushlab::app {
namespace {

/// Nobody reads a longer ladder, and a campaign should not pay for one.
constexpr std::uint32_t kLadderFrames = 5'000;
constexpr std::uint64_t kEventsBetweenChecks = 100'000;

void recordOpening(LabSession& session) {
  session.startRecording();
  while (session.trace().frameCount() < kLadderFrames && session.stepToFrame()) {
  }
  session.stopRecording();
}

std::string ladderOf(const LabSession& session, const RunOptions& options) {
  const Scenario& scenario = session.scenario();
  std::string text = printable(scenario.title);
  if (!scenario.source.empty()) text += fmt::format(" ({})", printable(scenario.source));
  text += "\n\n" + textLadder(scenario.plan, session.trace(), {.transport = options.transport});
  if (const std::uint32_t left = session.simulation().framesSent() - session.trace().frameCount(); left > 0) {
    text += fmt::format("The ladder stops here; {} more frames followed.\n", left);
  }
  return text + "\n";
}

Result<std::unique_ptr<CaptureWriter>> openCapture(const std::string& path, const Scenario& scenario) {
  return spareScenario("--pcap", path, scenario).and_then([&] { return CaptureWriter::create(path, scenario.plan); });
}

/// Returns false if it was cancelled.
bool runToEnd(LabSession& session, const CaptureWriter* capture) {
  Progress progress;
  while (!session.runSome(kEventsBetweenChecks) && (capture == nullptr || !capture->failed())) {
    if (Progress::cancelled()) return false;
    progress.show(progressOf(session));
  }
  return true;
}

}  // namespace

ExitStatus run(const RunOptions& options) {
  const auto scenario = loadScenario(options.scenario, options.overrides, nodeKinds());
  if (!scenario) return complain(scenario.error().toString());

  std::unique_ptr<CaptureWriter> capture;
  if (options.capture) {
    auto opened = openCapture(*options.capture, **scenario);
    if (!opened) return complain(opened.error());
    capture = std::move(*opened);
  }

  LabSession session(*scenario, options.seed);
  if (capture) session.watch(*capture);
  if (!options.json) recordOpening(session);
  if (!runToEnd(session, capture.get())) return cancelled();
  if (capture) {
    if (const auto written = capture->finish(); !written) return complain(written.error());
  }

  const Report report = session.report();
  return print(options.json ? toJson(report) : ladderOf(session, options) + toText(report),
               report.passed() ? ExitStatus::Success : ExitStatus::ExpectationsFailed);
}

}  // namespace pushlab::app
