#include "emulators/nodes/packet_core/ggsn/contexts.h"

#include <tuple>
#include "emulators/nodes/common/packet_core/context_requester.h"
#include "emulators/nodes/common/packet_core/gprs.h"
#include "emulators/nodes/common/support/cells.h"

namespace pushlab::ggsn {

namespace {

constexpr std::uint8_t kLastNsapi = 15;

enum class Which { All, Secondary };

constexpr Setting<Which> kWhich{
    {.name = "which", .help = "The user's contexts that end", .fallback = "all", .choices = "all|secondary"}};

EventOf<ContextStates> removalFor(EndCause cause) {
  switch (cause) {
    case EndCause::BySgsn: return "SGSN deletes it";
    case EndCause::Replaced: return "replaced";
    case EndCause::TunnelLost:
    case EndCause::SgsnRestarted: return "SGSN has lost it";
    case EndCause::Idle:
    case EndCause::ByOperator: break;
  }
  return "SGSN has finished";
}

}  // namespace

const Action& Contexts::endAction() {
  static const Action action{
      "end-context", "End context", "The operator has the GGSN end the user's contexts", {&kWhich}};
  return action;
}

Contexts::Contexts(Node& node, GtpEndpoint& gtp, Addresses& addresses)
    : node_(node),
      gtp_(gtp),
      addresses_(addresses),
      standIn_(node.live(ContextRequester::kStandIn)),
      idleTime_(node, kIdle),
      limitedTime_(node, kTctxtLim),
      idleTimer_(node, kIdle, std::bind_front(&Contexts::expire, this)),
      limitTimer_(node, kTctxtLim, std::bind_front(&Contexts::expire, this)),
      contextCount_(node.gauge("contexts")) {
  node.onEach(endAction(), [this](SubscriberId user, const Settings& arguments) {
    for (Context* context : of(node_.subscribers().imsi(user))) {
      if (context->isSecondary() == (arguments[kWhich] == Which::Secondary))
        end(*context, EndCause::ByOperator, "the operator is ending the context");
    }
  });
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
        // If the pool is too small, the rest start with no context here.
        std::ignore = add({.imsi = subscribers.imsi(id),
                           .msisdn = subscribers.msisdn(id),
                           .apn = group.apn,
                           .sgsnControl = sgsn,
                           .sgsnUser = sgsn,
                           .nsapi = gprs::kFirstNsapi,
                           .isProven = true,
                           .state = Current<ContextStates>::startingAs(ContextStates::Active)},
                          {}, 0);
      });
}

void Contexts::describe() {
  node_.addTable("PDP contexts",
                 {"IMSI", "MSISDN", "APN", "Address", "SGSN", "TEID", "SGSN's TEID", "Secondary for port"},
                 [this](StateWriter& out) {
                   contexts_.visitWhile([&](const Key& key, const Context& context) {
                     return out.add(key.imsi, [&]() -> StateTable::Row {
                       return {key.imsi.toString(),
                               context.msisdn.toString(),
                               context.apn.toString(),
                               context.address.toString(),
                               context.sgsnUser.address.toString(),
                               hexCell(context.teid),
                               hexCell(context.sgsnUser.teid),
                               context.isSecondary() ? std::to_string(context.filterPort) : ""};
                     });
                   });
                 });
  node_.addBeliefs(Tier::Gateway, [this](BeliefWriter& out) {
    contexts_.forEach(
        [&](const Key& key, const Context& context) { out.context(key.imsi, raw(key.nsapi), context.address); });
  });
  node_.addAudit([this](Audit& audit) {
    std::size_t primaries = 0;
    forEachPrimary([&](const Context&) { ++primaries; });
    audit.expectNone(addresses_.heldByContexts() - primaries, "addresses have no context");
  });
}

Context* Contexts::find(Teid teid) {
  Context* context = contexts_.at(gprs::slotOfGgsnTeid(teid));
  return context != nullptr && context->teid == teid ? context : nullptr;
}

