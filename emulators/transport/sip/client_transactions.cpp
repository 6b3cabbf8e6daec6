#include "emulators/transport/sip/client_transactions.h"

#include "emulators/transport/sip/captions.h"

namespace pushlab::sip {
namespace {

/// RFC 3261 17.1.1.2, for an unreliable transport.
constexpr std::chrono::seconds kShortestTimerD{32};

/// RFC 3261 17.1.3.
std::uint64_t clientKeyOf(const Message& message) {
  return fingerprint(octetsOf(message.vias.front().branch), fingerprint(octetsOf(message.cseq.method)));
}

/// An ACK or a CANCEL, which goes the way of its INVITE and shares its branch (9.1, 17.1.1.3).
Message companionOf(const Message& invite, const char* method, const Party& to) {
  return {.method = method,
          .requestUri = invite.requestUri,
          .vias = {invite.vias.front()},
          .from = invite.from,
          .to = to,
          .callId = invite.callId,
          .cseq = {invite.cseq.number, method},
          .routes = invite.routes};
}

}  // namespace

ClientTransactions::ClientTransactions(IpStack& ip, Timing timing)
    : ip_(ip),
      node_(ip.node()),
      timing_(timing),
      timerA_(node_, "SIP timer A", TimerText::Sort::Guard, {}, std::bind_front(&ClientTransactions::repeat, this)),
      timerB_(node_, "SIP timer B", TimerText::Sort::Transport, {},
              std::bind_front(&ClientTransactions::timeOut, this)),
      timerC_(node_, kTimerC, [this](std::uint64_t key) { cancel(key, "nobody has answered in time"); }),
      timerD_(node_, "SIP timer D", TimerText::Sort::Housekeeping, {},
              std::bind_front(&ClientTransactions::abandon, this)),
      timerE_(node_, "SIP timer E", TimerText::Sort::Guard, {}, std::bind_front(&ClientTransactions::repeat, this)),
      timerF_(node_, "SIP timer F", TimerText::Sort::Transport, {},
              std::bind_front(&ClientTransactions::timeOut, this)),
      timerK_(node_, "SIP timer K", TimerText::Sort::Housekeeping, {},
              std::bind_front(&ClientTransactions::abandon, this)),
      timerM_(node_, "SIP timer M", TimerText::Sort::Housekeeping, {},
              std::bind_front(&ClientTransactions::abandon, this)) {
  node_.addAudit([this](Audit& audit) {
    std::size_t open = 0;
    transactions_.forEach(
        [&](std::uint64_t, const Transaction& each) { open += each.state < ClientStates::Completed ? 1U : 0U; });
    audit.expectNone(open, "SIP requests await a response");
  });
}

std::uint64_t ClientTransactions::start(const Flow& flow, const Message& request, const char* reason, Completion done,
                                        Progress progress) {
  const std::uint64_t key = clientKeyOf(request);
  const bool isInvite = request.method == "INVITE";
  Transaction& transaction = transactions_[key] = {.flow = flow,
                                                   .octets = copyOf(encode(request)),
                                                   .caption = captionOf(request, reason),
                                                   .done = std::move(done),
                                                   .progress = std::move(progress),
                                                   .invite = isInvite ? std::make_unique<Message>(request) : nullptr,
                                                   .wait = timing_.t1};
  machine_.take(transaction.state, "request to send");
  ip_.sendUdp(flow, transaction.octets, transaction.caption);
  (isInvite ? timerB_ : timerF_).start(transaction.end, key, timing_.timeout());
  (isInvite ? timerA_ : timerE_).start(transaction.repeat, key, transaction.wait);
  return key;
}

void ClientTransactions::resend(Transaction& transaction) {
  transaction.caption.retransmission = true;
  ip_.sendUdp(transaction.flow, transaction.octets, transaction.caption);
}

void ClientTransactions::repeat(std::uint64_t key) {
  Transaction& transaction = *transactions_.find(key);
  machine_.take(transaction.state, "timer A or E");
  resend(transaction);
  if (transaction.invite) return timerA_.start(transaction.repeat, key, transaction.wait *= 2);
  transaction.wait = transaction.state == ClientStates::Proceeding ? timing_.t2 : timing_.doubled(transaction.wait);
  timerE_.start(transaction.repeat, key, transaction.wait);
}

void ClientTransactions::timeOut(std::uint64_t key) {
  auto transaction = transactions_.take(key);
  if (!transaction) return;
  transaction->repeat.stop();
  transaction->end.stop();
  machine_.take(transaction->state, "no response");
  node_.setback("No response", transaction->caption.message);
  if (transaction->done) transaction->done(nullptr);
}

void ClientTransactions::abandon(std::uint64_t key) {
  auto transaction = transactions_.take(key);
  if (!transaction) return;
  transaction->state < ClientStates::Completed ? machine_.take(transaction->state, "abandoned")
                                               : machine_.take(transaction->state, "lingering ends");
}

void ClientTransactions::fail(const Flow& flow) {
  std::vector<std::uint64_t> keys;
  transactions_.forEach([&](std::uint64_t key, const Transaction& each) {
    if (each.flow == flow && each.repeat.running()) keys.push_back(key);
  });
  for (const std::uint64_t key : keys) timeOut(key);
}

void ClientTransactions::receive(const Flow& flow, const Message& response) {
  const std::uint64_t key = clientKeyOf(response);
  Transaction* transaction = transactions_.find(key);
  // The first server that answers a multicast is the peer from then on (RFC 3261 17.1.3).
  if (transaction != nullptr && transaction->flow.remote.address == kAllServers)
    transaction->flow.remote.address = flow.remote.address;
  if (transaction == nullptr || transaction->flow.remote.address != flow.remote.address ||
      transaction->flow.interface != flow.interface || response.status < 100 || response.status > 699) {
    return machine_.stray("response that no request awaits");
  }
  const ClientStates::State before = transaction->state;
  using Event = EventOf<ClientStates>;
  const Event event = response.status < 200                         ? Event("provisional response")
                      : transaction->invite && response.isSuccess() ? Event("2xx to an INVITE")
                                                                    : Event("final response");
  if (!machine_.take(transaction->state, event)) return;
  if (response.status < 200) return proceed(key, *transaction, response, before == ClientStates::Trying);
  if (before < ClientStates::Completed) return complete(key, *transaction, response);
  if (before == ClientStates::Completed && transaction->invite) return resend(*transaction);
  if (const Progress progress = transaction->progress; progress && before == ClientStates::Accepted) progress(response);
}

void ClientTransactions::proceed(std::uint64_t key, Transaction& transaction, const Message& response, bool isFirst) {
  if (transaction.invite) {
    transaction.repeat.stop();
    if (transaction.cancelReason == nullptr) {
      if (isFirst || response.status > 100) timerC_.start(transaction.end, key);
    } else if (isFirst) {
      sendCancel(key, transaction);
    }
  }
  // The handler may end the transaction.
  if (const Progress progress = transaction.progress) progress(response);
}

void ClientTransactions::complete(std::uint64_t key, Transaction& transaction, const Message& response) {
  transaction.repeat.stop();
  transaction.octets = Bytes();
  if (!transaction.invite) {
    timerK_.start(transaction.end, key, timing_.t4);
  } else if (response.isSuccess()) {
    timerM_.start(transaction.end, key, timing_.timeout());
  } else {
    const Message ack = companionOf(*transaction.invite, "ACK", response.to);
    transaction.octets = copyOf(encode(ack));
    transaction.caption = captionOf(ack, "the refusal has arrived, and need not be repeated");
    ip_.sendUdp(transaction.flow, transaction.octets, transaction.caption);
    timerD_.start(transaction.end, key, std::max<Duration>(timing_.timeout(), kShortestTimerD));
  }
  if (const Completion done = std::exchange(transaction.done, {})) done(&response);
}

/// A CANCEL must not overtake its INVITE, so it waits for a provisional response.
void ClientTransactions::cancel(std::uint64_t key, const char* reason) {
  Transaction* transaction = transactions_.find(key);
  if (transaction == nullptr || !transaction->invite || transaction->cancelReason != nullptr) return;
  transaction->cancelReason = reason;
  if (transaction->state == ClientStates::Proceeding) sendCancel(key, *transaction);
}

void ClientTransactions::sendCancel(std::uint64_t key, Transaction& transaction) {
  timerB_.start(transaction.end, key, timing_.timeout());
  start(transaction.flow, companionOf(*transaction.invite, "CANCEL", transaction.invite->to), transaction.cancelReason,
        {}, {});
}

}  // namespace pushlab::sip
