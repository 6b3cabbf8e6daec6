#include "emulators/nodes/packet_core/sgsn/pdp_contexts.h"

#include <bit>

#include "emulators/nodes/common/support/cells.h"

namespace pushlab::sgsn {

PdpContexts::PdpContexts(Node& node, Mobiles& mobiles)
    : node_(node), mobiles_(mobiles), count_(node.gauge("contexts")) {
  describe();
  if (!node.isFirstStart()) return;

  const SubscriberBase& subscribers = node.subscribers();
  subscribers.forEach(
      [&](const SubscriberGroup& group) { return gprs::startsWithContext(group) && group.sgsn == node.id(); },
      [&](const SubscriberGroup& group, SubscriberId id) {
        const TunnelEnd ggsn{node.plan().peer(group.ggsn).address, gprs::ggsnTeid(subscribers.initialContext(id))};
        insert({.subscriber = id,
                .nsapi = gprs::kFirstNsapi,
                .transaction = l3::TransactionId{}.reply(),
                .state = Current<PdpStates>::startingAs(PdpStates::Active),
                .apn = group.apn,
                .address = subscribers.initialAddress(id),
                .ggsnControl = ggsn,
                .ggsnUser = ggsn});
      });
}

void PdpContexts::describe() {
  node_.addTable("PDP contexts", {"IMSI", "NSAPI", "State", "APN", "Address", "GGSN", "TEID"},
                 [this](StateWriter& out) {
                   contexts_.visitWhile([&](Teid teid, const PdpContext& context) {
                     return out.add(context.subscriber, [&]() -> StateTable::Row {
                       return {node_.subscribers().imsi(context.subscriber).toString(),
                               std::to_string(raw(context.nsapi)),
                               context.state.name(),
                               context.apn.toString(),
                               context.address.toString(),
                               context.ggsnUser.address.toString(),
                               hexCell(teid)};
                     });
                   });
                 });
  node_.addBeliefs(Tier::Serving, [this](BeliefWriter& out) {
    contexts_.forEach(
        [&](Teid, const PdpContext& context) { out.context(context.subscriber, raw(context.nsapi), context.address); });
  });
  node_.addAudit([this](Audit& audit) {
    std::size_t stray = 0;
    contexts_.forEach([&](Teid, const PdpContext& context) {
      if (context.state != PdpStates::Active || !mobiles_[context.subscriber].attached()) ++stray;
    });
    audit.expectNone(held_.size(), "tunnels hold packets back");
    audit.expectNone(stray, "tunnels are half made, or belong to a detached phone");
  });
}

PdpContext& PdpContexts::add(PdpContext context, Event event) {
  if ((mobiles_[context.subscriber].nsapis >> raw(context.nsapi) & 1U) != 0)
    remove(*find(context.teid()), "ended locally");
  machine_.take(context.state, event);
  return insert(std::move(context));
}

PdpContext& PdpContexts::insert(PdpContext context) {
  mobiles_[context.subscriber].nsapis |= static_cast<std::uint16_t>(1U << raw(context.nsapi));
  context.serial = ++lastSerial_;
  context.generation = static_cast<std::uint8_t>(mobiles_[context.subscriber].contextsMade++ + node_.restarts() * 5);
  PdpContext& added = contexts_[context.teid()];
  added = std::move(context);
  count_.set(contexts_.size());
  return added;
}

bool PdpContexts::hasSecondary(const PdpContext& context) {
  if (context.isSecondary || std::has_single_bit(mobiles_[context.subscriber].nsapis)) return false;
  return std::ranges::any_of(of(context.subscriber), [&](const PdpContext* other) {
    return other->isSecondary && other->address == context.address;
  });
}

void PdpContexts::remove(PdpContext& context, Event event) {
  if (hasSecondary(context)) {
    for (PdpContext* other : of(context.subscriber)) {
      if (other->isSecondary && other->address == context.address) remove(*other, "primary context ends");
    }
  }
  machine_.take(context.state, event);
  if (removed_) removed_(context.teid());
  mobiles_[context.subscriber].nsapis &= static_cast<std::uint16_t>(~(1U << raw(context.nsapi)));
  held_.erase(context.teid());
  contexts_.erase(context.teid());
  count_.set(contexts_.size());
}

void PdpContexts::hold(const PdpContext& context, ByteView packet) {
  std::vector<Bytes>& held = held_[context.teid()];
  if (held.size() == Mobiles::kMaxWaitersForAPhone)
    return node_.setback("Packet discarded", "too many wait for the context");
  held.push_back(copyOf(packet));
}

PdpContext* PdpContexts::find(Ticket ticket) {
  PdpContext* context = find(ticket.teid);
  return context != nullptr && context->serial == ticket.serial ? context : nullptr;
}

PdpContext* PdpContexts::find(SubscriberId subscriber, l3::TransactionId transaction) {
  for (PdpContext* context : of(subscriber)) {
    if (context->transaction == transaction) return context;
  }
  return nullptr;
}

PdpContext* PdpContexts::findByGgsnEnd(const TunnelEnd& ggsnUser) {
  Teid found{};
  contexts_.visitWhile([&](Teid teid, const PdpContext& context) {
    if (context.ggsnUser == ggsnUser) found = teid;
    return found == Teid{};
  });
  return find(found);
}

std::vector<Teid> PdpContexts::endingAt(IpAddress ggsn) const {
  std::vector<Teid> found;
  contexts_.forEach([&](Teid teid, const PdpContext& context) {
    if (context.ggsnControl.address == ggsn) found.push_back(teid);
  });
  return found;
}

absl::InlinedVector<PdpContext*, 2> PdpContexts::of(SubscriberId subscriber) {
  absl::InlinedVector<PdpContext*, 2> found;
  for (unsigned nsapis = mobiles_[subscriber].nsapis; nsapis != 0; nsapis &= nsapis - 1) {
    found.push_back(find(gprs::sgsnTeid(subscriber, static_cast<Nsapi>(std::countr_zero(nsapis)))));
  }
  return found;
}

void sendSm(Mobiles& mobiles, SubscriberId subscriber, const sm::Packet& packet, const char* reason, bool isRepeat) {
  mobiles.send(subscriber, llc::Sapi::Gmm, sm::encode(packet),
               {nameOf(packet.message), reason, Protocol::Sm, Role::Message, isRepeat});
}

}  // namespace pushlab::sgsn
