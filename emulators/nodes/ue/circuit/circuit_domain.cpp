#include "emulators/nodes/ue/circuit/circuit_domain.h"

#include "emulators/codecs/sms/cp.h"
#include "emulators/nodes/common/messaging/circuit_domain.h"
#include "emulators/nodes/common/support/kinds.h"

namespace pushlab::ue {
namespace {

/// TS 24.008 4.4.4.9.
constexpr std::uint8_t kUpdateAttempts = 4;
/// The network chooses each transaction, and a phone has one at a time.
constexpr l3::TransactionId kTransaction = l3::TransactionId{}.reply();

}  // namespace

const AccessKind& circuitAccessKind() {
  static const AccessKind kind{
      .peer = mscKind,
      .settings = {&CircuitDomain::kT3211, &PppLinks::kRestart, &SctpStack::kRto},
      .machines =
          machinesOf<LocationUpdateStates, SccpConnectionStates, M3uaStates, SctpStates, PppStates, PppOptionStates>(),
      .make = [](const AccessSite& site) -> std::unique_ptr<Access> {
        return site.carrier->gsmCells() != nullptr ? std::make_unique<CircuitDomain>(site) : nullptr;
      }};
  return kind;
}

CircuitDomain::CircuitDomain(const AccessSite& site)
    : node_(site.host),
      switches_(site.switches),
      cells_(*site.carrier->gsmCells()),
      // No message is for this subsystem, so all go to the A interface.
      sccp_(site.host.ip(), sccp::Subsystem::Unknown, [](const auto& /*sender*/, ByteView /*payload*/) {}),
      link_(sccp_, *this),
      calls_(site.host, switches_, site.carrier->data()->ip()),
      t3211_(node_, kT3211, [this](std::uint64_t id) { update(static_cast<SubscriberId>(id), "T3211 expires"); }) {
  site.switches.addListener(*this);
  node_.addAudit(
      [this](Audit& audit) { audit.expectNone(channels_.size() + updates_.size(), "CS transactions are open"); });
}

std::optional<Peer> CircuitDomain::mscOf(SubscriberId subscriber) const {
  return cs::mscOf(node_.subscribers().groupOf(subscriber), node_.plan());
}

/// A phone that finds coverage again stands in for the periodic update, which would tell the VLR sooner or later.
void CircuitDomain::coverageChanged(SubscriberId subscriber) {
  if (!switches_.isOnAir(subscriber) || !mscOf(subscriber)) return;
  updates_[subscriber] = {updates_[subscriber].state};
  update(subscriber, "on the air");
}

void CircuitDomain::switchingOff(SubscriberId subscriber) {
  endUpdate(subscriber, "given up");
  if (!switches_.isOnAir(subscriber) || !mscOf(subscriber)) return;
  open(subscriber, mm::ImsiDetach{node_.subscribers().imsi(subscriber)}, "the phone is being switched off");
}

void CircuitDomain::endUpdate(SubscriberId subscriber, EventOf<LocationUpdateStates> event) {
  if (auto ended = updates_.take(subscriber)) machine_.take(ended->state, event);
}

void CircuitDomain::update(SubscriberId subscriber, EventOf<LocationUpdateStates> event) {
  Update& pending = updates_[subscriber];
  if (!switches_.isOnAir(subscriber) || pending.attempts++ == kUpdateAttempts) return endUpdate(subscriber, "given up");
  machine_.take(pending.state, event);
  open(subscriber,
       mm::LocationUpdatingRequest{node_.subscribers().imsi(subscriber),
                                   NetworkPlan::routingAreaOf(mscOf(subscriber)->id).lac},
       "the CS domain must know that the phone is on");
}

void CircuitDomain::open(SubscriberId subscriber, const mm::Message& first, const char* reason) {
  const Peer msc = *mscOf(subscriber);
  const auto cell = cells_.cellNumberOf(subscriber);
  const Connection connection =
      link_.open(msc, bssap::CompleteLayer3{NetworkPlan::routingAreaOf(msc.id).lac, cell, mm::encode(first)},
                 {nameOf(first), reason, Protocol::Bssap});
  channels_[connection] = {subscriber};
}

void CircuitDomain::received(const bssap::Message& message) {
  const auto* paging = std::get_if<bssap::Paging>(&message);
  const auto subscriber = paging != nullptr ? node_.subscribers().find(paging->imsi) : std::nullopt;
  if (!subscriber || !switches_.isOnAir(*subscriber) || !mscOf(*subscriber)) {
    return node_.setback("Paging not heard", "the phone is off, or out of coverage");
  }
  open(*subscriber, mm::PagingResponse{paging->imsi}, "the phone has been paged");
}

void CircuitDomain::received(Connection connection, const bssap::Message& message) {
  Channel* channel = channels_.find(connection);
  if (channel == nullptr) return link_.release(connection);
  if (std::holds_alternative<bssap::ClearCommand>(message)) {
    if (channel->circuit) calls_.close(*std::exchange(channel->circuit, std::nullopt));
    return send(connection, bssap::ClearComplete{}, "the radio channel is free");
  }
  if (!switches_.isOnAir(channel->subscriber)) {
    return send(connection, bssap::ClearRequest{}, "the base station has lost contact with the phone");
  }
  if (const auto* dtap = std::get_if<bssap::Dtap>(&message)) return receiveDtap(connection, *channel, dtap->payload);
  if (const auto* assignment = std::get_if<bssap::AssignmentRequest>(&message);
      assignment != nullptr && !channel->circuit) {
    channel->circuit = assignment->circuit;
    send(connection, bssap::AssignmentComplete{}, "the phone is on its traffic channel");
    send(connection, cc::Type::Connect, "the phone answers data calls by itself");
  }
}

void CircuitDomain::closed(Connection connection) {
  const auto channel = channels_.take(connection);
  if (!channel) return;
  if (channel->circuit) calls_.close(*channel->circuit);
  if (Update* pending = updates_.find(channel->subscriber)) t3211_.start(pending->retry, raw(channel->subscriber));
}

void CircuitDomain::receiveDtap(Connection connection, const Channel& channel, ByteView octets) {
  const auto header = l3::decodeHeader(octets);
  if (header && header->protocol == l3::Protocol::Sms) return receiveSms(connection, channel.subscriber, octets);
  if (header && header->protocol == l3::Protocol::Cc) return receiveCallControl(connection, channel, octets);
  const auto message = mm::decode(octets);
  if (!message) return node_.discard(message.error());
  const auto* reject = std::get_if<mm::LocationUpdatingReject>(&*message);
  if (reject != nullptr && reject->cause != mm::Cause::ImsiUnknownInHlr) return;
  if (updates_.find(channel.subscriber) == nullptr) return machine_.stray("answer to a location update");
  reject != nullptr ? endUpdate(channel.subscriber, "SIM refused") : endUpdate(channel.subscriber, "accepted");
}

void CircuitDomain::receiveSms(Connection connection, SubscriberId subscriber, ByteView octets) {
  const auto packet = cp::decode(octets);
  if (!packet) return node_.discard(packet.error());
  const auto* data = std::get_if<cp::Data>(&packet->message);
  if (data == nullptr) return;
  const l3::TransactionId transaction = packet->transaction.reply();
  link_.send(connection, bssap::Dtap{cp::encode({transaction, cp::Ack{}})},
             {cp::Ack::kName, "the CP-DATA has arrived", Protocol::Sms});
  arrivals().takeShortMessage(subscriber, data->payload, [&](ByteView answer, const Caption& caption) {
    link_.send(connection, bssap::Dtap{cp::encode({transaction, cp::Data{answer}})}, caption);
  });
}

void CircuitDomain::receiveCallControl(Connection connection, const Channel& channel, ByteView octets) {
  const auto message = cc::decode(octets);
  if (!message) return node_.discard(message.error());
  if (message->type == cc::Type::Setup) send(connection, cc::Type::CallConfirmed, "the phone can take such a call");
  if (message->type == cc::Type::Disconnect) send(connection, cc::Type::Release, "the call is being cleared");
  if (message->type == cc::Type::ConnectAcknowledge && channel.circuit) {
    calls_.open(*channel.circuit, channel.subscriber, mscOf(channel.subscriber)->address);
  }
}

void CircuitDomain::send(Connection connection, cc::Type type, const char* reason) {
  link_.send(connection, bssap::Dtap{cc::encode({kTransaction, type})}, {toString(type), reason, Protocol::Cc});
}

void CircuitDomain::send(Connection connection, const bssap::Message& message, const char* reason) {
  link_.send(connection, message, {nameOf(message), reason, Protocol::Bssap});
}

}  // namespace pushlab::ue
