#include "emulators/transport/gtp_paths.h"

#include <string>
#include <utility>

namespace pushlab {

GtpPaths::GtpPaths(Node& node, GtpEndpoint& gtp, const std::vector<Peer>& peers, RestartHandler onPeerRestart)
    : node_(node), gtp_(gtp), onPeerRestart_(std::move(onPeerRestart)) {
  for (const Peer& peer : peers) {
    Path& path = paths_[peer.address];
    if (node.isFirstStart()) path.restartCounter = 0;
    node.onRestart([this, address = peer.address] { echo(address, "this node has restarted", 1); });
  }
  gtp.watchRecovery(std::bind_front(&GtpPaths::heard, this));
  gtp.serve<gtp::EchoRequest>([this](const GtpEndpoint::Exchange& exchange, const gtp::EchoRequest&) {
    // Asking first means that the peer still awaits its own answer, and so does not ask yet again.
    if (paths_.find(exchange.peer()) != nullptr) echo(exchange.peer(), "the peer may have restarted", 1);
    gtp_.answerEcho(exchange);
  });

  node.addTable("GTP paths", {"Peer", "Restart counter"}, [this](StateWriter& out) {
    paths_.visitWhile([&](IpAddress peer, const Path& path) {
      return out.addForAll([&]() -> StateTable::Row {
        return {peer.toString(), path.restartCounter ? std::to_string(*path.restartCounter) : ""};
      });
    });
  });
}

void GtpPaths::check(IpAddress peer, std::function<void(bool answered)> done) {
  paths_[peer].onChecked = std::move(done);
  echo(peer, "the path is checked");
}

void GtpPaths::echo(IpAddress peer, const char* reason, unsigned attempt) {
  const bool isUnderWay = paths_[peer].state == GtpPathStates::Checking;
  machine_.take(paths_[peer].state, "check wanted");
  if (isUnderWay) return;
  gtp_.request<gtp::EchoResponse>(
      peer, Teid{}, gtp::EchoRequest{}, reason, [this, peer, reason, attempt](const auto* response) {
        if (response == nullptr && attempt > 0)
          gtp_.retries().later(attempt, [=, this] { echo(peer, reason, attempt + 1); });
        Path& path = paths_[peer];
        response != nullptr ? machine_.take(path.state, "echo answered") : machine_.take(path.state, "no answer");
        if (const auto done = std::exchange(path.onChecked, {})) done(response != nullptr);
      });
}

void GtpPaths::heard(IpAddress peer, std::uint8_t restartCounter) {
  std::optional<std::uint8_t>& known = paths_[peer].restartCounter;
  // The counter wraps, and one that lies behind comes from a message that was overtaken.
  if (known && static_cast<std::int8_t>(restartCounter - *known) <= 0) return;
  if (!std::exchange(known, restartCounter)) return;
  node_.note("Peer has restarted", "its contexts are deleted");
  onPeerRestart_(peer);
}

}  // namespace pushlab
