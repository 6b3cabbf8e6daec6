#pragma once

#include "emulators/nodes/ggsn/accounting.h"

namespace pushlab::ggsn {

/// The NA: brings a context up when a proxy asks for one (TR 23.974 7.2.1.4).
class NotificationAgent final : public ContextListener {
 public:
  NotificationAgent(Node& node, MapService& map, GtpEndpoint& gtp, GtpEndpoint& lab, Contexts& contexts,
                    Accounting& accounting)
      : lab_(lab),
        contexts_(contexts),
        accounting_(accounting),
        requester_(node, map, gtp, std::bind_front(&Accounting::reportFailure, &accounting)) {
    lab.serve<gtp::NotificationRequest>(std::bind_front(&NotificationAgent::on, this));
  }

  void activated(const Context& context) override { requester_.fulfilled(context.imsi); }
  void ended(const Context& context, EndCause /*cause*/) override {
    requester_.remember(context.imsi, context.sgsnControl.address);
  }

 private:
  void on(const GtpEndpoint::Exchange& exchange, const gtp::NotificationRequest& request) {
    const bool complete = !request.imsi.empty() && !request.apn.empty();
    lab_.respond(exchange, Teid{},
                 gtp::NotificationResponse{complete ? gtp::Cause::RequestAccepted : gtp::Cause::MandatoryIeMissing,
                                           request.imsi, request.msisdn},
                 complete ? "the outcome will follow by RADIUS" : "the IMSI or the APN is missing");
    if (!complete) return;
    if (const Context* context = contexts_.find(request.imsi, request.apn)) {
      return accounting_.reportExisting(exchange.peer(), *context);
    }
    requester_.request({request.imsi, request.msisdn, request.apn, exchange.peer()});
  }

  GtpEndpoint& lab_;
  Contexts& contexts_;
  Accounting& accounting_;
  ContextRequester requester_;
};

}  // namespace pushlab::ggsn
