#include "emulators/nodes/messaging/msc/channels.h"

#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab::msc {
namespace {

constexpr std::int64_t kPagings = 3;

Imsi senderOf(const mm::Message& message) {
  return std::visit(
      [](const auto& first) {
        if constexpr (requires { first.imsi; }) return first.imsi;
        return Imsi{};
      },
      message);
}

}  // namespace

Channels::Channels(SccpService& sccp)
    : node_(sccp.node()),
      link_(sccp, *this),
      paging_(node_, kPaging, kPagings,
              {.guard = [this](SubscriberId id) -> Guard& { return channels_[id].guard; },
               .send = std::bind_front(&Channels::sendPaging, this),
               .expired = [this](SubscriberId id) { machine_.take(channels_[id].state, "T3113 expires"); },
               .giveUp = [this](SubscriberId id) { lose(id, Loss::NoPagingResponse); }}),
      guard_(node_, kGuard, [this](std::uint64_t id) { lose(static_cast<SubscriberId>(id), Loss::Timeout); }) {
  if (const std::vector<Peer> radio = neighboursOf(node_, ueKind()); !radio.empty()) bss_ = radio.front();
  node_.addAudit(
      [this](Audit& audit) { audit.expectNone(channels_.size() + holders_.size(), "radio channels are held"); });
}

void Channels::onRegistration(Service& owner, std::function<void(SubscriberId, const mm::Message&)> handler) {
  registrar_ = &owner;
  onRegistration_ = std::move(handler);
}

bool Channels::page(SubscriberId subscriber, Service& owner) {
  if (channels_.find(subscriber) != nullptr) return false;
  channels_[subscriber].owner = &owner;
  machine_.take(channels_[subscriber].state, "call or message for the phone");
  paging_.start(subscriber);
  return true;
}

void Channels::sendPaging(SubscriberId subscriber, bool isRepeat) {
  if (bss_.address.empty()) return;
  link_.send(bss_, bssap::Paging{node_.subscribers().imsi(subscriber)},
             {bssap::Paging::kName, "the phone has no channel", Protocol::Bssap, Role::Message, isRepeat});
}

void Channels::send(SubscriberId subscriber, ByteView message, const Caption& caption) {
  link_.send(*channels_[subscriber].connection, bssap::Dtap{message}, caption);
}

void Channels::assign(SubscriberId subscriber, bssap::Circuit circuit) {
  link_.send(*channels_[subscriber].connection, bssap::AssignmentRequest{circuit},
             {bssap::AssignmentRequest::kName, "the call needs a traffic channel and a circuit", Protocol::Bssap});
}

void Channels::setGuard(SubscriberId subscriber, bool running) {
  EventHandle& timer = channels_[subscriber].guard.timer;
  running ? guard_.start(timer, raw(subscriber)) : timer.stop();
}

void Channels::end(SubscriberId subscriber, EventOf<ChannelStates> event) {
  auto channel = channels_.take(subscriber);
  if (!channel) return;
  machine_.take(channel->state, event);
  if (channel->connection) clear(*channel->connection);
}

void Channels::clear(AInterface::Connection connection) {
  holders_.erase(connection);
  link_.send(connection, bssap::ClearCommand{},
             {bssap::ClearCommand::kName, "the radio channel is done with", Protocol::Bssap});
}

void Channels::lose(SubscriberId subscriber, Loss loss) {
  Service* owner = channels_[subscriber].owner;
  loss == Loss::NoPagingResponse ? end(subscriber, "no answer") : end(subscriber, "lost");
  owner->lost(subscriber, loss);
}

void Channels::received(AInterface::Connection connection, const bssap::Message& message) {
  if (std::holds_alternative<bssap::ClearComplete>(message)) {
    link_.release(connection);
    return closed(connection);
  }
  const SubscriberId* holder = holders_.find(connection);
  if (holder == nullptr) {
    const auto* first = std::get_if<bssap::CompleteLayer3>(&message);
    return first != nullptr ? opened(connection, first->payload)
                            : machine_.stray("message on a channel that is being cleared");
  }
  const SubscriberId subscriber = *holder;
  Service& owner = *channels_[subscriber].owner;
  if (const auto* dtap = std::get_if<bssap::Dtap>(&message)) return owner.received(subscriber, dtap->payload);
  if (std::holds_alternative<bssap::AssignmentComplete>(message)) return owner.assigned(subscriber);
  if (std::holds_alternative<bssap::ClearRequest>(message)) lose(subscriber, Loss::RadioFailure);
}

void Channels::closed(AInterface::Connection connection) {
  if (const SubscriberId* holder = holders_.find(connection)) lose(*holder, Loss::RadioFailure);
}

void Channels::opened(AInterface::Connection connection, ByteView first) {
  const auto message = mm::decode(first);
  const auto subscriber = message ? node_.subscribers().find(senderOf(*message)) : std::nullopt;
  if (!subscriber) return clear(connection);
  const Channel* earlier = channels_.find(*subscriber);
  const bool answers = std::holds_alternative<mm::PagingResponse>(*message);
  if (answers && (earlier == nullptr || earlier->state == ChannelStates::Open)) {
    machine_.unexpected(earlier != nullptr ? earlier->state : ChannelStates::None, "phone answers");
    return clear(connection);
  }
  if (!answers && earlier != nullptr) lose(*subscriber, Loss::RadioFailure);

  Channel& channel = channels_[*subscriber];
  answers ? machine_.take(channel.state, "phone answers") : machine_.take(channel.state, "phone opens it");
  channel.connection = connection;
  holders_[connection] = *subscriber;
  setGuard(*subscriber, true);
  if (answers) return channel.owner->connected(*subscriber);
  channel.owner = registrar_;
  onRegistration_(*subscriber, *message);
}

}  // namespace pushlab::msc
