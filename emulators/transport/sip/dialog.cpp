#include "emulators/transport/sip/dialog.h"

#include <algorithm>

namespace pushlab::sip {

Dialog Dialog::asClient(const Flow& flow, const Message& request) {
  return {flow,           request.callId,     request.from, request.to, request.contact, request.requestUri,
          request.routes, request.cseq.number};
}

Dialog Dialog::asServer(const Flow& flow, const Message& request, std::string tag, std::string contact) {
  Dialog dialog{.flow = flow,
                .callId = request.callId,
                .local = {request.to.uri, std::move(tag)},
                .remote = request.from,
                .contact = std::move(contact),
                .target = request.contact.empty() ? request.from.uri : request.contact,
                .routes = request.recordRoutes,
                .remoteSequence = request.cseq.number};
  dialog.aim();
  return dialog;
}

void Dialog::establish(const Message& message) {
  if (isEstablished()) return;
  remote.tag = message.isRequest() ? message.from.tag : message.to.tag;
  routes = message.recordRoutes;
  if (!message.isRequest()) std::ranges::reverse(routes);
  if (!message.contact.empty()) target = message.contact;
  aim();
}

/// A first hop that is given by name stays the one by which the dialog was set up.
void Dialog::aim() {
  const auto hop = endpointOf(routes.empty() ? target : routes.front());
  if (hop && hop->address.isV4() == flow.local.address.isV4()) flow.remote = *hop;
}

Message Dialog::request(const char* method) {
  const std::string_view name = method;
  if (name != "ACK") ++localSequence;
  return {.method = method,
          .requestUri = target,
          .from = local,
          .to = remote,
          .callId = callId,
          .cseq = {localSequence, method},
          .contact = name == "ACK" || name == "BYE" ? "" : contact,
          .routes = routes};
}

Message Dialog::response(const Message& request, unsigned status) const {
  Message message = makeResponse(request, status);
  message.to.tag = local.tag;
  if (status >= 300) return message;
  message.contact = contact;
  message.recordRoutes = request.recordRoutes;
  return message;
}

bool Dialog::admit(const Message& request) {
  if (remoteSequence && request.cseq.number <= *remoteSequence) return false;
  remoteSequence = request.cseq.number;
  if (!request.contact.empty() && request.contact != target) {
    target = request.contact;
    aim();
  }
  return true;
}

std::uint64_t dialogKey(const Flow& flow, std::string_view callId, std::string_view localTag) {
  return fingerprint(octetsOf(callId), fingerprint(octetsOf(localTag), flow.interface));
}

}  // namespace pushlab::sip
