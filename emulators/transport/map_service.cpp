#include "emulators/transport/map_service.h"

namespace pushlab {
namespace {

std::expected<ByteView, map::Error> outcomeOf(const std::optional<tcap::Component>& component) {
  if (component) {
    if (const auto* result = std::get_if<tcap::ReturnResult>(&*component)) return result->parameter;
    if (const auto* error = std::get_if<tcap::ReturnError>(&*component)) {
      return std::unexpected(map::decodeError(error->code, error->parameter).value_or(map::Error{}));
    }
  }
  return std::unexpected(map::Error{});
}

}  // namespace

MapService::MapService(IpStack& ip, sccp::Subsystem subsystem)
    : node_(ip.node()),
      sccp_(ip, subsystem, std::bind_front(&MapService::receive, this)),
      timer_(node_, kTimer, std::bind_front(&MapService::expire, this)),
      longTimer_(node_, kLongTimer, std::bind_front(&MapService::expire, this)),
      // A range for each node keeps transactions apart for someone who reads a capture.
      lastTransaction_(((raw(node_.id()) + 1U) << 24U) + node_.firstNumber(1U << 23U)) {
  node_.addAudit([this](Audit& audit) { audit.expectNone(transactions_.size(), "TCAP transactions are open"); });
}

std::uint32_t MapService::await(map::Operation operation, Completion complete, Imsi subject) {
  Transaction& transaction = transactions_[++lastTransaction_] = {std::move(complete), subject};
  (operation == map::Operation::MtForwardSm ? longTimer_ : timer_).start(transaction.timer, lastTransaction_);
  return lastTransaction_;
}

void MapService::complete(std::uint32_t transaction, const RawOutcome& outcome) {
  const Completion completion = std::move(transactions_.find(transaction)->complete);
  transactions_.erase(transaction);
  completion(outcome);
}

void MapService::expire(std::uint64_t transaction) {
  node_.setback("No response", "the MAP operation has timed out");
  complete(static_cast<std::uint32_t>(transaction), std::unexpected(map::Error{}));
}

void MapService::answer(const Invocation& invocation, const tcap::Component& component, const Caption& caption) {
  tcap::Message message{.type = invocation.within ? tcap::Type::Continue : tcap::Type::End,
                        .originatingId = invocation.within.value_or(0),
                        .destinationId = invocation.peerTransaction,
                        .component = component};
  if (invocation.context) message.dialogue = {tcap::DialogueKind::Accepted, *invocation.context};
  sccp_.send(invocation.peer, tcap::encode(message), caption);
}

void MapService::refuse(const Invocation& invocation, const map::Error& error, const char* reason) {
  answer(invocation, tcap::ReturnError{invocation.invokeId, raw(error.code), map::encode(error)},
         {"MAP Error", reason, Protocol::Map});
}

void MapService::reject(const Invocation& invocation, tcap::Problem problem) {
  answer(invocation, tcap::Reject{invocation.invokeId, problem},
         {"TCAP Reject", "the operation is unknown here, or could not be decoded", Protocol::Map});
}

void MapService::receive(const sccp::Address& sender, ByteView octets) {
  const auto message = tcap::decode(octets);
  if (!message) return node_.discard(message.error());
  const auto* invoke = message->component ? std::get_if<tcap::Invoke>(&*message->component) : nullptr;
  Invocation invocation{.peer = sender, .peerTransaction = message->originatingId};
  const auto abort = [&](tcap::AbortCause cause, const char* reason) {
    sccp_.send(sender,
               tcap::encode({.type = tcap::Type::Abort, .destinationId = message->originatingId, .abortCause = cause}),
               {"TCAP Abort", reason, Protocol::Map});
  };

  if (message->type == tcap::Type::Begin) {
    if (invoke == nullptr) return abort(tcap::AbortCause::IncorrectTransactionPortion, "the dialogue invokes nothing");
    if (message->dialogue) invocation.context = message->dialogue->context;
    return dispatch(invocation, *invoke);
  }
  const Transaction* transaction = transactions_.find(message->destinationId);
  const bool continues = message->type == tcap::Type::Continue;
  if (transaction == nullptr) {
    if (continues) return abort(tcap::AbortCause::UnrecognisedTransactionId, "the transaction has already ended");
    return node_.note("Response discarded", "the transaction has already ended");
  }
  if (continues && invoke != nullptr) {
    invocation.within = message->destinationId;
    invocation.subject = transaction->subject;
    return dispatch(invocation, *invoke);
  }
  if (!continues || message->component) complete(message->destinationId, outcomeOf(message->component));
}

void MapService::dispatch(Invocation invocation, const tcap::Invoke& invoke) {
  invocation.invokeId = invoke.invokeId;
  invocation.operation = invoke.operation;
  for (const auto& [operation, handle] : handlers_) {
    if (raw(operation) == invoke.operation) return handle(invocation, invoke.parameter);
  }
  reject(invocation, tcap::Problem::UnrecognisedOperation);
}

}  // namespace pushlab