Context* Contexts::find(Teid control, Nsapi nsapi) {
  Context* named = find(control);
  if (named == nullptr || named->nsapi == nsapi) return named;
  Context* sibling = contexts_.find({named->imsi, nsapi});
  return sibling != nullptr && sibling->address == named->address ? sibling : nullptr;
}

Context* Contexts::find(IpAddress address) {
  const auto slot = addresses_.contextAt(address);
  return slot ? contexts_.at(*slot) : nullptr;
}

Context* Contexts::find(Imsi imsi, const Apn& apn) {
  for (std::uint8_t nsapi = raw(gprs::kFirstNsapi); nsapi <= kLastNsapi; ++nsapi) {
    Context* context = contexts_.find({imsi, Nsapi{nsapi}});
    if (context != nullptr && context->apn == apn && !context->isSecondary() && !context->isEnding()) return context;
  }
  return nullptr;
}

std::vector<Context*> Contexts::of(Imsi imsi) {
  std::vector<Context*> found;
  for (std::uint8_t nsapi = raw(gprs::kFirstNsapi); nsapi <= kLastNsapi; ++nsapi) {
    if (Context* context = contexts_.find({imsi, Nsapi{nsapi}})) found.push_back(context);
  }
  return found;
}

Context& Contexts::bearerFor(Context& primary, std::uint16_t port) {
  for (Context* context : of(primary.imsi)) {
    if (context->primary == primary.nsapi && context->filterPort == port && !context->isEnding()) return *context;
  }
  return primary;
}

/// The generation keeps a slot's new TEID apart from its last one.
std::expected<Context*, gtp::Cause> Contexts::add(Context context, const PdpAddress& wanted, std::uint8_t generation) {
  const Key key{context.imsi, context.nsapi};
  const std::uint32_t slot = contexts_.ensure(key);
  if (!context.isSecondary()) {
    const auto address = addresses_.take(slot, context.imsi, context.apn, wanted);
    if (!address) {
      contexts_.erase(key);
      return std::unexpected(address.error());
    }
    context.address = *address;
  }
  Context& added = *contexts_.at(slot) = std::move(context);
  added.teid = gprs::ggsnTeid(slot, generation);
  added.chargingId = newChargingId();
  contextCount_.add(1);
  touch(added);
  return &added;
}

/// A primary context takes its secondary ones with it.
void Contexts::remove(Context& context, EndCause cause) {
  machine_.end(context.state, removalFor(cause));
  contextCount_.add(-1);
  if (context.isSecondary()) {
    --find(context.address)->secondaries;
    return contexts_.erase({context.imsi, context.nsapi});
  }
  if (context.secondaries > 0) {
    for (Context* other : of(context.imsi)) {
      if (other->primary != context.nsapi) continue;
      machine_.take(other->state, "primary context ends");
      remove(*other, cause);
    }
  }
  context.idleTimer.stop();
  const auto ended = contexts_.take({context.imsi, context.nsapi});
  addresses_.giveBack(ended->address, ended->imsi, ended->apn);
  for (ContextListener* listener : listeners_) listener->ended(*ended, cause);
}

void Contexts::touch(Context& context) {
  Context& primary = context.isSecondary() ? *find(context.address) : context;
  const Duration time = (primary.limited ? limitedTime_ : idleTime_)[primary.apn];
  if (time > Duration::zero() && !primary.isEnding())
    (primary.limited ? limitTimer_ : idleTimer_).start(primary.idleTimer, raw(primary.teid), time);
}

void Contexts::limit(IpAddress address) {
  Context* context = find(address);
  if (context == nullptr || context->limited || limitedTime_[context->apn] == Duration::zero()) return;
  context->limited = true;
  touch(*context);
}

