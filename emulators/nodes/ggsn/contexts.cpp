#include "emulators/nodes/ggsn/contexts.h"

#include "emulators/nodes/common/cells.h"
#include "emulators/nodes/common/gprs.h"

namespace pushlab::ggsn {

Contexts::Contexts(Node& node, GtpEndpoint& gtp)
    : node_(node),
      gtp_(gtp),
      pool_(node.setting(kPool), node.stored<Stored>().lastAddress),
      idleTimer_(node, kIdle, [this](std::uint64_t teid) { endIdle(*find(static_cast<Teid>(teid))); }),
      contextCount_(node.gauge("contexts")),
      addressCount_(node.gauge("addresses")) {
  const auto handle = [this](const auto& exchange, const auto& request) { on(exchange, request); };
  gtp.serve<gtp::CreatePdpContextRequest>(handle);
  gtp.serve<gtp::UpdatePdpContextRequest>(handle);
  gtp.serve<gtp::DeletePdpContextRequest>(handle);
  describe();
  if (!node.isFirstStart()) return;

  // Made in this order, they get the TEIDs and addresses that the other nodes start with.
  const SubscriberBase& subscribers = node.subscribers();
  subscribers.forEach(
      [&](const SubscriberGroup& group) { return gprs::startsWithContext(group) && group.ggsn == node.id(); },
      [&](const SubscriberGroup& group, SubscriberId id) {
        const TunnelEnd sgsn{node.plan().peer(group.sgsn).address, gprs::sgsnTeid(id, gprs::kFirstNsapi)};
        node.about(id);
        add({.imsi = subscribers.imsi(id),
             .msisdn = subscribers.msisdn(id),
             .apn = group.apn,
             .sgsnControl = sgsn,
             .sgsnUser = sgsn,
             .nsapi = gprs::kFirstNsapi},
            0);
      });
}

void Contexts::describe() {
  node_.addTable(
      "PDP contexts", {"IMSI", "MSISDN", "APN", "Address", "SGSN", "TEID", "SGSN's TEID"}, [this](StateWriter& out) {
        contexts_.visitWhile([&](const Key& key, const Context& context) {
          return out.add(key.imsi, [&]() -> StateTable::Row {
            return {key.imsi.toString(),           context.msisdn.toString(),           context.apn.toString(),
                    context.address.toString(),    context.sgsnUser.address.toString(), hexCell(context.teid),
                    hexCell(context.sgsnUser.teid)};
          });
        });
      });
  node_.addAudit(
      [this](Audit& audit) { audit.expectNone(pool_.inUse() - contexts_.size(), "addresses have no context"); });
}

Context* Contexts::find(Teid teid) {
  Context* context = contexts_.at(gprs::slotOfGgsnTeid(teid));
  return context != nullptr && context->teid == teid ? context : nullptr;
}

Context* Contexts::find(IpAddress address) {
  const auto slot = pool_.holderOf(address);
  return slot ? contexts_.at(*slot) : nullptr;
}

Context* Contexts::find(Imsi imsi, const Apn& apn) {
  constexpr std::uint8_t kLastNsapi = 15;
  for (std::uint8_t nsapi = raw(gprs::kFirstNsapi); nsapi <= kLastNsapi; ++nsapi) {
    Context* context = contexts_.find({imsi, Nsapi{nsapi}});
    if (context != nullptr && context->apn == apn) return context;
  }
  return nullptr;
}

/// Null if the pool is used up. The generation keeps a slot's new TEID apart from its last one.
Context* Contexts::add(Context context, std::uint8_t generation) {
  const Key key{context.imsi, context.nsapi};
  const std::uint32_t slot = contexts_.ensure(key);
  const auto address = pool_.allocate(slot);
  if (!address) {
    contexts_.erase(key);
    return nullptr;
  }
  Context& added = *contexts_.at(slot) = std::move(context);
  added.address = *address;
  added.teid = gprs::ggsnTeid(slot, generation);
  added.chargingId = ++lastChargingId_;
  contextCount_.add(1);
  addressCount_.set(pool_.inUse());
  touch(added);
  return &added;
}

void Contexts::remove(Context& context, EndCause cause) {
  pool_.release(context.address);
  context.idleTimer.stop();
  const auto ended = contexts_.take({context.imsi, context.nsapi});
  contextCount_.add(-1);
  addressCount_.set(pool_.inUse());
  node_.entered("PDP", "INACTIVE");
  for (ContextListener* listener : listeners_) listener->ended(*ended, cause);
}

void Contexts::touch(Context& context) {
  if (idleTimer_.duration() > Duration::zero()) idleTimer_.start(context.idleTimer, raw(context.teid));
}

void Contexts::on(const GtpEndpoint::Exchange& exchange, const gtp::CreatePdpContextRequest& request) {
  const auto refuse = [&](gtp::Cause cause, const char* reason) {
    gtp_.respond(exchange, request.controlTeid, gtp::CreatePdpContextResponse{cause, gtp_.restartNews()}, reason);
  };
  if (request.imsi.empty()) return refuse(gtp::Cause::MandatoryIeMissing, "the request names no user");
  if (request.apn.empty()) return refuse(gtp::Cause::MissingOrUnknownApn, "the request names no APN");
  if (request.address != PdpAddress{})
    return refuse(gtp::Cause::UnknownPdpAddressOrType, "it has only dynamic IPv4 addresses");
  // The same IMSI and NSAPI again begin a new session (7.3.1).
  if (Context* old = contexts_.find({request.imsi, request.nsapi})) remove(*old, EndCause::Replaced);

  const Context* context = add({.imsi = request.imsi,
                                .msisdn = request.msisdn,
                                .apn = request.apn,
                                .sgsnControl = {request.sgsnControlAddress, request.controlTeid},
                                .sgsnUser = {request.sgsnUserAddress, request.dataTeid},
                                .nsapi = request.nsapi},
                               static_cast<std::uint8_t>(lastChargingId_));
  if (context == nullptr) return refuse(gtp::Cause::AllDynamicAddressesOccupied, "the address pool is used up");
  node_.entered("PDP", "ACTIVE");
  gtp_.respond(exchange, request.controlTeid,
               gtp::CreatePdpContextResponse{.recovery = gtp_.restartCounter(),
                                             .dataTeid = context->teid,
                                             .controlTeid = context->teid,
                                             .chargingId = context->chargingId,
                                             .address = {.address = context->address},
                                             .ggsnControlAddress = node_.self().address,
                                             .ggsnUserAddress = node_.self().address,
                                             .qos = request.qos},
               "an address has been allocated");
  for (ContextListener* listener : listeners_) listener->activated(*context);
}

void Contexts::on(const GtpEndpoint::Exchange& exchange, const gtp::UpdatePdpContextRequest& request) {
  Context* context = find(exchange.teid);
  if (context == nullptr) {
    return gtp_.respond(exchange, Teid{}, gtp::UpdatePdpContextResponse{gtp::Cause::NonExistent, gtp_.restartNews()},
                        "there is no such context");
  }
  context->sgsnControl.address = request.sgsnControlAddress;
  if (request.controlTeid != Teid{}) context->sgsnControl.teid = request.controlTeid;
  context->sgsnUser = {request.sgsnUserAddress, request.dataTeid};
  gtp_.respond(exchange, context->sgsnControl.teid,
               gtp::UpdatePdpContextResponse{.recovery = gtp_.restartNews(),
                                             .dataTeid = context->teid,
                                             .controlTeid = context->teid,
                                             .chargingId = context->chargingId,
                                             .ggsnControlAddress = node_.self().address,
                                             .ggsnUserAddress = node_.self().address,
                                             .qos = request.qos},
               "the tunnel now ends at the new SGSN");
}

void Contexts::on(const GtpEndpoint::Exchange& exchange, const gtp::DeletePdpContextRequest& request) {
  Context* context = find(exchange.teid);
  // An SGSN that the user has left must not end the context.
  if (context == nullptr || context->nsapi != request.nsapi || context->sgsnControl.address != exchange.peer()) {
    return gtp_.respond(exchange, Teid{}, gtp::DeletePdpContextResponse{gtp::Cause::NonExistent},
                        "there is no such context");
  }
  gtp_.respond(exchange, context->sgsnControl.teid, gtp::DeletePdpContextResponse{}, "the address is back in the pool");
  remove(*context, EndCause::BySgsn);
}

void Contexts::endIdle(Context& context) {
  gtp_.request<gtp::DeletePdpContextResponse>(
      context.sgsnControl.address, context.sgsnControl.teid, gtp::DeletePdpContextRequest{.nsapi = context.nsapi},
      "the context has carried nothing for too long", [this, teid = context.teid](const auto* /*response*/) {
        if (Context* idle = find(teid)) remove(*idle, EndCause::Idle);
      });
}

/// This is rare enough to search for, where an index would cost every context memory.
void Contexts::tunnelLost(const TunnelEnd& sgsnUser) {
  Teid lost{};
  contexts_.visitWhile([&](const Key&, const Context& context) {
    if (context.sgsnUser == sgsnUser) lost = context.teid;
    return lost == Teid{};
  });
  if (Context* context = find(lost)) remove(*context, EndCause::TunnelLost);
}

void Contexts::sgsnRestarted(IpAddress sgsn) {
  std::vector<Teid> lost;
  contexts_.forEach([&](const Key&, const Context& context) {
    if (context.sgsnControl.address == sgsn) lost.push_back(context.teid);
  });
  const Node::Aside aside(node_, SubscriberId::None);
  for (const Teid teid : lost) {
    Context& context = *find(teid);
    node_.about(context.imsi);
    remove(context, EndCause::SgsnRestarted);
  }
}

}  // namespace pushlab::ggsn
