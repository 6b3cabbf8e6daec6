#include "emulators/nodes/push/proxy/reaching/push_requester.h"

namespace pushlab::proxy {

namespace {

Obstacle obstacleOf(gtp::Cause cause) {
  switch (cause) {
    case gtp::Cause::NonExistent:
    case gtp::Cause::ImsiNotKnown: return Obstacle::UnknownUser;
    case gtp::Cause::ApnAccessDenied: return Obstacle::Barred;
    case gtp::Cause::MsRefusesRejection: return Obstacle::Refused;
    case gtp::Cause::MsGprsDetached:
    case gtp::Cause::MsNotGprsRespondingRejection: return Obstacle::Absent;
    case gtp::Cause::AllDynamicAddressesOccupied: return Obstacle::NoAddress;
    case gtp::Cause::NoResourcesAvailable:
    case gtp::Cause::ServiceNotSupported: return Obstacle::NetworkRefuses;
    default: return Obstacle::NetworkFailure;
  }
}

}  // namespace

void PushRequester::ask(IpAddress ggsn, Msisdn user) {
  lab_.request<gtp::PushConfirm>(ggsn, Teid{}, gtp::PushRequest{apn_, user_records::nameOf(user)},
                                 "there is a push, and only the network knows the user's address",
                                 [this, user](const gtp::PushConfirm* confirm) { answered(user, confirm); });
}

void PushRequester::answered(Msisdn user, const gtp::PushConfirm* confirm) {
  if (const auto next = rota_.after(user, confirm == nullptr)) return ask(next->ggsn, user);
  if (confirm != nullptr && !confirm->address.address.empty()) return locator_.found(user, confirm->address.address);
  const Obstacle obstacle = confirm != nullptr ? obstacleOf(confirm->cause) : Obstacle::NetworkFailure;
  const AddressCache::Binding* stale = cache_.find(user);
  if (stale != nullptr && obstacle != Obstacle::NetworkFailure) cache_.release(user, stale->address);
  locator_.fail(user, obstacle);
}

}  // namespace pushlab::proxy
