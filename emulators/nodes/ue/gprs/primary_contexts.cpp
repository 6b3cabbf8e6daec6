#include "emulators/nodes/ue/gprs/primary_contexts.h"

namespace pushlab::ue {

PrimaryContexts::PrimaryContexts(Node& node, Mobility& mobility, SessionManagement& sessions)
    : PacketAccess(node),
      node_(node),
      mobility_(mobility),
      sessions_(sessions),
      alwaysOn_(node.live(kAlwaysOn)),
      acceptsRequests_(node.live(kAcceptRequests)),
      reestablishes_(node.live(kReestablishes)),
      types_(node.subscribers(), kPdpType),
      pushSession_(node, kReleaseAfter, gprs::forSubscriber(this, &PrimaryContexts::release)),
      retry_(node, kRetry, gprs::forSubscriber(this, &PrimaryContexts::reopen)),
      ip_(node, {}, IpStack::kEthernetMtu,
          [this](std::uint32_t interface, IpAddress, ByteView packet, const Caption& caption) {
            sendPacket(SubscriberId{interface}, packet, caption);
          }),
      reassembler_(node, std::bind_front(&PrimaryContexts::receivePacket, this)) {
  mobility.addListener(*this);
  sessions.setOwner(gprs::kFirstNsapi, *this);
  sessions.onInvitation(std::bind_front(&PrimaryContexts::invited, this));
  node.onEach(kOpenContext,
              [this](SubscriberId id, const Settings&) { of(id).openOnAttach = !open(id, Purpose::Keep); });
  node.onEach(kReleaseContext, [this](SubscriberId id, const Settings&) { release(id); });
  if (!node.isFirstStart()) return;
  node.subscribers().forEach(gprs::startsWithContext, [&](const SubscriberGroup& group, SubscriberId id) {
    prepare(id, group.apn, node.subscribers().initialAddress(id), Purpose::Keep);
    of(id).state = Current<SmStates>::startingAs(SmStates::Active);
  });
}

Current<SmStates> PrimaryContexts::stateOf(SubscriberId subscriber) const {
  const Context* context = contexts_.find(raw(subscriber));
  return context != nullptr ? context->state : Current<SmStates>{};
}

IpAddress PrimaryContexts::addressOf(SubscriberId subscriber) const {
  return stateOf(subscriber) == SmStates::Active ? contexts_.find(raw(subscriber))->address : IpAddress{};
}

Apn PrimaryContexts::apnOf(SubscriberId subscriber) const {
  return stateOf(subscriber) != SmStates::Inactive ? contexts_.find(raw(subscriber))->apn : Apn{};
}

void PrimaryContexts::attached(SubscriberId subscriber) {
  if (std::exchange(of(subscriber).openOnAttach, false) || alwaysOn_) open(subscriber, Purpose::Keep);
}

/// TS 24.008 4.7.5.1.4.
void PrimaryContexts::givenUp(SubscriberId subscriber) {
  Context& context = of(subscriber);
  context.openOnAttach |= reestablishes_ && (context.state == SmStates::Active ||
                                             context.state == SmStates::ActivePending || context.guard.timer.running());
}

void PrimaryContexts::prepare(SubscriberId subscriber, Apn apn, IpAddress address, Purpose purpose) {
  Context& context = of(subscriber);
  context.apn = std::move(apn);
  context.address = address;
  context.purpose = purpose;
  context.isOfferedIpv6 = false;
}

bool PrimaryContexts::open(SubscriberId subscriber, Purpose purpose) {
  if (!mobility_.isAttached(subscriber)) return false;
  Context& context = of(subscriber);
  if (context.state == SmStates::Inactive || context.state == SmStates::InactivePending) {
    prepare(subscriber, node_.subscribers().groupOf(subscriber).apn, {}, purpose);
    sessions_.activate(subscriber, gprs::kFirstNsapi);
  } else if (purpose == Purpose::Keep) {
    context.purpose = purpose;
    if (context.state == SmStates::Active) context.guard.timer.stop();
  }
  return true;
}

/// TS 24.008 6.1.3.1.2, and the collisions of 6.1.3.1.5.
void PrimaryContexts::invited(SubscriberId subscriber, l3::TransactionId transaction,
                              const sm::RequestActivation& request) {
  const auto reject = [&](sm::Cause cause, const char* reason) {
    sessions_.send(subscriber, {transaction, sm::RequestActivationReject{cause}}, reason);
  };
  if (!acceptsRequests_) return reject(sm::Cause::ActivationRejected, "the user does not accept contexts on request");
  Context& context = of(subscriber);
  if (context.state == SmStates::ActivePending || context.state == SmStates::Active) {
    if (context.apn != request.apn) return reject(sm::Cause::InsufficientResources, "the phone holds only one context");
    if (context.transaction == transaction || context.state == SmStates::ActivePending) {
      sessions_.machineOf(gprs::kFirstNsapi).take(context.state, "network asks for it");
      return;
    }
    sessions_.end(subscriber, gprs::kFirstNsapi, "network asks anew");
  }
  prepare(subscriber, request.apn, request.address.address, Purpose::OneSession);
  context.isOfferedIpv6 = request.address.type == PdpType::Ipv6;
  sessions_.activate(subscriber, gprs::kFirstNsapi, "network asks for it", transaction);
}

PrimaryContexts::Request PrimaryContexts::activation(SubscriberId subscriber) {
  const Context& context = of(subscriber);
  const PdpAddress address = context.address.empty() && (context.isOfferedIpv6 || types_[subscriber] == IpVersion::V6)
                                 ? PdpAddress{PdpType::Ipv6}
                                 : pdpAddressOf(context.address);
  return {sm::ActivateRequest{.nsapi = gprs::kFirstNsapi, .address = address, .apn = context.apn},
          context.transaction.flag ? "the network has asked for a context" : "the phone needs an IP address"};
}

void PrimaryContexts::activated(SubscriberId subscriber) {
  if (of(subscriber).address.empty()) return release(subscriber);
  touch(subscriber);
  reportUp(subscriber);
}

void PrimaryContexts::release(SubscriberId subscriber) {
  of(subscriber).openOnAttach = false;
  if (of(subscriber).state == SmStates::Inactive) of(subscriber).guard.timer.stop();
  sessions_.release(subscriber, gprs::kFirstNsapi);
}

void PrimaryContexts::ended(SubscriberId subscriber, SmStates::State before, std::optional<sm::Cause> byNetwork) {
  if (before == SmStates::InactivePending) return;
  reportDown(subscriber);
  if (!byNetwork || of(subscriber).state != SmStates::Inactive) return;
  const bool isMishap = (alwaysOn_ || reestablishes_) &&
                        (byNetwork == sm::Cause::NetworkFailure || byNetwork == sm::Cause::InsufficientResources);
  if (byNetwork == sm::Cause::ReactivationRequested) return reopen(subscriber);
  if (before == SmStates::ActivePending)
    return isMishap ? retry_.start(of(subscriber).guard.timer, raw(subscriber)) : void();
  if (isMishap || (reestablishes_ && byNetwork != sm::Cause::OperatorDeterminedBarring)) reopen(subscriber);
}

SessionManagement::Context* PrimaryContexts::otherWith(SubscriberId subscriber, IpAddress address) {
  SessionManagement::Context* other = sessions_.find(subscriber, SessionManagement::kDataNsapi);
  return other != nullptr && other->state == SmStates::Active && other->address == address ? other : nullptr;
}

void PrimaryContexts::sendPacket(SubscriberId subscriber, ByteView packet, const Caption& caption) {
  if (stateOf(subscriber) != SmStates::Active) return node_.setback("Not sent, for lack of a context", caption.message);
  touch(subscriber);
  const Caption early{sndcp::Unitdata::kName, "the packet is longer than an LLC frame", Protocol::Sndcp,
                      Role::Transport};
  SessionManagement::Context* other = sessions_.find(subscriber, SessionManagement::kDataNsapi) != nullptr
                                          ? otherWith(subscriber, ip::decode(packet).value_or(ip::Packet{}).source)
                                          : nullptr;
  segmentPacket(other != nullptr ? SessionManagement::kDataNsapi : gprs::kFirstNsapi,
                other != nullptr ? other->nextNpdu : of(subscriber).nextNpdu, packet,
                [&](ByteView segment, bool isLast) {
                  mobility_.send(subscriber, llc::Sapi::Data3, segment, isLast ? caption : early);
                });
}

void PrimaryContexts::receivePacket(SubscriberId subscriber, Nsapi nsapi, ByteView octets) {
  const auto packet = ip::decode(octets);
  if (!packet) return node_.discard(packet.error());
  const bool isOurs = nsapi == SessionManagement::kDataNsapi ? otherWith(subscriber, packet->destination) != nullptr
                                                             : sessions_.find(subscriber, nsapi) != nullptr &&
                                                                   packet->destination == addressOf(subscriber);
  if (!isOurs) return node_.setback("Packet discarded", "the phone has no active context with that address");
  touch(subscriber);
  ip_.receive(raw(subscriber), *packet);
}

void PrimaryContexts::touch(SubscriberId subscriber) {
  Context& context = of(subscriber);
  if (context.state == SmStates::Active && context.purpose == Purpose::OneSession &&
      pushSession_.duration() > Duration::zero())
    pushSession_.start(context.guard.timer, raw(subscriber));
}

}  // namespace pushlab::ue
