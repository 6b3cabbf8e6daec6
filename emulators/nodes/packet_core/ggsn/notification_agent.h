#pragma once

#include "emulators/nodes/packet_core/ggsn/accounting.h"
#include "emulators/nodes/packet_core/ggsn/activations.h"

namespace pushlab::ggsn {

/// The NA: brings a context up when a proxy asks for one (TR 23.974 7.2.1.4).
class NotificationAgent final : private ActivationListener {
 public:
  NotificationAgent(GtpEndpoint& lab, Contexts& contexts, Activations& activations, Accounting& accounting)
      : lab_(lab), contexts_(contexts), activations_(activations), accounting_(accounting) {
    activations.addListener(*this);
    lab.serve<gtp::NotificationRequest>(std::bind_front(&NotificationAgent::on, this));
  }

 private:
  void on(const GtpEndpoint::Exchange& exchange, const gtp::NotificationRequest& request) {
    const auto respond = [&](gtp::Cause cause, const char* reason) {
      lab_.respond(exchange, Teid{}, gtp::NotificationResponse{cause, request.imsi, request.msisdn}, reason);
    };
    if (request.imsi.empty() || request.apn.empty())
      return respond(gtp::Cause::MandatoryIeMissing, "the IMSI or the APN is missing");
    const Context* context = contexts_.find(request.imsi, request.apn);
    if (context == nullptr && !activations_.admits(exchange.peer(), request.imsi))
      return respond(gtp::Cause::NoResourcesAvailable, kAsksTooOften);
    respond(gtp::Cause::RequestAccepted, "the outcome will follow by RADIUS");
    if (context != nullptr) return accounting_.reportExisting(exchange.peer(), *context);
    activations_.request({request.imsi, request.msisdn, request.apn, exchange.peer(), {}, request.qos});
  }

  void failed(const ContextRequester::Request& request, ContextRequester::Failure failure) override {
    const bool unknown = failure == ContextRequester::Failure::NoContext && activations_.mayEndElsewhere();
    if (!request.client.empty() && !unknown) accounting_.reportFailure(request, failure);
  }

  GtpEndpoint& lab_;
  Contexts& contexts_;
  Activations& activations_;
  Accounting& accounting_;
};

}  // namespace pushlab::ggsn
