#include "sessions/import/naming.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <sstream>

#include "emulators/base/text.h"
#include "emulators/kernel/hash_containers.h"
#include "sessions/scenario/mistake.h"
#include "sessions/scenario/source_text.h"
#include "sessions/support/printable.h"

namespace pushlab {
namespace {

constexpr std::size_t kLongestGivenName = 60;

const NodeKind& capturedKind() {
  static const NodeKind kind{.name = "captured", .title = "Node", .help = "A node of the capture"};
  return kind;
}

/// A node in the making.
struct Candidate {
  std::string name;
  std::string title;
  std::string kind;
  std::vector<PortId> members;
  std::uint64_t weight = 0;
  bool listed = false;
};

template <typename Map, typename Key>
std::string valueAt(const Map& map, const Key& key) {
  const auto found = map.find(key);
  return found == map.end() ? "" : found->second;
}

/// Empty if nobody has named it.
std::string statedName(const Station& station, const Capture& capture, const Naming& naming) {
  std::string id = station.id();
  if (std::string name = valueAt(naming.given, id); !name.empty()) return name;
  if (station.kind == Station::Kind::LabNode) return id;
  const std::string host = station.address.empty() ? id : station.address.toString();
  std::string name = valueAt(naming.given, host);
  if (name.empty()) name = valueAt(naming.hosts, host);
  if (name.empty()) name = valueAt(capture.names, station.address);
  if (name.empty() || host == id) return name;
  return fmt::format("{}:{}{}", name, station.port, station.kind == Station::Kind::Clients ? " clients" : "");
}

/// For each station. A guess never merges two of them, so the second SGSN is "SGSN 2".
std::vector<std::string> stationNames(const Capture& capture, const Naming& naming) {
  std::vector<std::string> names;
  absl::flat_hash_map<std::string, unsigned> uses;
  for (const Station& station : capture.stations) {
    uses[lowerCase(names.emplace_back(statedName(station, capture, naming)))] = 1;
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!names[i].empty()) continue;
    const Station& station = capture.stations[i];
    const bool guessed = station.role != NodeRole::Unknown && station.kind != Station::Kind::Overflow;
    const std::string stem = guessed ? std::string(titleOf(station.role)) : station.id();
    do {
      const unsigned count = ++uses[lowerCase(stem)];
      names[i] = count == 1 ? stem : fmt::format("{} {}", stem, count);
    } while (names[i] != stem && uses.contains(lowerCase(names[i])));
  }
  return names;
}

/// Zero for a station that is in no frame that matches.
std::vector<std::uint64_t> weigh(const Capture& capture, const std::vector<bool>* matches) {
  std::vector<std::uint64_t> weights(capture.stations.size());
  for (std::size_t i = 0; i < weights.size() && matches == nullptr; ++i) weights[i] = 1 + capture.stations[i].messages;
  for (std::uint32_t i = 0; matches != nullptr && i < matches->size() && i < capture.trace.frameCount(); ++i) {
    if (!(*matches)[i]) continue;
    const Frame frame = capture.trace.frame(FrameId{i + 1});
    ++weights[raw(frame.from)];
    ++weights[raw(frame.to)];
  }
  return weights;
}

std::vector<Candidate> candidatesOf(const Capture& capture, const Naming& naming, const std::vector<bool>* matches) {
  std::vector<Candidate> nodes;
  absl::flat_hash_map<std::string, std::size_t> byName;
  const auto nodeNamed = [&](const std::string& name) -> Candidate& {
    const auto [place, isNew] = byName.try_emplace(lowerCase(name), nodes.size());
    return isNew ? nodes.emplace_back(Candidate{name, name}) : nodes[place->second];
  };
  for (const ListedNode& listed : capture.listed) {
    const std::string given = valueAt(naming.given, listed.name);
    Candidate& node = nodeNamed(given.empty() ? listed.name : given);
    if (given.empty()) node.title = listed.title;
    node.kind = listed.kind;
    node.listed = true;
  }
  const std::vector<std::string> names = stationNames(capture, naming);
  const std::vector<std::uint64_t> weights = weigh(capture, matches);
  for (std::size_t i = 0; i < names.size(); ++i) {
    Candidate& node = nodeNamed(names[i]);
    node.members.push_back(static_cast<PortId>(i));
    node.weight += weights[i];
    if (node.kind.empty()) node.kind = kindOf(capture.stations[i].role);
  }
  // The lab's own nodes stay, since a message that matches may pass through them.
  std::erase_if(nodes, [&](const Candidate& node) {
    return node.listed ? capture.isPart && node.members.empty() : node.weight == 0;
  });
  return nodes;
}

/// Returns how many nodes it gathered.
std::size_t gather(std::vector<Candidate>& nodes) {
  const auto listed = static_cast<std::size_t>(std::ranges::count_if(nodes, &Candidate::listed));
  const std::size_t limit = std::max(CaptureNetwork::kMostLifelines, listed);
  if (nodes.size() <= limit) return 0;
  std::vector<std::size_t> order(nodes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(),
                           [&](std::size_t i) { return std::pair(nodes[i].listed, nodes[i].weight); });
  const std::size_t gathered = nodes.size() - (limit - 1);
  Candidate others{fmt::format("{} others", gathered), fmt::format("{} others", gathered)};
  for (std::size_t i = limit - 1; i < order.size(); ++i) {
    others.members.insert(others.members.end(), nodes[order[i]].members.begin(), nodes[order[i]].members.end());
    nodes[order[i]].name.clear();
  }
  std::erase_if(nodes, [](const Candidate& node) { return node.name.empty(); });
  const auto taken = [&](const Candidate& node) { return equalIgnoringCase(node.name, others.name); };
  while (std::ranges::any_of(nodes, taken)) others.name += '+';
  nodes.push_back(std::move(others));
  return gathered;
}

}  // namespace

