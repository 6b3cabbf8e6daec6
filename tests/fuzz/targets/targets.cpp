#include "tests/fuzz/targets/targets.h"

#include <map>

#include "emulators/codecs/ip/checksum.h"
#include "emulators/kernel/crossing.h"
#include "emulators/nodes/catalogue.h"
#include "session.pb.h"
#include "sessions/export/export_format.h"
#include "sessions/file/session_file.h"
#include "sessions/import/capture_builder.h"
#include "sessions/import/chart_json.h"
#include "sessions/labels/label.h"
#include "sessions/scenario/subscriber_file.h"
#include "sessions/trace/ladder.h"

namespace pushlab::fuzz {
namespace {

using Words = std::vector<std::string_view>;

ScenarioPtr scenarioNamed(std::string_view name) {
  static std::map<std::string, ScenarioPtr, std::less<>> known;
  if (const auto found = known.find(name); found != known.end()) return found->second;
  return known[std::string(name)] = loadScenario(std::string(name), {}, nodeKinds()).value_or(nullptr);
}

void lookInto(const LabSession& session) {
  session.report();
  for (std::size_t i = 0; i < session.scenario().plan.nodes.size(); ++i)
    session.simulation().node(static_cast<NodeId>(i)).state({.maxRows = 4});
}

/// What a frame or a peer can do must come to an end.
void runToRest(LabSession& session) {
  constexpr std::uint64_t kFarMoreThanAnyNeeds = 100'000;
  if (!session.runSome(kFarMoreThanAnyNeeds)) throw std::runtime_error("the run does not come to rest");
  lookInto(session);
}

bool tryNode(const Words& words, ByteView octets) {
  const ScenarioPtr scenario = words.size() == 4 ? scenarioNamed(words[2]) : nullptr;
  if (!scenario) return false;
  const FrameId chosen{parseInteger<std::uint32_t>(words[3]).value_or(0)};
  LabSession session(scenario);
  session.simulation().network().intercept([&](const Frame& frame, Fault& fault) {
    if (frame.id != chosen) return;
    OctetEdit edit = differenceOf(frame.octets, octets);
    edit.repair = true;
    fault.replacement = applyEdit(frame.octets, edit).value_or(copyOf(octets));
    keyValues(*fault.replacement);
  });
  runToRest(session);
  return true;
}

std::string_view takePiece(std::string_view& pieces) {
  const std::string_view piece = pieces.substr(0, pieces.find(kPieceEnd));
  pieces.remove_prefix(std::min(pieces.size(), piece.size() + kPieceEnd.size()));
  return piece;
}

bool tryPeer(std::string_view protocol, std::string_view pieces) {
  static const std::map<std::string_view, std::pair<std::string_view, std::uint16_t>> servers{
      {"smpp", {"smsc", 2775}}, {"pap", {"proxy", 80}},    {"dns", {"pdns", 53}},         {"sip", {"ims", 5060}},
      {"gtp", {"ggsn", 2123}},  {"gtp-u", {"ggsn", 2152}}, {"radius", {"presence", 1813}}};
  if (!servers.contains(protocol)) return false;
  LabSession session(scenarioNamed("live-lab"));
  const NetworkPlan& plan = session.scenario().plan;
  const auto [node, port] = servers.at(protocol);
  const auto act = [&, to = Endpoint{plan.peer(*plan.findNode(node)).address, port}](Crossing::Kind kind,
                                                                                     std::string_view piece) {
    const Crossing crossing{
        kind, {IpAddress::v4(0x7f00'0001), 5061}, to, copyOf(octetsOf(piece.substr(0, Crossing::kMostOctets)))};
    session.intervene(crossing.asStimulus(*plan.outside()));
    session.runUntil(session.now() + std::chrono::milliseconds(400));
  };
  session.runToRest();
  const bool isStream = protocol == "smpp" || protocol == "pap";
  if (isStream) act(Crossing::Kind::Connect, {});
  while (!pieces.empty()) {
    const std::string_view piece = takePiece(pieces);
    if (!piece.empty()) act(isStream ? Crossing::Kind::Send : Crossing::Kind::Datagram, piece);
  }
  runToRest(session);
  return true;
}

/// A file may ask for a long run, so only its start is tried.
void startOff(const LabBook& book) {
  constexpr std::uint32_t kLargestPopulation = 200;
  constexpr std::uint64_t kEvents = 300;
  if (book.scenario->subscribers.size() > kLargestPopulation) return;
  if (book.branch().filed) textLadder(book.scenario->plan, *book.branch().filed);
  const auto session = book.replay(book.branch());
  session->startRecording();
  session->runSome(kEvents);
  textLadder(book.scenario->plan, session->trace());
  lookInto(*session);
}

/// The octets are a session's content, for which it makes the envelope and checksum.
void trySession(ByteView content) {
  stored::Envelope envelope;
  envelope.set_magic("pushlab session");
  envelope.set_version(session_file::kVersion);
  envelope.set_checksum(crc32c(content));
  envelope.set_content(std::string(textOf(content)));
  (void)decodeLabBook(textOf(content), nodeKinds());
  if (const auto book = decodeLabBook(envelope.SerializeAsString(), nodeKinds())) startOff(*book);
}

/// What libwiretap and Wireshark hand over: the section's option, and then for each frame its comment, its option, the
/// Protocol and Info columns and its octets.
void tryCapture(std::string_view pieces) {
  const RecordForm own{.foreign = false};
  const RecordForm foreign;
  CaptureBuilder builder("a.pcapng", octetsOf(takePiece(pieces)));
  do {
    const std::string comment(takePiece(pieces));
    const FileRecord record{.form = comment.empty() ? &foreign : &own, .comment = comment.c_str()};
    const ByteView tag = octetsOf(takePiece(pieces));
    FrameSummary summary{takePiece(pieces), takePiece(pieces), {.other = "A"}, {IpAddress::v4(1)}};
    summary.packet = octetsOf(takePiece(pieces));
    if (!builder.addOwn(record, summary.packet, tag)) builder.add(record, summary.packet, summary);
  } while (!pieces.empty());
  const Capture capture = builder.snapshot();
  const CaptureNetwork network(capture, {});
  const ExportInput input{network.scenario, capture.trace};
  const auto chart = ExportedChart::of(input);
  if (!chart) return;
  toJson(capture, network, *chart, nullptr);
  for (const ExportFormat& format : kExportFormats) {
    if (format.write != nullptr) format.write(*chart);
  }
}

bool tryFile(std::string_view format, ByteView octets) {
  if (format == "scenario") {
    if (const auto scenario = readScenario({.text = std::string(textOf(octets))}, {}, nodeKinds()))
      startOff({*scenario});
  } else if (format == "session") {
    trySession(octets);
  } else if (format == "capture") {
    tryCapture(textOf(octets));
  } else if (format == "subscribers") {
    try {
      Warnings warnings;
      readSubscriberRows(textOf(octets), "people.csv", {"imsi", "msisdn", "apn"}, warnings);
    } catch (const Mistake&) {
      // A refusal is a right answer.
    }
  } else {
    return false;
  }
  return true;
}

}  // namespace

bool tryInput(ByteView input) {
  const std::size_t lineEnd = textOf(input).find('\n');
  if (lineEnd == std::string_view::npos) return false;
  const Words words = split(textOf(input).substr(0, lineEnd), ' ');
  // A copy, so that the sanitizer sees a read from before its start.
  const Bytes octets = copyOf(input.subspan(lineEnd + 1));
  if (words.size() < 2) return false;
  if (words[0] == "node") return tryNode(words, octets);
  if (words[0] == "peer") return tryPeer(words[1], textOf(octets));
  if (words[0] == "file") return tryFile(words[1], octets);
  const auto decoder = std::ranges::find(decoders(), words[1], &Decoder::name);
  if (words[0] != "decoder" || decoder == decoders().end()) return false;
  decoder->decode(octets);
  return true;
}

}  // namespace pushlab::fuzz
