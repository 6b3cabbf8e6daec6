#include "sessions/live/live_setup.h"

#include <fmt/core.h>

#include <algorithm>

#include "sessions/scenario/includes.h"
#include "sessions/scenario/yaml.h"
#include "sessions/support/printable.h"

namespace pushlab::live {
namespace {

struct Parts {
  Service service{};
  std::string_view rest;
};

Result<Parts> splitAtProtocol(std::string_view text, std::string_view form) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) return failure(fmt::format("'{}' is not {}", printable(text), form));
  const std::string name = lowerCase(trimmed(text.substr(0, equals)));
  const auto* found = std::ranges::find(kServices, name, &ServiceFacts::name);
  if (found == kServices.end()) return failure(printable(unknownName("protocol", name, namesOf(kServices))));
  return Parts{static_cast<Service>(found - kServices.begin()), trimmed(text.substr(equals + 1))};
}

Result<Attachment> attachmentOf(Service service, std::string_view host, std::string_view port) {
  const auto address = parseIpAddress(equalIgnoringCase(host, "localhost") ? "127.0.0.1" : host);
  if (!address || !address->isV4()) return failure(fmt::format("'{}' is not an IPv4 address", printable(host)));
  const auto number = parseInteger<std::uint16_t>(port);
  if (!number) return failure(fmt::format("'{}' is not a port from 0 to 65535", printable(port)));
  return Attachment{service, {*address, *number}};
}

bool areLinked(const NetworkPlan& plan, NodeId one, NodeId other) {
  return std::ranges::count(plan.neighboursOf(plan.portsOf(one).front()), plan.portsOf(other).front()) > 0;
}

}  // namespace

Result<Attachment> parseListener(std::string_view text) {
  return splitAtProtocol(text, "PROTOCOL=[ADDRESS:]PORT").and_then([](const Parts& parts) {
    const std::size_t colon = parts.rest.rfind(':');
    if (colon == std::string_view::npos) return attachmentOf(parts.service, "127.0.0.1", parts.rest);
    return attachmentOf(parts.service, parts.rest.substr(0, colon), parts.rest.substr(colon + 1));
  });
}

Result<Attachment> parsePeer(std::string_view text) {
  return splitAtProtocol(text, "PROTOCOL=ADDRESS[:PORT]").and_then([](const Parts& parts) -> Result<Attachment> {
    if (parts.service != Service::Gtp && parts.service != Service::Pap)
      return failure("a peer is for gtp (a GGSN) or pap (a host that results may go to)");
    const std::size_t colon = parts.rest.rfind(':');
    if (colon == std::string_view::npos) return attachmentOf(parts.service, parts.rest, "0");
    return attachmentOf(parts.service, parts.rest.substr(0, colon), parts.rest.substr(colon + 1));
  });
}

std::string toString(Endpoint endpoint) { return fmt::format("{}:{}", endpoint.address.toString(), endpoint.port); }

std::optional<NodeId> serverOf(Service service, const NetworkPlan& plan) {
  for (const std::string_view kind : split(factsOf(service).kinds, '|')) {
    const auto found = std::ranges::find(plan.nodes, kind, [](const NodePlan& node) { return node.kind->name; });
    if (found != plan.nodes.end()) return static_cast<NodeId>(found - plan.nodes.begin());
  }
  return std::nullopt;
}

std::optional<NodeId> clientSgsnOf(const Scenario& scenario) {
  if (scenario.subscribers.size() == 0) return std::nullopt;
  const NodeId sgsn = scenario.subscribers.groupOf(SubscriberId{}).sgsn;
  if (raw(sgsn) >= scenario.plan.nodes.size() || scenario.plan[sgsn].kind->name != "sgsn") return std::nullopt;
  return sgsn;
}

Checked<std::optional<ScenarioSource>> withOutside(const Scenario& scenario) try {
  const NetworkPlan& plan = scenario.plan;
  const std::optional<NodeId> outside = plan.outside();
  const std::string name = outside ? plan[plan.portsOf(*outside).front()].name : "outside";
  std::vector<std::optional<NodeId>> wanted{clientSgsnOf(scenario)};
  for (std::size_t i = 0; i < kServices.size(); ++i) wanted.push_back(serverOf(static_cast<Service>(i), plan));
  std::ranges::sort(wanted);
  wanted.erase(std::unique(wanted.begin(), wanted.end()), wanted.end());

  std::string pairs;
  for (const std::optional<NodeId> node : wanted) {
    if (node && (!outside || !areLinked(plan, *outside, *node)))
      pairs += fmt::format("['{}', '{}'], ", name, plan[plan.portsOf(*node).front()].name);
  }
  if (pairs.empty()) return std::nullopt;
  // The real network is the delay.
  std::string addition = fmt::format("links: {{Live: {{between: [{}], delay: 0}}}}\n", pairs);
  if (!outside) addition += "nodes: {outside: {kind: outside, address: 203.0.113.99}}\n";
  Entry document = readStandalone(scenario.origin, scenario.kinds);
  merge(document, parseYaml(addition, scenario.origin.path));
  ScenarioSource source = scenario.origin;
  source.text = toYaml(inReadingOrder(document));
  return source;
} catch (Mistake& mistake) {
  return std::unexpected(std::move(mistake));
}

}  // namespace pushlab::live
