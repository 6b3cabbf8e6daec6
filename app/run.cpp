#include <fmt/core.h>

#include <filesystem>

#include "app/progress.h"
#include "app/run_outputs.h"
#include "app/session_input.h"
#include "app/view_options.h"
#include "app/without_console.h"
#include "sessions/compare/measurement.h"
#include "sessions/file/session_file.h"
#include "sessions/support/printable.h"

namespace pushlab::app {
namespace {

/// Nobody reads a longer ladder, and a campaign should not pay for one.
constexpr std::uint32_t kLadderFrames = 5'000;
constexpr std::uint64_t kEventsBetweenChecks = 100'000;

std::string ladderOf(ExportInput shown, const Trace& opening) {
  // A filter may leave little of a long run, and then the whole of it is worth showing.
  const bool narrowed = shown.matches || shown.setup.subscriber;
  const auto whole = narrowed ? ExportedChart::of(shown) : failure("");
  if (!whole || whole->rows.messageCount() > kLadderFrames) shown.trace = opening;

  const auto ladder = ExportedChart::of(shown).transform(toPlainText);
  std::string text = ladder ? *ladder : "";
  if (const std::uint64_t left = shown.report->frames - shown.trace.frameCount(); left > 0) {
    text += fmt::format("The ladder stops here; {} more frames followed.\n", left);
  }
  return text + "\n";
}

/// Past its rest too, if the branch was let idle that far.
bool runSome(LabSession& session, const Branch& branch) {
  const auto idlesOn = [&] {
    return session.moment().events < std::min(branch.reached.events, session.eventLimit()) &&
           session.nextDue().value_or(Time::max()) <= branch.reached.time;
  };
  for (std::uint64_t events = 0; events < kEventsBetweenChecks && idlesOn(); ++events) session.step();
  return !idlesOn() && session.runSome(kEventsBetweenChecks);
}

/// Unless the outputs need them all, it stops recording at about `framesToRecord`.
Result<void> runToEnd(LabSession& session, const Branch& branch, RunOutputs& outputs, std::uint32_t framesToRecord) {
  Progress progress;
  for (bool over = false; !over;) {
    if (!outputs.needsWholeTrace() && session.trace().frameCount() >= framesToRecord) session.stopRecording();
    over = runSome(session, branch);
    if (Progress::cancelled()) return failure("cancelled");
    if (auto sound = outputs.check(session); !sound) return sound;
    if (!over) progress.show(progressOf(session));
  }
  return {};
}

ExitStatus runAndReport(LabBook& book, RunOutputs& outputs, const RunOptions& options, const Driver& driver) {
  Branch& branch = book.branch();
  RecordCheck check(branch.filed.value_or(Trace{}));
  const std::unique_ptr<LabSession> session = book.replay(branch);
  if (options.settle) session->settle(true);
  if (branch.filed) session->watch(check);
  if (const auto ready = outputs.attach(*session); !ready) return complain(ready.error());
  if (!options.json || options.session || outputs.needsWholeTrace()) session->startRecording();
  const std::uint32_t framesToRecord = options.session ? session_file::kMostRecordedFrames : 0;
  std::optional<Trace> opening;
  const auto mayGoOn = [&] {
    if (!opening && session->trace().frameCount() >= kLadderFrames) opening = session->trace();
    if (opening && !outputs.needsWholeTrace() && session->trace().frameCount() >= framesToRecord)
      session->stopRecording();
    return outputs.check(*session).has_value();
  };
  if (const auto driven = driver ? driver(*session, mayGoOn) : Result<void>{}; !driven) return complain(driven.error());
  if (driver) branch.history = session->history();
  while (!options.json && !opening && session->stepToFrame() && mayGoOn()) {
  }
  if (!opening) opening = session->trace();
  const auto save = [&]() -> Result<void> {
    if (const auto departure = check.departure()) {
      complain(*departure);
    } else {
      branch.filed.reset();
    }
    branch.reached = session->moment();
    branch.record = session->trace();
    return outputs.commit(book);
  };
  const auto done = runToEnd(*session, branch, outputs, framesToRecord)
                        .and_then([&] { return outputs.finish(*session); })
                        .and_then(save);
  if (!done) return Progress::cancelled() ? cancelled() : complain(done.error());

  const Report& report = *outputs.input().report;
  return print(options.json ? toJson(report) : ladderOf(outputs.input(), *opening) + toText(report),
               report.passed() ? ExitStatus::Success : ExitStatus::ExpectationsFailed);
}

}  // namespace

std::vector<std::pair<std::string_view, std::string>> RunOptions::outputs() const {
  std::vector<std::pair<std::string_view, std::string>> given;
  if (capture) given.emplace_back("--pcap", *capture);
  if (chart) given.emplace_back("--chart", *chart);
  if (handout) given.emplace_back("--handout", *handout);
  if (worksheet) given.emplace_back("--worksheet", *worksheet);
  if (slides) given.emplace_back("--slides", *slides);
  if (junit) given.emplace_back("--junit", *junit);
  if (csv) given.emplace_back("--csv", *csv);
  if (session) given.emplace_back("--session", *session);
  return given;
}

ExitStatus run(const RunOptions& options, Graphics* graphics, const std::function<ExitStatus()>& handOver) {
  // A pipe cannot be read again, so it would be too late to hand over once its scenario had asked for Wireshark.
  std::error_code ignored;
  const bool readOnce = std::filesystem::is_other(options.scenario, ignored) && canHandOver();
  if (graphics == nullptr && (readOnce || needsGraphics(options))) return handOver();
  auto book = openBook(options);
  if (!book) return complain(book.error());
  if (const auto chosen = options.branch ? chooseBranch(*book, *options.branch) : Result<void>{}; !chosen) {
    return complain(chosen.error());
  }
  if (graphics == nullptr) book->scenario = fitForThisBuild(book->scenario);
  const auto setup = applyViewOptions(book->chart, options, *book->scenario);
  if (!setup) return complain(setup.error());
  if (graphics == nullptr && needsWireshark(*book->scenario, *setup)) return handOver();
  book->chart = *setup;
  warn(book->scenario->warnings);
  return runBook(*book, options, graphics);
}

ExitStatus runBook(LabBook& book, const RunOptions& options, Graphics* graphics, const Driver& driver) {
  auto outputs = RunOutputs::open(options, book.scenario, book.chart, book.branch().notes, graphics);
  if (!outputs) return complain(outputs.error());
  return runAndReport(book, *outputs, options, driver);
}

}  // namespace pushlab::app
