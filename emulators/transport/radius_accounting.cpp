#include "emulators/transport/radius_accounting.h"

namespace pushlab {
namespace {

const char* nameOf(radius::StatusType status) {
  switch (status) {
    case radius::StatusType::Start: return "Accounting-Request (Start)";
    case radius::StatusType::Stop: return "Accounting-Request (Stop)";
    case radius::StatusType::Failed: return "Accounting-Request (Failed)";
    case radius::StatusType::AccountingOn: return "Accounting-Request (On)";
    default: return radius::AccountingRequest::kName;
  }
}

}  // namespace

RadiusClient::RadiusClient(IpStack& ip, std::function<void(const Subject&)> onSettled)
    : ip_(ip),
      secret_(ip.node().live(kRadiusSecret)),
      numbers_(ip.node(), 0x100, ip.bindUdpBlock(std::bind_front(&RadiusClient::receive, this))),
      requests_(ip, {.timer = kTimer, .attempts = ip.node().live(kAttempts), .longestWait = std::chrono::seconds(16)}),
      onSettled_(std::move(onSettled)) {}

void RadiusClient::send(IpAddress server, radius::AccountingRequest request, const char* reason) {
  const auto number = numbers_.next();
  request.identifier = static_cast<std::uint8_t>(number.id);
  if (request.nasAddress.empty()) request.nasAddress = ip_.node().self().address;
  const Subject subject = subjectOf(server, request);
  const auto slot = outstanding_.ensure(subject);
  if (const std::uint64_t older = std::exchange(*outstanding_.at(slot), number.key())) requests_.cancel(older);
  requests_.send(
      number.key(), ip_.flowTo({server, radius::kAccountingPort}, number.port), radius::encode(request, secret_),
      {nameOf(request.status), reason, Protocol::Radius},
      [this, slot](const radius::AccountingResponse*) {
        const Subject settled = outstanding_.keyAt(slot);
        outstanding_.erase(settled);
        if (onSettled_) onSettled_(settled);
      },
      // A late word of a failure would be taken for that of a newer attempt.
      request.status == radius::StatusType::Failed ? Persists::No : Persists::Yes);
}

void RadiusClient::receive(const Flow& flow, ByteView octets) {
  const std::uint64_t key = RequestNumbers::Number{flow.local.port, radius::identifierOf(octets).value_or(0)}.key();
  const auto* request = requests_.find(key, flow.remote.address);
  if (request == nullptr) return ip_.node().note("Response discarded", "no request awaits it");
  const auto response = radius::decodeResponse(octets, radius::authenticatorOf(request->octets), secret_);
  if (!response) return ip_.node().discard(response.error());
  requests_.complete(key, &*response);
}

RadiusServer::RadiusServer(IpStack& ip, Handler handler)
    : node_(ip.node()), secret_(node_.live(kRadiusSecret)), handler_(std::move(handler)), responses_(ip) {
  ip.bindUdp(radius::kAccountingPort, std::bind_front(&RadiusServer::receive, this));
}

void RadiusServer::receive(const Flow& flow, ByteView octets) {
  const auto request = radius::decodeRequest(octets, secret_);
  if (!request) return node_.discard(request.error());
  const radius::Authenticator authenticator = radius::authenticatorOf(octets);
  const std::uint64_t key = flow.fingerprint(authenticator);
  if (!responses_.admit(key, flow)) return;
  responses_.respond(key, flow, radius::encode(radius::AccountingResponse{request->identifier}, authenticator, secret_),
                     {radius::AccountingResponse::kName, "the record has been taken", Protocol::Radius});
  if (const char* reason = node_.plan().isOutside(flow.remote.address) ? nullptr : outdated(*request))
    return node_.note("Record ignored", reason);
  handler_(*request);
}

const char* RadiusServer::outdated(const radius::AccountingRequest& request) {
  const std::uint64_t session =
      fingerprint(octetsOf(request.sessionId), request.nasAddress.low() ^ request.framedAddress.low());
  if (request.status == radius::StatusType::Stop) responses_.remember(session);
  // Only the lab's own GGSNs are known to number their sessions in order.
  if (request.status == radius::StatusType::AccountingOn && !node_.plan().isOutside(request.nasAddress))
    restarts_[request.nasAddress] = request.sessionId;
  if (request.status != radius::StatusType::Start) return nullptr;
  if (responses_.remembers(session)) return "its session has stopped already";
  const std::string* restart = restarts_.empty() ? nullptr : restarts_.find(request.nasAddress);
  return restart != nullptr && request.sessionId < *restart ? "its session began before the GGSN restarted" : nullptr;
}

}  // namespace pushlab
