#include "emulators/transport/a_interface.h"

namespace pushlab {
namespace {

constexpr std::uint32_t kReferences = 1U << 24U;
// T(conn est) and T(iar) of Q.714, annex C.
constexpr std::chrono::minutes kConfirmWait{1};
constexpr std::chrono::minutes kLongestSilence{15};

}  // namespace

AInterface::AInterface(SccpService& sccp, User& user)
    : sccp_(sccp),
      node_(sccp.node()),
      user_(user),
      silence_(node_, "SCCP inactivity", TimerText::Sort::Transport, kLongestSilence,
               [this](std::uint64_t key) {
                 release(static_cast<Connection>(key));
                 user_.closed(static_cast<Connection>(key));
               }),
      // A range for each node keeps the two ends apart for someone who reads a capture.
      lastReference_((raw(node_.id()) << 16U) + node_.firstNumber(kReferences)) {
  sccp.takeOtherMessages(std::bind_front(&AInterface::receive, this));
  node_.addAudit([this](Audit& audit) { audit.expectNone(links_.size(), "SCCP connections are open"); });
}

AInterface::Connection AInterface::add(NodeId peer, std::optional<sccp::Reference> remote) {
  const Connection connection{++lastReference_ % kReferences};
  Link& link = links_[connection] = {peer, remote.value_or(sccp::Reference{})};
  remote ? machine_.take(link.state, "peer opens") : machine_.take(link.state, "opened");
  silence_.start(link.silence, raw(connection), remote ? kLongestSilence : kConfirmWait);
  return connection;
}

void AInterface::send(const Peer& peer, const bssap::Message& message, const Caption& caption) {
  constexpr sccp::Address kBssap{sccp::Subsystem::Bssap};
  sccp_.sendMessage(peer, sccp::encode({kBssap, kBssap, bssap::encode(message)}), caption);
}

AInterface::Connection AInterface::open(const Peer& peer, const bssap::Message& first, const Caption& caption) {
  const Connection connection = add(peer.id, std::nullopt);
  sccp_.sendMessage(
      peer, sccp::encodeOnConnection(sccp::ConnectionRequest{.source = connection, .payload = bssap::encode(first)}),
      caption);
  return connection;
}

void AInterface::send(Connection connection, const bssap::Message& message, const Caption& caption) {
  const Link* link = links_.find(connection);
  if (link == nullptr || link->state != SccpConnectionStates::Connected) return;
  sccp_.sendMessage(node_.plan().peer(link->peer),
                    sccp::encodeOnConnection(sccp::DataForm1{link->remote, bssap::encode(message)}), caption);
}

void AInterface::release(Connection connection) {
  const auto link = links_.take(connection);
  if (link && machine_.takeFrom(link->state, "released") && link->state == SccpConnectionStates::Connected)
    manage(link->peer, sccp::Released{link->remote, connection}, "the connection is done with");
}

void AInterface::manage(NodeId peer, const sccp::ConnectionMessage& message, const char* reason) {
  sccp_.sendMessage(node_.plan().peer(peer), sccp::encodeOnConnection(message),
                    {nameOf(message), reason, Protocol::Bssap, Role::Transport});
}

void AInterface::receive(NodeId sender, ByteView octets) {
  if (const auto unitdata = sccp::decode(octets)) {
    const auto message = bssap::decode(unitdata->payload);
    return message ? user_.received(*message) : node_.discard(message.error());
  }
  const auto message = sccp::decodeOnConnection(octets);
  if (!message) return node_.discard(message.error());
  std::visit(
      Overloaded{
          [&](const sccp::ConnectionRequest& request) {
            const Connection connection = add(sender, request.source);
            manage(sender, sccp::ConnectionConfirm{request.source, connection}, "the connection is accepted");
            deliver(connection, request.payload);
          },
          [&](const sccp::ConnectionConfirm& confirm) {
            Link* link = links_.find(confirm.destination);
            if (link == nullptr) {
              return manage(sender, sccp::Released{confirm.source, confirm.destination}, "it was given up");
            }
            machine_.take(link->state, "peer confirms");
            link->remote = confirm.source;
            silence_.start(link->silence, raw(confirm.destination));
          },
          [&](const sccp::Released& released) {
            manage(sender, sccp::ReleaseComplete{released.source, released.destination}, "the connection has gone");
            auto link = links_.take(released.destination);
            if (!link) return;
            machine_.take(link->state, "released");
            user_.closed(released.destination);
          },
          [&](const sccp::ReleaseComplete&) {},
          [&](const sccp::DataForm1& data) { deliver(data.destination, data.payload); },
      },
      *message);
}

void AInterface::deliver(Connection connection, ByteView octets) {
  Link* link = links_.find(connection);
  if (link == nullptr) return machine_.stray("message of a connection that has ended");
  silence_.start(link->silence, raw(connection));
  const auto message = bssap::decode(octets);
  message ? user_.received(connection, *message) : node_.discard(message.error());
}

}  // namespace pushlab
