#include "emulators/nodes/packet_core/ggsn/activations.h"

namespace pushlab::ggsn {

using Failure = ContextRequester::Failure;

Activations::Activations(Node& node, MapService& map, GtpEndpoint& gtp, Contexts& contexts, Addresses& addresses)
    : addresses_(addresses),
      requester_(node, map, gtp, std::bind_front(&Activations::failed, this)),
      absences_(node, map,
                [this](Imsi imsi) {
                  for (ActivationListener* listener : listeners_) listener->present(imsi);
                }),
      limit_(node, kLimit, "refused_activations"),
      mayEndElsewhere_(std::ranges::count(node.plan().nodes, node.plan()[node.id()].kind, &NodePlan::kind) > 1) {
  contexts.addListener(*this);
}

void Activations::request(ContextRequester::Request request) {
  if (const Lease* lease = addresses_.leaseOf(request.imsi, request.apn)) {
    request.address = pdpAddressOf(lease->address);
    addresses_.pin(request.imsi, true);
  }
  if (mayEndElsewhere_ && !request.client.empty()) return requester_.requestAfresh(std::move(request));
  requester_.request(std::move(request));
}

void Activations::succeeded(Imsi imsi, IpAddress address) {
  requester_.fulfilled(imsi);
  absences_.clear(imsi);
  addresses_.pin(imsi, false);
  for (ActivationListener* listener : listeners_) listener->succeeded(imsi, address);
}

void Activations::failed(const ContextRequester::Request& request, Failure failure) {
  addresses_.pin(request.imsi, false);
  for (ActivationListener* listener : listeners_) listener->failed(request, failure);
}

gtp::Cause causeOf(Failure failure) {
  switch (failure) {
    case Failure::UnknownUser: return gtp::Cause::ImsiNotKnown;
    case Failure::Detached: return gtp::Cause::MsGprsDetached;
    case Failure::NoContext:
    case Failure::NotResponding: return gtp::Cause::MsNotGprsRespondingRejection;
    case Failure::Refused: return gtp::Cause::MsRefusesRejection;
    case Failure::NetworkRefuses: return gtp::Cause::ServiceNotSupported;
    case Failure::NoAddress: return gtp::Cause::AllDynamicAddressesOccupied;
    case Failure::NetworkFailure: break;
  }
  return gtp::Cause::SystemFailure;
}

}  // namespace pushlab::ggsn
