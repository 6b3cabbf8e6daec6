#pragma once

#include "emulators/nodes/packet_core/ggsn/contexts.h"
#include "emulators/transport/gtp_paths.h"

namespace pushlab::ggsn {

/// Asks each SGSN that has had a context whether it is still there, and gives up on one that is not (TS 29.060 7.2.1).
class PathWatch final : public ContextListener {
 public:
  static constexpr TimerSpec kInterval{{.title = "Echo timer",
                                        .name = "echo_interval",
                                        .fallback = "0",
                                        .help = "How often each SGSN is sent an Echo Request; 0 for never",
                                        .clause = "TS 29.060 7.2.1",
                                        .sort = TimerText::Sort::Background,
                                        .least = "0"}};

  PathWatch(Node& node, GtpEndpoint& gtp, GtpPaths& paths, Contexts& contexts)
      : node_(node),
        gtp_(gtp),
        paths_(paths),
        contexts_(contexts),
        timer_(node, kInterval, std::bind_front(&PathWatch::ask, this)) {
    contexts.addListener(*this);
  }

  void activated(const Context& context) override { watch(context.sgsnControl.address); }
  void moved(const Context& context) override { watch(context.sgsnControl.address); }

 private:
  struct Watched {
    IpAddress sgsn;
    EventHandle echoTimer;
    /// For when the path is back.
    std::vector<GtpEndpoint::News> farewells;
  };

  bool isOn() const { return timer_.duration() > Duration::zero(); }

  void watch(IpAddress sgsn) {
    if (!isOn()) return;
    auto known = std::ranges::find(watched_, sgsn, &Watched::sgsn);
    if (known == watched_.end()) known = watched_.insert(known, Watched{sgsn});
    if (!known->echoTimer.running()) wait(static_cast<std::size_t>(known - watched_.begin()));
  }

  void wait(std::size_t place) {
    if (!isOn()) return;
    const Node::TurnTo turn(node_, SubscriberId::None);
    timer_.start(watched_[place].echoTimer, place);
  }

  void ask(std::size_t place) {
    paths_.check(watched_[place].sgsn, [this, place](bool answered) {
      answered ? sayFarewells(watched_[place]) : giveUp(watched_[place]);
      if (answered || !watched_[place].farewells.empty()) wait(place);
    });
  }

  void giveUp(Watched& path) {
    node_.setback("Path has failed", "the SGSN's contexts are deleted");
    contexts_.forEachPrimary([&](const Context& context) {
      if (context.sgsnControl.address == path.sgsn)
        path.farewells.push_back(contexts_.farewellTo(context, "the context was deleted while the path was down"));
    });
    // The tunnels are as dead as after a restart.
    contexts_.sgsnRestarted(path.sgsn);
  }

  void sayFarewells(Watched& path) {
    for (GtpEndpoint::News& farewell : std::exchange(path.farewells, {})) {
      if (farewell.stillHolds()) gtp_.insist(std::move(farewell));
    }
  }

  Node& node_;
  GtpEndpoint& gtp_;
  GtpPaths& paths_;
  Contexts& contexts_;
  Timer timer_;
  std::vector<Watched> watched_;
};

}  // namespace pushlab::ggsn
