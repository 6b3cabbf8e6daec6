#include "app/chart.h"

#include <fmt/core.h>

#include "app/progress.h"
#include "app/view_options.h"
#include "emulators/base/text.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/import/chart_json.h"
#include "sessions/support/atomic_file.h"
#include "sessions/support/printable.h"
#include "ui/export/web_page.h"
#include "ui/model/capture/capture_import.h"
#include "ui/model/chart/decoder.h"

namespace pushlab::app {
namespace {

constexpr std::uint32_t kFramesBetweenChecks = 2'000;

/// All that can be found wrong before the frames are read, which may take a while.
struct ChartJob {
  Naming naming;
  std::optional<DisplayFilter> filter;
  std::optional<Procedure> procedure;
  ExportFormat format;
  std::unique_ptr<AtomicFile> output;
};

Result<ChartJob> prepare(const ChartOptions& options) {
  ChartJob job;
  for (const std::string& path : options.hosts) {
    const auto warnings = job.naming.readHosts(path);
    if (!warnings) return failure("--hosts: " + warnings.error());
    warn(*warnings);
  }
  for (const std::string& assignment : options.names) {
    if (const auto given = job.naming.give(assignment); !given) return failure("--name: " + given.error());
  }
  if (options.filter && !trimmed(*options.filter).empty()) {
    const auto filter = DisplayFilter::compile(*options.filter);
    if (!filter) return failure("--filter: " + printable(filter.error()));
    job.filter = *filter;
  }
  if (options.against) {
    const auto procedure = Procedure::run(*options.against, options.overrides, nodeKinds());
    if (!procedure) return failure("--against: " + procedure.error());
    job.procedure = *procedure;
    warn(procedure->scenario->warnings);
  }
  if (!options.output) return job;
  const auto format = exportFormatOf(*options.output);
  if (!format) return failure(format.error());
  if (isSameFile(*options.output, options.capture)) return failure("-o would overwrite the capture");
  auto file = AtomicFile::create(*options.output);
  if (!file) return failure(file.error());
  job.format = *format;
  job.output = std::move(*file);
  return job;
}

/// As Wireshark does, it reads all the frames once before it filters any.
std::optional<std::vector<bool>> matchFrames(Dissector& dissector, const DisplayFilter& filter, const Capture& capture,
                                             Progress& progress) {
  const std::uint32_t count = capture.trace.frameCount();
  const auto frameAt = [&](std::uint32_t number) {
    return RawFrame{.packet = capture.trace.frame(FrameId{number}).octets, .record = &capture.records[number - 1]};
  };
  // The lab's own frames were not shown to Wireshark, so in a mixed file its numbers are not the file's.
  if (dissector.noted() != count) dissector.reset();
  while (dissector.noted() < count && !Progress::cancelled()) dissector.note(frameAt(dissector.noted() + 1));
  std::vector<bool> matches;
  for (std::uint32_t number = 1; number <= count; ++number) {
    if (Progress::cancelled()) return std::nullopt;
    matches.push_back(dissector.matches(filter, number, frameAt(number)));
    if (number % kFramesBetweenChecks == 0) progress.show(0.5 + 0.5 * number / count);
  }
  return matches;
}

/// A slip in an address would otherwise pass unnoticed.
Result<void> checkNames(const Naming& naming, const Capture& capture) {
  for (const auto& given : naming.given) {
    const std::string& id = given.first;
    const auto isIt = [&](const Station& station) { return station.id() == id; };
    if (parseIpAddress(id) || std::ranges::any_of(capture.stations, isIt) ||
        std::ranges::count(capture.listed, id, &ListedNode::name) > 0) {
      continue;
    }
    return failure("--name: '" + id + "' is neither an IP address nor anything in this capture");
  }
  return {};
}

/// Says which addresses the names stand for, and what the ladder leaves out.
std::string legendOf(const Capture& capture, const CaptureNetwork& network, const ExportedChart& chart) {
  constexpr std::size_t kMostListed = 6;
  std::string text = "\n";
  for (const NodeId node : chart.lifelines.shown()) {
    const std::vector<PortId>& members = network.members[raw(node)];
    std::string list;
    for (std::size_t i = 0; i < std::min(members.size(), kMostListed); ++i) {
      list += (i > 0 ? ", " : "") + network.plan()[members[i]].name;
    }
    if (list.empty() || list == network.plan()[node].name) continue;
    text += fmt::format("{}: {}{}\n", printable(chart.lifelines.shortTitle(node)), list,
                        members.size() > kMostListed ? ", …" : "");
  }
  text += fmt::format("Frames: {}. Messages shown: {}.", capture.trace.frameCount(), chart.rows.messageCount());
  if (capture.transportFrames > 0 && !chart.input.setup.transport) {
    text += fmt::format(" Folded: {}; --transport shows them.", capture.transportFrames);
  }
  return text + "\n";
}

/// Fails if the part of the capture that has been read is already too much for the format.
Result<void> checkLength(const ChartOptions& options, const ChartJob& job, const Capture& part, Graphics& graphics) {
  // What these leave is known only at the end.
  if (job.format.write != nullptr || job.filter || !options.hidden.empty()) return {};
  const CaptureNetwork network(part, job.naming);
  ChartRows rows(network.plan(), {.transport = options.transport});
  rows.catchUp(part.trace);
  return graphics.checkChart(rows, job.format);
}

/// Makes a picture or a web page.
using Drawer = std::function<Result<std::string>(const ExportInput&)>;

ExitStatus report(const ChartOptions& options, const ChartJob& job, const Capture& capture,
                  std::optional<std::vector<bool>> matches, const Drawer& draw) {
  const CaptureNetwork network(capture, job.naming, matches ? &*matches : nullptr);
  const bool empty = network.plan().nodes.empty();
  if (empty && (job.output || !capture.damage.empty())) {
    return complain(
        printable("'" + capture.path + "' has no frames" + (capture.damage.empty() ? "" : "; it " + capture.damage)));
  }
  const auto setup = empty ? ChartSetup{} : applyViewOptions({}, options, *network.scenario);
  if (!setup) return complain(setup.error());
  ExportInput input{network.scenario, capture.trace, *setup, std::move(matches)};
  input.capture = {capture.path, capture.isPart, capture.warning()};

  std::optional<Departure> departure;
  if (job.procedure) {
    ChartRows rows(network.plan(),
                   {.frames = input.matches ? std::make_shared<std::vector<bool>>(*input.matches) : nullptr});
    rows.catchUp(capture.trace);
    departure = findDeparture(network, capture.trace, rows, *job.procedure);
    if (departure->captured != FrameId::None) input.notes[departure->captured] = departure->account;
  }
  const auto chart =
      empty ? ExportedChart{input, Lifelines(network.plan()), ChartRows(network.plan())} : ExportedChart::of(input);
  if (!chart) return complain(chart.error());
  const auto json = [&] { return toJson(capture, network, *chart, departure ? &*departure : nullptr); };
  if (job.output) {
    const auto content = job.format.write == nullptr       ? draw(input)
                         : job.format.write == toChartJson ? json()
                                                           : job.format.write(*chart);
    if (Progress::cancelled()) return cancelled();
    if (!content) return complain("-o: " + content.error());
    job.output->write(octetsOf(*content));
    if (const auto written = job.output->commit(); !written) return complain(written.error());
  }

  if (!capture.damage.empty()) complain(capture.warning());
  const ExitStatus status = departure && departure->departs ? ExitStatus::ExpectationsFailed : ExitStatus::Success;
  if (options.json) return print(json(), status);
  std::string text = job.output ? "" : toPlainText(*chart) + legendOf(capture, network, *chart);
  if (departure) text += departure->account + "\n";
  return print(text, status);
}

}  // namespace

ExitStatus chart(const ChartOptions& options, Graphics& graphics) {
  const auto import = ui::CaptureImport::open(options.capture);
  if (!import) return complain(import.error());
  const auto job = prepare(options);
  if (!job) return complain(job.error());

  Dissector dissector;
  Capture capture;
  std::optional<std::vector<bool>> matches;
  {
    Progress progress;
    const auto summarise = [&](FrameId /*id*/, RawFrame frame) { return dissector.summarise(frame); };
    std::uint32_t checked = 0;
    while (!(*import)->read(kFramesBetweenChecks, summarise) && !Progress::cancelled()) {
      if (job->output && (*import)->frameCount() > checked + checked / 2) {
        checked = (*import)->frameCount();
        const auto drawable = checkLength(options, *job, (*import)->snapshot(), graphics);
        if (!drawable) return complain("-o: " + drawable.error());
      }
      progress.show((*import)->progress() * (job->filter ? 0.5 : 1));
    }
    capture = (*import)->snapshot();
    if (job->filter) matches = matchFrames(dissector, *job->filter, capture, progress);
  }
  if (Progress::cancelled()) return cancelled();
  if (const auto sound = checkNames(job->naming, capture); !sound) return complain(sound.error());
  return report(options, *job, capture, std::move(matches), [&](const ExportInput& input) {
    if (!job->format.isWebPage) return graphics.drawChart(input, job->format);
    if (dissector.noted() != capture.trace.frameCount()) dissector.reset();
    return webPageOf(input, {.trace = capture.trace, .records = capture.records, .file = (*import)->file()}, dissector);
  });
}

Result<std::string> webPageOf(const ExportInput& input, const ui::FrameSnapshot& frames, Dissector& dissector) {
  Progress progress;
  return ui::exportWebPage(input, [&](std::span<const FrameId> wanted) -> Result<std::vector<Dissection>> {
    // A tree points to later frames too, such as a request's answer.
    const std::uint32_t last =
        std::min(raw(std::ranges::max(wanted)) + kFramesBetweenChecks, frames.trace.frameCount());
    while (dissector.noted() < last && !Progress::cancelled()) {
      const FrameId next{dissector.noted() + 1};
      if (frames.file) {
        dissector.note(frames[next]);
      } else {
        ui::note(dissector, frames.trace.frame(next));
      }
    }
    if (Progress::cancelled()) return failure("cancelled");
    progress.show(static_cast<double>(raw(wanted.back())) / frames.trace.frameCount());
    std::vector<Dissection> trees;
    for (const FrameId frame : wanted) trees.push_back(dissector.dissect(raw(frame), frames[frame]));
    return trees;
  });
}

}  // namespace pushlab::app
