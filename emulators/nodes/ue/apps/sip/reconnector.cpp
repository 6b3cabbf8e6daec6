#include "emulators/nodes/ue/apps/sip/reconnector.h"

#include "emulators/nodes/common/packet_core/gprs.h"

namespace pushlab::ue {
namespace {

/// A crowd that asked for ever would never let a run come to rest.
constexpr std::uint8_t kMostReconnections = 8;

}  // namespace

Reconnector::Reconnector(PacketAccess& access, SipAccounts& accounts)
    : access_(access),
      accounts_(accounts),
      pause_(access.ip().node(), kPause, gprs::forSubscriber(this, &Reconnector::ask)) {
  access.addListener(*this);
}

void Reconnector::contextUp(SubscriberId subscriber) {
  if (const auto attempt = attempts_.take(subscriber)) machine_.takeFrom(attempt->state, "connection is up");
}

void Reconnector::contextDown(SubscriberId subscriber) {
  if (pause_.duration() == Duration::zero() || !accounts_.wantsConnection(subscriber)) return;
  Attempt& attempt = attempts_[subscriber];
  if (attempt.state == ReconnectionStates::Pausing) return;
  machine_.take(attempt.state, "no connection");
  pause_.start(attempt.timer, raw(subscriber), pause_.duration() * (1 << attempt.pauses++));
}

void Reconnector::ask(SubscriberId subscriber) {
  Attempt& attempt = attempts_[subscriber];
  if (attempt.pauses > kMostReconnections || !accounts_.wantsConnection(subscriber)) {
    machine_.takeFrom(attempts_.take(subscriber)->state, "not tried");
    return;
  }
  machine_.take(attempt.state, "pause ends");
  if (!access_.open(subscriber, PacketAccess::Purpose::Keep)) contextDown(subscriber);
}

}  // namespace pushlab::ue
