#include "emulators/nodes/packet_core/ggsn/activity_watch.h"

#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/lists.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab::ggsn {

ActivityWatch::ActivityWatch(Node& node, MapService& map, GtpEndpoint& lab)
    : node_(node), map_(map), lab_(lab), hlr_(hlrOf(node)) {
  lab.serve<gtp::SubscribeRequest>(std::bind_front(&ActivityWatch::subscribe, this));
  map.serve<map::NoteMsPresentForGprs>([this](const auto& invocation, const map::NoteMsPresentForGprs& note) {
    map_.respond(invocation, map::NoteMsPresentForGprsResult{}, "the news has been taken");
    announce(note.imsi);
  });
  node.addBeliefs(Tier::Elsewhere, [this](BeliefWriter& out) {
    watches_.forEach([&](Imsi user, const Watch&) { out.absent(user, "a watch"); });
  });
  node.addTable("Watched users", {"IMSI", "MSISDN", "Proxies"}, [this](StateWriter& out) {
    watches_.visitWhile([&](Imsi imsi, const Watch& watch) {
      return out.add(imsi, [&]() -> StateTable::Row {
        return {imsi.toString(), watch.msisdn.toString(), listCell(watch.proxies, std::mem_fn(&IpAddress::toString))};
      });
    });
  });
}

void ActivityWatch::subscribe(const GtpEndpoint::Exchange& exchange, const gtp::SubscribeRequest& request) {
  Watch& watch = watches_[request.imsi];
  watch.msisdn = request.msisdn;
  addOnce(watch.proxies, exchange.peer());
  lab_.respond(exchange, Teid{}, gtp::SubscribeResponse{}, "the proxy will be told when the user is back");
  map_.inform(hlr_, map::FailureReport{request.imsi, node_.self().number, node_.self().address},
              "the HLR must say when the user is back");
}

void ActivityWatch::announce(Imsi imsi) {
  const auto watch = watches_.take(imsi);
  if (!watch) return;
  for (const IpAddress proxy : watch->proxies) {
    lab_.inform(proxy, Teid{}, gtp::UeAvailableRequest{imsi, watch->msisdn}, "the user can be reached again");
  }
}

}  // namespace pushlab::ggsn
