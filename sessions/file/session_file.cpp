#include "sessions/file/session_file.h"

#include <fmt/core.h>
#include <google/protobuf/io/coded_stream.h>

#include <filesystem>

#include "emulators/codecs/ip/checksum.h"
#include "sessions/file/stored_forms.h"
#include "sessions/scenario/limits.h"
#include "sessions/support/files.h"
#include "sessions/support/printable.h"

namespace pushlab {
namespace {

using namespace session_file;

constexpr std::string_view kMagic = "pushlab session";
/// Field 1 of the envelope, as it starts every file.
constexpr std::string_view kOpening = "\x0a\x0fpushlab session";

/// Read by itself, because a newer release may have changed all that follows it.
std::optional<std::uint32_t> versionOf(std::string_view octets) {
  constexpr std::uint32_t kVersionTag = stored::Envelope::kVersionFieldNumber << 3U;
  const ByteView rest = octetsOf(octets.substr(kOpening.size(), 8));
  google::protobuf::io::CodedInputStream in(rest.data(), static_cast<int>(rest.size()));
  std::uint32_t version = 0;
  if (in.ReadTag() != kVersionTag || !in.ReadVarint32(&version)) return std::nullopt;
  return version;
}

Result<std::string> readSessionFile(const std::string& path) {
  return readFile(path, kMostOctets, kOpening).transform_error([](const std::string& cause) {
    return "cannot be read: " + cause;
  });
}

Result<std::string> contentOf(std::string_view octets) {
  if (octets.size() <= kOpening.size() && kOpening.starts_with(octets)) return failure("is empty or cut off");
  if (!octets.starts_with(kOpening)) return failure("is not a pushlab session file");
  if (const auto version = versionOf(octets); version > kVersion) {
    return failure(fmt::format("is from a newer pushlab: its format is version {}, and this release reads up to {}",
                               *version, kVersion));
  }
  stored::Envelope envelope;
  if (!envelope.ParseFromArray(octets.data(), static_cast<int>(octets.size())) || !envelope.has_checksum() ||
      envelope.content().empty()) {
    return failure(fmt::format("is cut off or damaged: its {} octets do not make a whole session", octets.size()));
  }
  if (envelope.version() == 0 || envelope.checksum() != crc32c(octetsOf(envelope.content()))) {
    return failure("is damaged: its checksum is wrong");
  }
  return std::move(*envelope.mutable_content());
}

void write(const ChartSetup& chart, stored::Chart& out) {
  for (const Lifeline& lifeline : chart.lifelines) {
    stored::Chart::Lifeline& kept = *out.add_lifelines();
    kept.set_node(lifeline.node);
    kept.set_title(lifeline.title);
    kept.set_hidden(lifeline.hidden);
  }
  out.set_transport(chart.transport);
  if (chart.subscriber) out.set_subscriber(raw(*chart.subscriber));
  out.set_display_filter(chart.displayFilter);
}

ChartSetup readChart(const stored::Chart& in, const Scenario& scenario) {
  ChartSetup chart{.transport = in.transport(), .displayFilter = in.display_filter()};
  for (const stored::Chart::Lifeline& kept : in.lifelines()) {
    chart.lifelines.push_back({kept.node(), kept.title(), kept.hidden()});
  }
  if (in.has_subscriber() && in.subscriber() < scenario.subscribers.size()) {
    chart.subscriber = SubscriberId{in.subscriber()};
  }
  return chart;
}

/// How many frames each branch may store. A record from a file is stored whole, since no replay is known to bring it
/// back, and the others share what that leaves.
std::uint32_t shareOfFrames(const LabBook& book) {
  std::uint32_t room = kMostRecordedFrames;
  std::uint32_t sharing = 0;
  for (const Branch& branch : book.branches) {
    if (branch.filed) room -= std::min(room, branch.filed->frameCount());
    if (!branch.filed) ++sharing;
  }
  return room / std::max(sharing, 1U);
}

void write(const Branch& branch, std::uint32_t mostFrames, const NetworkPlan& plan, stored::Branch& out) {
  out.set_name(branch.name);
  stored::write(branch.history, plan, out);
  for (const auto& [frame, text] : branch.notes) {
    stored::Branch::Note& note = *out.add_notes();
    note.set_frame(raw(frame));
    note.set_text(text);
  }
  out.mutable_reached()->set_events(branch.reached.events);
  out.mutable_reached()->set_time(stored::microsecondsOf(branch.reached.time));
  const Trace& record = branch.filed ? *branch.filed : branch.record;
  stored::write(record, branch.filed ? record.frameCount() : std::min(record.frameCount(), mostFrames), plan,
                *out.mutable_record());
}

Branch readBranch(const stored::Branch& in, const Scenario& scenario) {
  Branch branch{.name = in.name(),
                .history = stored::readHistory(in, scenario),
                .reached = {in.reached().events(), Time(stored::durationOf(in.reached().time()))},
                .filed = stored::readRecord(in.record(), scenario)};
  for (const stored::Branch::Note& note : in.notes()) branch.notes[FrameId{note.frame()}] = note.text();
  return branch;
}

Result<LabBook> readBook(const std::string& content, NodeKinds kinds) try {
  stored::Session in;
  stored::require(in.ParseFromString(content), "its content cannot be decoded");
  stored::require(in.current_branch() < static_cast<std::uint32_t>(in.branches_size()) &&
                      static_cast<std::size_t>(in.branches_size()) <= LabBook::kMostBranches,
                  "it has no branch, or too many");
  // The name goes into the names of files. With no folder, the scenario can include no file.
  std::string name = printable(in.name(), 100);
  std::ranges::replace(name, '/', '-');
  const auto scenario = readScenario({.name = name, .path = name + ".yaml", .text = in.scenario()},
                                     {in.overrides().begin(), in.overrides().end()}, kinds);
  if (!scenario) return failure("holds a scenario that cannot be read: " + scenario.error().toString());
  LabBook book{*scenario, in.seed(), {}, in.current_branch(), readChart(in.chart(), **scenario)};
  for (const stored::Branch& branch : in.branches()) book.branches.push_back(readBranch(branch, **scenario));
  return book;
} catch (const stored::Nonsense& nonsense) {
  return failure(fmt::format("is damaged: {}", nonsense.what()));
}

}  // namespace

Result<LabBook> decodeLabBook(std::string_view octets, NodeKinds kinds) {
  return contentOf(octets).and_then([&](const std::string& content) { return readBook(content, kinds); });
}

Result<std::string> encodeLabBook(const LabBook& book) {
  const Scenario& scenario = *book.scenario;
  const auto yaml = expandedYaml(scenario.origin, scenario.kinds);
  if (!yaml) return failure(yaml.error().toString());
  // It could not be opened again.
  if (yaml->size() > limits::kFileOctets)
    return failure(fmt::format("with all that it includes, the scenario is above a session's limit of {} MiB",
                               limits::kFileOctets >> 20U));
  stored::Session out;
  out.set_name(scenario.origin.name);
  out.set_scenario(*yaml);
  for (const std::string& given : scenario.overrides) out.add_overrides(given);
  out.set_seed(book.seed);
  const std::uint32_t share = shareOfFrames(book);
  for (const Branch& branch : book.branches) write(branch, share, scenario.plan, *out.add_branches());
  out.set_current_branch(static_cast<std::uint32_t>(book.current));
  write(book.chart, *out.mutable_chart());

  stored::Envelope envelope;
  envelope.set_magic(std::string(kMagic));
  envelope.set_version(kVersion);
  if (out.ByteSizeLong() + kOpening.size() * 2 > kMostOctets) {
    return failure(fmt::format("the session is above the limit of {} MiB", kMostOctets >> 20U));
  }
  envelope.set_content(out.SerializeAsString());
  envelope.set_checksum(crc32c(octetsOf(envelope.content())));
  return envelope.SerializeAsString();
}

void rebuildRecords(LabBook& book) {
  // A file may have been written without records.
  for (Branch& branch : book.branches) {
    if (branch.filed && branch.filed->frameCount() == 0) branch.filed.reset();
  }
  const std::uint32_t share = shareOfFrames(book);
  for (Branch& branch : book.branches) {
    if (branch.filed || branch.record.frameCount() > 0) continue;
    try {
      const auto session = book.replay(branch);
      session->startRecording();
      while (session->moment().events < branch.reached.events && session->trace().frameCount() < share &&
             session->step()) {
      }
      branch.record = session->trace();
    } catch (const std::bad_alloc&) {
      // The user's changes matter more than frames that opening the file replays anyway.
      branch.record = {};
    }
  }
}

bool hasSessionEnding(std::string_view path) { return lowerCase(path).ends_with(".pushlab"); }

Result<LabBook> loadLabBook(const std::string& path, NodeKinds kinds) {
  return readSessionFile(path)
      .and_then([&](const std::string& octets) { return decodeLabBook(octets, kinds); })
      .transform_error([&](const std::string& cause) { return printable(path) + " " + cause; });
}

Result<void> mayReplaceWithLabBook(const std::string& path) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error) || std::filesystem::is_empty(path, error)) return {};
  const auto content = readSessionFile(path).and_then(contentOf);
  if (content) return {};
  return failure(fmt::format("{} {}, so it is left as it is; choose another name", printable(path), content.error()));
}

Result<void> saveLabBook(const std::string& path, const LabBook& book) {
  return mayReplaceWithLabBook(path)
      .and_then([&] { return encodeLabBook(book); })
      .and_then([&](const std::string& octets) { return writeFile(path, octets); });
}

}  // namespace pushlab
