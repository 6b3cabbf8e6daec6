#include "emulators/transport/sip/server_transactions.h"

#include "emulators/transport/sip/captions.h"

namespace pushlab::sip {

ServerTransactions::ServerTransactions(IpStack& ip, Timing timing)
    : ip_(ip),
      node_(ip.node()),
      timing_(timing),
      timerG_(node_, "SIP timer G", TimerText::Sort::Guard, {}, std::bind_front(&ServerTransactions::repeat, this)),
      timerH_(node_, "SIP timer H", TimerText::Sort::Transport, {}, std::bind_front(&ServerTransactions::giveUp, this)),
      timerI_(node_, "SIP timer I", TimerText::Sort::Housekeeping, {},
              std::bind_front(&ServerTransactions::abandon, this)),
      timerJ_(node_, "SIP timer J", TimerText::Sort::Housekeeping, {},
              std::bind_front(&ServerTransactions::abandon, this)),
      timerL_(node_, "SIP timer L", TimerText::Sort::Housekeeping, {},
              std::bind_front(&ServerTransactions::abandon, this)) {
  node_.addAudit([this](Audit& audit) {
    std::size_t open = 0;
    transactions_.forEach(
        [&](std::uint64_t, const Transaction& each) { open += each.state == ServerStates::Proceeding ? 1U : 0U; });
    audit.expectNone(open, "SIP requests have had no final response");
  });
}

std::uint64_t ServerTransactions::keyOf(const Flow& flow, const Message& request, std::string_view method) {
  const Via& via = request.vias.front();
  const std::uint64_t sentBy =
      fingerprint(octetsOf(via.host), std::uint64_t{flow.interface} << 16U | via.port.value_or(kPort));
  return fingerprint(octetsOf(via.branch), fingerprint(octetsOf(method), sentBy));
}

bool ServerTransactions::admit(std::uint64_t key, const Flow& flow, const Message& request) {
  Transaction* known = transactions_.find(key);
  if (known == nullptr) {
    Transaction& fresh = transactions_[key] = {.isInvite = request.method == "INVITE", .flow = flow};
    return machine_.take(fresh.state, "request");
  }
  machine_.take(known->state, "request");
  if (known->octets.empty()) {
    node_.note("Repeated request ignored", "the first is still being handled");
  } else if (known->state <= ServerStates::Completed) {
    ip_.sendUdp(known->flow, known->octets, known->caption);
  }
  return false;
}

bool ServerTransactions::lacksResponse(std::uint64_t key) {
  const Transaction* transaction = transactions_.find(key);
  return transaction != nullptr && transaction->octets.empty();
}

void ServerTransactions::respond(std::uint64_t key, const Message& response, const char* reason, Author author) {
  Transaction* transaction = transactions_.find(key);
  if (transaction == nullptr) return;
  const bool wasAccepted = transaction->state == ServerStates::Accepted;
  using Event = EventOf<ServerStates>;
  const Event event = response.status < 200                           ? Event("provisional response")
                      : transaction->isInvite && response.isSuccess() ? Event("2xx to an INVITE")
                                                                      : Event("final response");
  if (!machine_.take(transaction->state, event)) return;
  if (wasAccepted)
    return author == Author::Other ? ip_.sendUdp(transaction->flow, encode(response), transaction->caption) : void();

  transaction->octets = copyOf(encode(response));
  transaction->caption = captionOf(response, reason);
  ip_.sendUdp(transaction->flow, transaction->octets, transaction->caption);
  transaction->caption.retransmission = true;
  if (response.status < 200) return;
  transaction->cancelled = {};
  if (!transaction->isInvite) return timerJ_.start(transaction->end, key, timing_.timeout());
  if (response.isSuccess() && author == Author::Other) return timerL_.start(transaction->end, key, timing_.timeout());
  timerH_.start(transaction->end, key, timing_.timeout());
  timerG_.start(transaction->repeat, key, transaction->wait = timing_.t1);
}

void ServerTransactions::repeat(std::uint64_t key) {
  Transaction& transaction = *transactions_.find(key);
  machine_.take(transaction.state, "timer G");
  ip_.sendUdp(transaction.flow, transaction.octets, transaction.caption);
  timerG_.start(transaction.repeat, key, transaction.wait = timing_.doubled(transaction.wait));
}

void ServerTransactions::giveUp(std::uint64_t key) {
  auto transaction = transactions_.take(key);
  transaction->repeat.stop();
  machine_.take(transaction->state, "no ACK");
  node_.note("No ACK", transaction->caption.message);
  if (transaction->unconfirmed) transaction->unconfirmed();
}

void ServerTransactions::abandon(std::uint64_t key) {
  auto transaction = transactions_.take(key);
  if (!transaction) return;
  transaction->state == ServerStates::Proceeding ? machine_.take(transaction->state, "abandoned")
                                                 : machine_.take(transaction->state, "lingering ends");
}

bool ServerTransactions::absorbAck(std::uint64_t key) {
  Transaction* transaction = transactions_.find(key);
  if (transaction == nullptr || transaction->state == ServerStates::Accepted) return false;
  const bool isFirst = transaction->state == ServerStates::Completed;
  if (machine_.take(transaction->state, "ACK") && isFirst) {
    transaction->repeat.stop();
    timerI_.start(transaction->end, key, timing_.t4);
  }
  return true;
}

void ServerTransactions::confirm(std::uint64_t key) {
  Transaction* transaction = transactions_.find(key);
  if (transaction == nullptr || transaction->state != ServerStates::Accepted || !transaction->repeat.running()) return;
  machine_.take(transaction->state, "ACK");
  transaction->repeat.stop();
  timerL_.start(transaction->end, key, timing_.timeout());
}

void ServerTransactions::cancel(std::uint64_t key) {
  Transaction* transaction = transactions_.find(key);
  if (transaction == nullptr) return;
  if (const auto cancelled = std::exchange(transaction->cancelled, {})) cancelled();
}

void ServerTransactions::onCancel(std::uint64_t key, std::function<void()> cancelled) {
  Transaction* transaction = transactions_.find(key);
  if (transaction != nullptr && transaction->state == ServerStates::Proceeding)
    transaction->cancelled = std::move(cancelled);
}

void ServerTransactions::onNoAck(std::uint64_t key, std::function<void()> unconfirmed) {
  if (Transaction* transaction = transactions_.find(key)) transaction->unconfirmed = std::move(unconfirmed);
}

}  // namespace pushlab::sip
