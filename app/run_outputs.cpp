#include "app/run_outputs.h"

#include <fmt/core.h>

#include "app/progress.h"
#include "emulators/base/text.h"
#include "sessions/explain/chain_of_causes.h"
#include "sessions/file/session_file.h"
#include "sessions/run/lab_session.h"
#include "sessions/support/csv.h"
#include "sessions/support/printable.h"
#include "sessions/verdict/field_judge.h"
#include "sessions/verdict/junit.h"

namespace pushlab::app {
namespace {

Result<void> checkPaths(const RunOptions& options, const Scenario& scenario) {
  std::vector<std::pair<std::string_view, std::string>> earlier;
  for (const auto& [option, path] : options.outputs()) {
    if (auto safe = spareScenario(option, path, scenario); !safe) return safe;
    if (option != "--session" && hasSessionEnding(options.scenario) && isSameFile(path, options.scenario)) {
      return failure(fmt::format("{} would overwrite the session that is being run", option));
    }
    for (const auto& [other, otherPath] : earlier) {
      if (isSameFile(path, otherPath)) return failure(fmt::format("{} and {} name the same file", other, option));
    }
    earlier.emplace_back(option, path);
  }
  return {};
}

Result<void> create(std::unique_ptr<AtomicFile>& file, const std::optional<std::string>& path) {
  if (!path) return {};
  return AtomicFile::create(*path).transform([&](std::unique_ptr<AtomicFile> opened) { file = std::move(opened); });
}

Result<void> fill(AtomicFile& file, std::string_view option, const Result<std::string>& content) {
  if (!content) return failure(fmt::format("{}: {}", option, content.error()));
  file.write(octetsOf(*content));
  return {};
}

}  // namespace

bool needsGraphics(const RunOptions& options) {
  const Result<ExportFormat> format = options.chart ? exportFormatOf(*options.chart) : ExportFormat{};
  return (format && (format->picture || format->isWebPage)) || options.handout || options.worksheet || options.slides ||
         options.filter;
}

bool needsWireshark(const Scenario& scenario, const ChartSetup& setup) {
  return !setup.displayFilter.empty() || !filtersOf(scenario).empty();
}

Result<RunOutputs> RunOutputs::open(const RunOptions& options, ScenarioPtr scenario, ChartSetup setup, Notes notes,
                                    Graphics* graphics) {
  RunOutputs outputs;
  outputs.graphics_ = graphics;
  outputs.selection_ = {.subscriber = options.subscriber ? setup.subscriber : std::nullopt,
                        .interfaces = options.interfaces};
  outputs.filtersCapture_ = options.filter && !setup.displayFilter.empty();
  outputs.input_ = {.scenario = std::move(scenario), .setup = std::move(setup), .notes = std::move(notes)};
  if (const auto sound = outputs.checkFilters(); !sound) return failure(sound.error());
  if (const auto opened = outputs.openFiles(options); !opened) return failure(opened.error());
  return outputs;
}

Result<void> RunOutputs::checkFilters() const {
  if (const auto known = FrameSelector::create(input_.scenario->plan, selection_); !known) {
    return failure("--interface: " + known.error());
  }
  if (const std::string& filter = input_.setup.displayFilter; !filter.empty()) {
    if (const auto sound = graphics_->checkFilter(filter); !sound)
      return failure("--filter: " + printable(sound.error()));
  }
  for (const FrameConditions* conditions : filtersOf(*input_.scenario)) {
    const auto sound = graphics_->checkFilter(conditions->filter);
    if (!sound) return failure(Mistake{conditions->place, sound.error()}.toString());
  }
  return {};
}

Result<void> RunOutputs::readFormats(const RunOptions& options) {
  if (options.chart) {
    const auto format = exportFormatOf(*options.chart);
    if (!format) return failure(format.error());
    format_ = *format;
  }
  for (const auto& [option, path] :
       {std::pair("--handout", options.handout), std::pair("--worksheet", options.worksheet)}) {
    if (path && !lowerCase(*path).ends_with(".pdf"))
      return failure(fmt::format("{}: the name '{}' must end in .pdf", option, printable(*path)));
  }
  if (options.slides) {
    const auto format = slideFormatOf(*options.slides);
    if (!format) return failure("--slides: " + format.error());
    slideFormat_ = *format;
  }
  if (options.session && !hasSessionEnding(*options.session)) {
    return failure("--session: the name '" + printable(*options.session) + "' must end in .pushlab");
  }
  return {};
}

Result<void> RunOutputs::openFiles(const RunOptions& options) {
  if (auto sound = readFormats(options); !sound) return sound;
  if (auto sound = options.session ? mayReplaceWithLabBook(*options.session) : Result<void>{}; !sound) return sound;
  if (auto sound = checkPaths(options, *input_.scenario); !sound) return sound;
  if (options.capture) {
    auto writer =
        CaptureWriter::create(*options.capture, input_.scenario->plan, selection_, input_.scenario->subscribers);
    if (!writer) return failure(writer.error());
    capture_ = std::move(*writer);
  }
  table_ = options.table.value_or("");
  sessionPath_ = options.session.value_or("");
  for (const auto& [file, path] :
       {std::pair(&csv_, options.csv), std::pair(&chart_, options.chart), std::pair(&handout_, options.handout),
        std::pair(&worksheet_, options.worksheet), std::pair(&slides_, options.slides),
        std::pair(&junit_, options.junit), std::pair(&session_, options.session)}) {
    if (auto opened = create(*file, path); !opened) return opened;
  }
  if ((drawsChart() || teaches()) && selection_.interfaces.empty()) {
    if (auto rows = ExportedChart::noRowsYet(input_)) drawnRows_ = std::move(*rows);
  }
  return {};
}

bool RunOutputs::needsWholeTrace() const {
  return chart_ || teaches() || needsWireshark(*input_.scenario, input_.setup);
}

Result<std::string> RunOutputs::tableOf(const LabSession& session) const {
  const NetworkPlan& plan = session.scenario().plan;
  const std::string name = table_.substr(0, table_.find('.'));
  const auto node = plan.findNode(name);
  if (!node) return failure("--table: " + printable(unknownName("node", name, namesOf(plan.nodes))));
  return tableToCsv(session.simulation().node(*node), table_.substr(std::min(name.size() + 1, table_.size())))
      .transform_error([](const std::string& cause) { return "--table: " + printable(cause); });
}

Result<void> RunOutputs::attach(LabSession& session) {
  if (capture_ && !filtersCapture_) session.watch(*capture_);
  return csv_ ? tableOf(session).transform([](const std::string& /*early*/) {}) : Result<void>{};
}

Result<void> RunOutputs::checkLength(const Trace& trace) {
  if (!drawnRows_) return {};
  drawnRows_->catchUp(trace);
  if (auto fits = drawsChart() ? graphics_->checkChart(*drawnRows_, format_) : Result<void>{}; !fits)
    return failure("--chart: " + fits.error());
  if (auto fits = slides_ ? graphics_->checkSlides(*drawnRows_) : Result<void>{}; !fits)
    return failure("--slides: " + fits.error());
  if (auto fits = handout_ || worksheet_ ? graphics_->checkHandout(*drawnRows_) : Result<void>{}; !fits)
    return failure((handout_ ? "--handout: " : "--worksheet: ") + fits.error());
  return {};
}

Result<void> RunOutputs::check(const LabSession& session) {
  if (capture_ && capture_->failed()) return capture_->finish();
  if (auto drawable = checkLength(session.trace()); !drawable) return drawable;
  if (!needsWholeTrace() || session.trace().frameCount() <= kMostFrames) return {};
  return failure(fmt::format(
      "charts, display filters and field expectations take runs of at most {} frames, and this one is longer",
      kMostFrames));
}

Result<void> RunOutputs::finish(const LabSession& session) {
  input_.trace = session.trace();
  input_.report = session.report();
  addCauses(*input_.report, session);
  if (csv_) {
    if (auto filled = fill(*csv_, "--csv", tableOf(session)); !filled) return filled;
  }
  return applyFilters().and_then([&] { return fillFiles(); });
}

Result<void> RunOutputs::applyFilters() {
  const Trace& trace = input_.trace;
  if (needsWireshark(*input_.scenario, input_.setup)) {
    const Matcher matcher = graphics_->matcher(trace);
    judgeFields(*input_.report, *input_.scenario, trace, matcher);
    if (!input_.setup.displayFilter.empty()) {
      auto matches = matcher(input_.setup.displayFilter);
      if (!matches) return failure(matches.error());
      input_.matches = std::move(*matches);
    }
  }
  if (capture_ && filtersCapture_) {
    trace.forEachFrame([&](const Frame& frame) {
      if ((*input_.matches)[raw(frame.id) - 1]) {
        capture_->frameSent(frame);
      } else {
        capture_->skip(frame);
      }
    });
  }
  if (selection_.interfaces.empty()) return {};
  return FrameSelector::create(input_.scenario->plan, {.interfaces = selection_.interfaces})
      .transform([&](FrameSelector selector) {
        if (!input_.matches) input_.matches.emplace(trace.frameCount(), true);
        trace.forEachFrame([&](const Frame& frame) {
          if (!selector.takes(frame)) (*input_.matches)[raw(frame.id) - 1] = false;
        });
      });
}

Result<void> RunOutputs::fillFiles() {
  if (chart_) {
    const auto content =
        drawsChart() ? graphics_->drawChart(input_, format_) : ExportedChart::of(input_).transform(format_.write);
    if (auto filled = fill(*chart_, "--chart", content); !filled) return filled;
  }
  if (handout_) {
    if (auto filled = fill(*handout_, "--handout", graphics_->drawHandout(input_)); !filled) return filled;
  }
  if (worksheet_) {
    if (auto filled = fill(*worksheet_, "--worksheet", graphics_->drawWorksheet(input_)); !filled) return filled;
  }
  if (slides_) {
    if (auto filled = fill(*slides_, "--slides", graphics_->drawSlides(input_, slideFormat_)); !filled) return filled;
  }
  if (junit_) junit_->write(octetsOf(toJunit(*input_.report)));
  return {};
}

Result<void> RunOutputs::commit(const LabBook& book) {
  if (session_) {
    // Another file may have taken its name during a long run.
    if (auto safe = mayReplaceWithLabBook(sessionPath_); !safe) return safe;
    if (auto filled = fill(*session_, "--session", encodeLabBook(book)); !filled) return filled;
  }
  if (Progress::cancelled()) return failure("cancelled");
  return AtomicFile::commitTogether(std::array{capture_ ? &capture_->filled() : nullptr, chart_.get(), handout_.get(),
                                               worksheet_.get(), slides_.get(), junit_.get(), csv_.get(),
                                               session_.get()});
}

}  // namespace pushlab::app
