#pragma once

#include "emulators/nodes/lte/mme/service_requests.h"

namespace pushlab::mme {

/// The tracking area update (TS 24.301 5.5.3), by which a new Data Off status reaches every P-GW of the phone
/// (Data Off study 6.2.1.2, 6.4.1).
class AreaUpdates {
 public:
  AreaUpdates(Contexts& contexts, S1Links& links, Sessions& sessions, Releases& releases, ServiceRequests& service);

  void update(SubscriberId subscriber, const nas::Emm& request);
  /// Tells each P-GW whose knowledge is out of date, and accepts the update once none is left. A connection has one
  /// report under way at most, so that an older status cannot overtake a newer.
  void advance(SubscriberId subscriber);

 private:
  void report(SubscriberId subscriber, Connection& connection);
  void reported(SubscriberId subscriber, Connection& connection, const gtpv2::Message* response);
  void accept(SubscriberId subscriber, Context& context);

  Contexts& contexts_;
  S1Links& links_;
  Sessions& sessions_;
  Releases& releases_;
  ServiceRequests& service_;
};

}  // namespace pushlab::mme
