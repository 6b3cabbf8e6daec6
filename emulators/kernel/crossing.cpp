#include "emulators/kernel/crossing.h"

#include <algorithm>
#include <stdexcept>

namespace pushlab {
namespace {

constexpr Setting<IpAddress> kPeerAddress{{.name = "from", .help = "The real peer's address", .fallback = "127.0.0.1"}};
constexpr Setting<std::int64_t> kPeerPort{
    {.name = "from_port", .help = "Its port", .fallback = "49152", .least = "0", .most = "65535"}};
constexpr Setting<IpAddress> kNodeAddress{{.name = "to", .help = "The address of a node"}};
constexpr Setting<std::int64_t> kNodePort{{.name = "to_port", .help = "Its port", .least = "0", .most = "65535"}};
constexpr Setting<std::string> kOctets{
    {.name = "octets", .help = "What the peer sends, in hexadecimal", .least = "2", .most = "131070"}};

}  // namespace

const std::vector<const Action*>& Crossing::actions() {
  static const SettingList ends{&kPeerAddress, &kPeerPort, &kNodeAddress, &kNodePort};
  static const SettingList withOctets = joined({ends, {&kOctets}});
  static const Action datagram{"datagram", "Send a datagram", "A peer sends a UDP datagram", withOctets};
  static const Action connect{"connect", "Connect", "A peer opens a TCP connection", ends};
  static const Action send{"send", "Send on a connection", "A peer writes to its connection", withOctets};
  static const Action close{"close", "Close a connection", "A peer closes its connection", ends};
  static const std::vector<const Action*> all{&datagram, &connect, &send, &close};
  return all;
}

std::optional<Crossing> Crossing::of(const Stimulus& stimulus) {
  const Settings& given = stimulus.arguments;
  const std::string_view digits = given.text(kOctets);
  Bytes octets = fromHex(digits);
  if (std::ssize(octets) * 2 + std::ranges::count(digits, ' ') != std::ssize(digits)) return std::nullopt;
  return Crossing{.kind = static_cast<Kind>(std::ranges::find(actions(), stimulus.action) - actions().begin()),
                  .outside = {given[kPeerAddress], static_cast<std::uint16_t>(given[kPeerPort])},
                  .inside = {given[kNodeAddress], static_cast<std::uint16_t>(given[kNodePort])},
                  .octets = std::move(octets)};
}

void setArgument(Stimulus& stimulus, const SettingSpec& spec, std::string_view text) {
  if (const auto set = stimulus.arguments.set(spec, text); !set) throw std::logic_error(set.error());
}

Stimulus Crossing::asStimulus(NodeId outsideNode) const {
  Stimulus stimulus{.node = outsideNode, .action = actions()[raw(kind)]};
  const auto set = [&](const SettingSpec& spec, const std::string& text) { setArgument(stimulus, spec, text); };
  set(kPeerAddress, outside.address.toString());
  set(kPeerPort, std::to_string(outside.port));
  set(kNodeAddress, inside.address.toString());
  set(kNodePort, std::to_string(inside.port));
  if (!octets.empty()) set(kOctets, toHex(octets));
  return stimulus;
}

}  // namespace pushlab