void Contexts::on(const GtpEndpoint::Exchange& exchange, const gtp::CreatePdpContextRequest& request) {
  const auto refuse = [&](gtp::Cause cause, const char* reason) {
    gtp_.respond(exchange, request.controlTeid, gtp::CreatePdpContextResponse{cause, gtp_.restartNews()}, reason);
  };
  if (request.nsapi < gprs::kFirstNsapi) return refuse(gtp::Cause::MandatoryIeIncorrect, "that NSAPI is reserved");
  if (request.linkedNsapi) return addSecondary(exchange, request);
  if (request.imsi.empty()) return refuse(gtp::Cause::MandatoryIeMissing, "the request names no user");
  if (request.apn.empty()) return refuse(gtp::Cause::MissingOrUnknownApn, "the request names no APN");
  // The same IMSI and NSAPI again begin a new session (7.3.1).
  if (Context* old = contexts_.find({request.imsi, request.nsapi})) remove(*old, EndCause::Replaced);
  const auto context = add({.imsi = request.imsi,
                            .msisdn = request.msisdn,
                            .apn = request.apn,
                            .sgsnControl = {request.sgsnControlAddress, request.controlTeid},
                            .sgsnUser = {request.sgsnUserAddress, request.dataTeid},
                            .nsapi = request.nsapi},
                           request.address.address == standIn_ ? PdpAddress{request.address.type} : request.address,
                           static_cast<std::uint8_t>(lastChargingId_));
  if (!context) {
    if (context.error() != gtp::Cause::AllDynamicAddressesOccupied)
      return refuse(context.error(), "it has no such address for the user");
    refuse(context.error(), "the address pool is used up");
    for (ContextListener* listener : listeners_) listener->lacksAddress(request.imsi);
    return;
  }
  machine_.take((*context)->state, "SGSN creates it");
  Qos qos = request.qos;
  for (ContextListener* listener : listeners_) listener->negotiate(request.imsi, qos);
  const bool isAsked = request.address.address == (*context)->address;
  accept(exchange, **context, qos, isAsked ? IpAddress{} : (*context)->address,
         isAsked ? "the phone has the address that it asked for" : "an address has been allocated");
  for (ContextListener* listener : listeners_) listener->activated(**context);
}

/// TS 23.060 9.2.2.1.1.
void Contexts::addSecondary(const GtpEndpoint::Exchange& exchange, const gtp::CreatePdpContextRequest& request) {
  Context* primary = find(exchange.teid);
  if (primary == nullptr || primary->isSecondary() || primary->nsapi != request.linkedNsapi ||
      primary->nsapi == request.nsapi) {
    return gtp_.respond(exchange, request.controlTeid,
                        gtp::CreatePdpContextResponse{gtp::Cause::ContextNotFound, gtp_.restartNews()},
                        "there is no such primary context");
  }
  if (Context* old = contexts_.find({primary->imsi, request.nsapi})) remove(*old, EndCause::Replaced);
  ++primary->secondaries;
  const auto context = add({.imsi = primary->imsi,
                            .msisdn = primary->msisdn,
                            .apn = primary->apn,
                            .address = primary->address,
                            .sgsnControl = {request.sgsnControlAddress, request.controlTeid},
                            .sgsnUser = {request.sgsnUserAddress, request.dataTeid},
                            .nsapi = request.nsapi,
                            .primary = primary->nsapi,
                            .filterPort = request.filterPort},
                           {}, static_cast<std::uint8_t>(lastChargingId_));
  machine_.take((*context)->state, "SGSN creates it");
  accept(exchange, **context, request.qos, {}, "the new context shares the primary's address");
}

/// The response has only an address and a control TEID that the SGSN does not know yet (7.3.2).
void Contexts::accept(const GtpEndpoint::Exchange& exchange, const Context& context, const Qos& qos,
                      IpAddress allocated, const char* reason) {
  for (ContextListener* listener : listeners_) listener->created();
  gtp_.respond(exchange, context.sgsnControl.teid,
               gtp::CreatePdpContextResponse{.recovery = gtp_.restartCounter(),
                                             .dataTeid = context.teid,
                                             .controlTeid = context.isSecondary() ? Teid{} : context.teid,
                                             .chargingId = context.chargingId,
                                             .address = pdpAddressOf(allocated),
                                             .ggsnControlAddress = node_.self().address,
                                             .ggsnUserAddress = node_.self().address,
                                             .qos = qos},
               reason);
}

