#include "emulators/transport/sip/calls.h"

#include <array>

#include "emulators/codecs/sip/sdp.h"

namespace pushlab::sip {

Calls::Calls(SipEndpoint& sip, Listener& listener, const char* table) : sip_(sip), listener_(listener) {
  sip.addClaimant(std::bind_front(&Calls::claim, this));
  sip.node().addTable(table, {"Call-ID", "From here", "With", "State"}, [this](StateWriter& out) {
    calls_.visitWhile([&](Id, const Call& call) {
      return out.addForAll([&]() -> StateTable::Row {
        return {call.dialog.callId, call.dialog.local.uri, call.dialog.remote.uri, call.state.name()};
      });
    });
  });
  sip.node().addAudit([this](Audit& audit) {
    std::size_t open = 0;
    calls_.forEach([&](Id, const Call& call) { open += call.state != SessionStates::Established ? 1U : 0U; });
    audit.expectNone(open, "SIP sessions are half set up");
  });
}

Calls::Id Calls::invite(const Flow& flow, Message request, const char* reason) {
  request.method = "INVITE";
  request.callId = sip_.newToken();
  request.from.tag = sip_.newToken();
  if (request.contact.empty()) request.contact = sip_.contact(flow);
  if (request.contentType.empty() && !request.body.empty()) request.contentType = sdp::kContentType;
  const Id id = dialogKey(flow, request.callId, request.from.tag);
  Call& call = calls_[id] = {.dialog = Dialog::asClient(flow, request)};
  machine_.take(call.state, "invite");
  call.ticket = sip_.request(flow, std::move(request), reason, std::bind_front(&Calls::answered, this, id),
                             std::bind_front(&Calls::progressed, this, id));
  return id;
}

void Calls::progressed(Id id, const Message& response) {
  const Call* call = calls_.find(id);
  if (call == nullptr) return;
  if (response.isSuccess()) return sip_.acknowledge(call->dialog.flow, call->message, "the 2xx has come again", true);
  if (response.status == 180 && call->parting == nullptr) listener_.ringing(id);
}

void Calls::answered(Id id, const Message* response) {
  Call* call = calls_.find(id);
  if (call == nullptr) return;
  if (response == nullptr || !response->isSuccess())
    return end(id, "not accepted", response != nullptr ? response->status : 408);
  machine_.take(call->state, "2xx");
  call->dialog.establish(*response);
  call->message = call->dialog.request("ACK");
  sip_.acknowledge(call->dialog.flow, call->message, "the answer has arrived, so the session is set up");
  call->parting != nullptr ? sendBye(id, call->parting) : listener_.established(id, *response);
}

bool Calls::claim(const SipEndpoint::Exchange& exchange, const Message& request) {
  if (request.to.tag.empty())
    return request.method == "INVITE" && listener_.looksAtEachInvite() && receiveInvite(exchange, request);
  const Id id = dialogKey(exchange.flow, request.callId, request.to.tag);
  Call* call = calls_.find(id);
  if (call == nullptr) return false;
  if (request.method == "ACK") {
    receiveAck(id, *call, request);
  } else if (!call->dialog.admit(request)) {
    sip_.respond(exchange, request, 500, "a later request has overtaken it");
  } else if (request.method != "BYE") {
    sip_.respond(exchange, request, request.method == "INVITE" ? 488 : 405, "the session cannot be changed");
  } else {
    sip_.respond(exchange, request, 200, "the session is over");
    if (call->state == SessionStates::Inviting) sip_.abandon(call->ticket);
    if (call->state == SessionStates::Accepted) sip_.confirm(call->exchange);
    if (call->state == SessionStates::Offered)
      sip_.respond(call->exchange, call->dialog.response(call->message, 487), "the caller has hung up");
    listener_.tookBye(id, request);
    end(id, "BYE", 200);
  }
  return true;
}

bool Calls::receiveInvite(const SipEndpoint::Exchange& exchange, const Message& request) {
  Dialog dialog = Dialog::asServer(exchange.flow, request, sip_.newToken(), sip_.contact(exchange.flow));
  const Id id = dialogKey(exchange.flow, dialog.callId, dialog.local.tag);
  Call& call = calls_[id] = {.dialog = std::move(dialog), .exchange = exchange, .message = request};
  machine_.take(call.state, "INVITE");
  if (!listener_.invited(id, exchange.flow, request)) {
    machine_.take(calls_.take(id)->state, "decline");
    return false;
  }
  sip_.onCancel(exchange, [this, id] {
    reject(id, 487, "the caller has cancelled");
    listener_.ended(id, 487);
  });
  return true;
}

void Calls::receiveAck(Id id, Call& call, const Message& ack) {
  const bool isFirst = call.state == SessionStates::Accepted;
  if (!machine_.take(call.state, "ACK") || !isFirst) return;
  sip_.confirm(call.exchange);
  call.parting != nullptr ? sendBye(id, call.parting) : listener_.established(id, ack);
}

Calls::Call* Calls::offered(Id id, std::string contact) {
  Call* call = calls_.find(id);
  if (call == nullptr || call->state != SessionStates::Offered) return nullptr;
  if (!contact.empty()) call->dialog.contact = std::move(contact);
  return call;
}

void Calls::ring(Id id, const char* reason, std::string contact) {
  if (const Call* call = offered(id, std::move(contact)))
    sip_.respond(call->exchange, call->dialog.response(call->message, 180), reason);
}

void Calls::accept(Id id, std::string sdp, const char* reason, std::string contact) {
  Call* call = offered(id, std::move(contact));
  if (call == nullptr) return;
  machine_.take(call->state, "accept");
  Message response = call->dialog.response(call->message, 200);
  response.contentType = sdp::kContentType;
  response.body = std::move(sdp);
  sip_.respond(call->exchange, response, reason);
  // RFC 3261 13.3.1.4.
  sip_.onNoAck(call->exchange, [this, id] {
    const Call* unconfirmed = calls_.find(id);
    if (unconfirmed == nullptr) return;
    const bool isWanted = unconfirmed->parting == nullptr;
    sendBye(id, "the caller has never acknowledged the answer");
    if (isWanted) listener_.ended(id, 408);
  });
}

void Calls::reject(Id id, unsigned status, const char* reason) {
  Call* call = offered(id);
  if (call == nullptr) return;
  machine_.take(call->state, "decline");
  sip_.respond(call->exchange, call->dialog.response(call->message, status), reason);
  calls_.erase(id);
}

/// The callee may not send BYE before the ACK (RFC 3261 15).
void Calls::hangUp(Id id, const char* reason) {
  Call* call = calls_.find(id);
  if (call == nullptr) return;
  call->parting = reason;
  switch (call->state) {
    case SessionStates::Inviting: return sip_.cancel(call->ticket, reason);
    case SessionStates::Offered: return reject(id, 603, reason);
    case SessionStates::None:
    case SessionStates::Accepted: return;
    case SessionStates::Established: return sendBye(id, reason);
  }
}

void Calls::sendBye(Id id, const char* reason) { hangUpWith(id, {}, {}, reason); }

void Calls::hangUpWith(Id id, std::string_view contentType, std::string body, const char* reason) {
  auto call = calls_.take(id);
  machine_.take(call->state, "hang up");
  Message bye = call->dialog.request("BYE");
  bye.contentType = contentType;
  bye.body = std::move(body);
  sip_.request(call->dialog.flow, std::move(bye), reason, {});
}

void Calls::drop(Id id) {
  const auto call = calls_.take(id);
  if (!call) return;
  machine_.takeFrom(call->state, "address lost");
  sip_.abandon(call->ticket);
  sip_.abandon(call->exchange);
}

void Calls::end(Id id, EventOf<SessionStates> event, unsigned status) {
  machine_.take(calls_[id].state, event);
  if (calls_.take(id)->parting == nullptr) listener_.ended(id, status);
}

}  // namespace pushlab::sip