Result<std::string> Naming::give(std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  const std::string_view id = trimmed(assignment.substr(0, equals));
  const std::string_view name = equals == std::string_view::npos ? "" : trimmed(assignment.substr(equals + 1));
  if (id.empty() || name.empty()) return failure("'" + printable(assignment) + "' is not ADDRESS=NAME");
  const auto address = parseIpAddress(id);
  std::string key = address ? address->toString() : printable(id);
  given[key] = printable(name, kLongestGivenName);
  return key;
}

Result<std::vector<std::string>> Naming::readHosts(const std::string& path) {
  const auto text = readSourceFile(path);
  if (!text) return failure(fmt::format("{}: cannot be read: {}", printable(path), text.error()));
  std::istringstream lines;
  Warnings warnings;
  try {
    lines.str(decodeText(*text, path, warnings));
  } catch (const Mistake& mistake) {
    return failure(mistake.toString());
  }
  std::map<std::string, std::string> read;
  int number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    std::istringstream words(line.substr(0, line.find('#')));
    std::string first;
    std::string name;
    if (!(words >> first)) continue;
    // A link-local address may have a zone.
    const auto address = parseIpAddress(first.substr(0, first.find('%')));
    if (!address || !(words >> name)) {
      return failure(fmt::format("{}:{}: '{}' is not an IP address and a name", printable(path), number,
                                 printable(trimmed(line), kLongestGivenName)));
    }
    read.try_emplace(address->toString(), printable(name, kLongestGivenName));
  }
  read.merge(hosts);
  hosts = std::move(read);
  return warnings.lines();
}

CaptureNetwork::CaptureNetwork(const Capture& capture, const Naming& naming, const std::vector<bool>* matches) {
  std::vector<Candidate> nodes = candidatesOf(capture, naming, matches);
  if (nodes.empty() && matches != nullptr) nodes = candidatesOf(capture, naming, nullptr);
  gathered = gather(nodes);

  const auto made = std::make_shared<Scenario>();
  made->title = capture.title();
  made->subscribers = capture.subscribers;
  made->origin.name = made->title.substr(0, made->title.find('.'));
  if (!capture.damage.empty()) made->source = "the file " + printable(capture.damage);
  NetworkPlan& plan = made->plan;
  // A station that has no lifeline is in no row, so it may belong to any node.
  for (const Station& station : capture.stations) plan.ports.push_back({station.id(), station.address});
  for (const std::string& name : capture.interfaces) plan.links.push_back({name});
  for (Candidate& node : nodes) {
    for (const PortId member : node.members) plan.ports[raw(member)].node = static_cast<NodeId>(plan.nodes.size());
    plan.nodes.push_back({std::move(node.name), std::move(node.title), &capturedKind()});
    members.push_back(std::move(node.members));
    kinds.push_back(std::move(node.kind));
  }
  scenario = made;
}

}  // namespace pushlab