void Contexts::on(const GtpEndpoint::Exchange& exchange, const gtp::UpdatePdpContextRequest& request) {
  Context* context = find(exchange.teid, request.nsapi);
  if (request.isFromGgsn)
    return gtp_.respond(exchange, Teid{}, gtp::UpdatePdpContextResponse{gtp::Cause::MandatoryIeMissing},
                        "it names no tunnel");
  if (context == nullptr) {
    return gtp_.respond(exchange, Teid{}, gtp::UpdatePdpContextResponse{gtp::Cause::NonExistent, gtp_.restartNews()},
                        "there is no such context");
  }
  machine_.take(context->state, "SGSN updates it");
  context->isProven = true;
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
  if (context->isSecondary()) return;
  for (ContextListener* listener : listeners_) listener->moved(*context);
}

void Contexts::on(const GtpEndpoint::Exchange& exchange, const gtp::DeletePdpContextRequest& request) {
  Context* context = find(exchange.teid, request.nsapi);
  // An SGSN that the user has left must not end the context.
  if (context == nullptr || context->sgsnControl.address != exchange.peer()) {
    return gtp_.respond(exchange, Teid{}, gtp::DeletePdpContextResponse{gtp::Cause::NonExistent},
                        "there is no such context");
  }
  // 7.3.5.
  if (request.teardown) context = find(context->address);
  if (!request.teardown && !context->isSecondary() && context->secondaries == 0)
    return node_.setback("Message discarded", "the last context of an address goes only with a Teardown Ind");
  machine_.take(context->state, "SGSN deletes it");
  gtp_.respond(exchange, context->sgsnControl.teid, gtp::DeletePdpContextResponse{},
               context->isSecondary() || addresses_.reservationTime(context->apn) > Duration::zero() ||
                       addresses_.leaseOf(context->imsi, context->apn) != nullptr
                   ? "the context is gone, but the address stays the user's"
                   : "the address is back in the pool");
  remove(*context, EndCause::BySgsn);
}

void Contexts::expire(std::uint64_t teid) {
  end(*find(static_cast<Teid>(teid)), EndCause::Idle, "the context has carried nothing for too long");
}

void Contexts::end(Context& context, EndCause cause, const char* reason) {
  const bool wasEnding = context.isEnding();
  cause == EndCause::Idle ? machine_.take(context.state, "idle for too long")
                          : machine_.take(context.state, "operator ends it");
  if (wasEnding) return;
  context.idleTimer.stop();
  gtp_.request<gtp::DeletePdpContextResponse>(context.sgsnControl.address, context.sgsnControl.teid,
                                              gtp::DeletePdpContextRequest{!context.isSecondary(), context.nsapi},
                                              reason, [this, cause, reason, teid = context.teid](const auto* response) {
                                                Context* doomed = find(teid);
                                                if (doomed == nullptr) return;
                                                if (response == nullptr) gtp_.insistLater(farewellTo(*doomed, reason));
                                                remove(*doomed, cause);
                                              });
  if (context.isSecondary()) return;
  for (ContextListener* listener : listeners_) listener->ending(context);
}

GtpEndpoint::News Contexts::farewellTo(const Context& context, const char* reason) {
  return {.peer = context.sgsnControl.address,
          .teid = context.sgsnControl.teid,
          .request = gtp::DeletePdpContextRequest{!context.isSecondary(), context.nsapi},
          .reason = reason,
          .stillHolds = [this, key = Key{context.imsi, context.nsapi}] { return contexts_.find(key) == nullptr; }};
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
  const Node::TurnTo turn(node_, SubscriberId::None);
  for (const Teid teid : lost) {
    Context* context = find(teid);
    if (context == nullptr) continue;
    node_.about(context->imsi);
    remove(*context, EndCause::SgsnRestarted);
  }
}

}  // namespace pushlab::ggsn
