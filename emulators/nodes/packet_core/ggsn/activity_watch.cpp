#include "emulators/nodes/packet_core/ggsn/activity_watch.h"

#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/lists.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab::ggsn {

ActivityWatch::ActivityWatch(Node& node, GtpEndpoint& lab, Activations& activations)
    : node_(node),
      lab_(lab),
      activations_(activations),
      retry_(node, kRetry, std::bind_front(&ActivityWatch::tryAgain, this)) {
  activations.addListener(*this);
  lab.serve<gtp::SubscribeRequest>(std::bind_front(&ActivityWatch::subscribe, this));
  node.onRestart([this] {
    watches_.forEach([this](Imsi imsi, const Watch& watch) {
      node_.about(imsi);
      if (watch.state == WatchStates::Trying) retry_.start(watches_[imsi].retry, imsi.packed());
      if (watch.state == WatchStates::Announcing) announce(imsi, watch);
    });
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
  if (!node_.subscribers().find(request.imsi))
    return lab_.respond(exchange, Teid{}, gtp::SubscribeResponse{gtp::Cause::ImsiNotKnown}, "there is no such user");
  Watch& watch = watches_[request.imsi];
  machine_.take(watch.state, "proxy subscribes");
  watch.msisdn = request.msisdn;
  addOnce(watch.proxies, exchange.peer());
  lab_.respond(exchange, Teid{}, gtp::SubscribeResponse{}, "the proxy will be told when the user is back");
  if (watch.state != WatchStates::Trying) return;
  if (detached_.find(request.imsi) != nullptr) return leaveToHlr(request.imsi, watch);
  if (!watch.retry.running()) retry_.start(watch.retry, request.imsi.packed());
}

/// Only for a phone that is detached: the flag of one that is attached might never be cleared (step 8).
void ActivityWatch::leaveToHlr(Imsi imsi, Watch& watch) {
  machine_.take(watch.state, "phone is detached");
  watch.retry.stop();
  activations_.absences().set(imsi);
}

void ActivityWatch::tryAgain(std::uint64_t key) {
  const Imsi imsi = Imsi::unpack(key);
  Watch& watch = watches_[imsi];
  machine_.take(watch.state, "time to try");
  retry_.start(watch.retry, key);
  const SubscriberBase& subscribers = node_.subscribers();
  activations_.request({imsi, watch.msisdn, subscribers.groupOf(*subscribers.find(imsi)).apn});
}

void ActivityWatch::failed(const ContextRequester::Request& request, ContextRequester::Failure failure) {
  using Failure = ContextRequester::Failure;
  if (failure == Failure::Refused || failure == Failure::NoAddress) return present(request.imsi);
  if (failure != Failure::Detached) return detached_.erase(request.imsi);
  detached_.ensure(request.imsi);
  Watch* watch = watches_.find(request.imsi);
  if (watch != nullptr && watch->state == WatchStates::Trying) leaveToHlr(request.imsi, *watch);
}

void ActivityWatch::present(Imsi imsi) {
  if (!detached_.empty()) detached_.erase(imsi);
  Watch* watch = watches_.empty() ? nullptr : watches_.find(imsi);
  if (watch == nullptr || watch->state == WatchStates::Announcing) return;
  machine_.take(watch->state, "user is back");
  watch->retry.stop();
  announce(imsi, *watch);
}

/// A proxy stays on the list until it has answered, so that a restart does not lose the news.
void ActivityWatch::announce(Imsi imsi, const Watch& watch) {
  for (const IpAddress proxy : watch.proxies) {
    const auto told = [this, imsi, proxy] {
      Watch* still = watches_.find(imsi);
      if (still == nullptr || still->state != WatchStates::Announcing) return;
      std::erase(still->proxies, proxy);
      if (still->proxies.empty()) machine_.take(watches_.take(imsi)->state, "all are told");
    };
    lab_.insist({.peer = proxy,
                 .request = gtp::UeAvailableRequest{imsi, watch.msisdn},
                 .reason = "the user can be reached again",
                 .settled = told});
  }
}

}  // namespace pushlab::ggsn
