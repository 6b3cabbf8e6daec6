#include "emulators/nodes/packet_core/sgsn/context_transfer.h"

#include <memory>

namespace pushlab::sgsn {

ContextTransfer::ContextTransfer(Node& node, Mobiles& mobiles, PdpContexts& contexts, GtpEndpoint& gtp)
    : node_(node), mobiles_(mobiles), contexts_(contexts), gtp_(gtp) {
  gtp.serve<gtp::SgsnContextRequest>(std::bind_front(&ContextTransfer::handOver, this));
  gtp.serve<gtp::SgsnContextAcknowledge>([this](const auto& exchange, const gtp::SgsnContextAcknowledge& ack) {
    const auto subscriber = mobiles_.find(mobiles_.ptmsiOf(gprs::holderOfSgsnTeid(exchange.teid)));
    if (subscriber && gtp::isAcceptance(ack.cause)) mobiles_.handedOver(*subscriber);
  });
}

void ContextTransfer::handOver(const GtpEndpoint::Exchange& exchange, const gtp::SgsnContextRequest& request) {
  const auto ptmsi = request.tlli ? ptmsiOf(*request.tlli) : request.ptmsi;
  const auto subscriber = ptmsi ? mobiles_.find(*ptmsi) : mobiles_.find(request.imsi);
  if (!subscriber || !mobiles_[*subscriber].attached()) {
    return gtp_.respond(exchange, request.controlTeid, gtp::SgsnContextResponse{gtp::Cause::ImsiNotKnown},
                        "no such phone is attached here");
  }
  gtp::SgsnContextResponse response{.imsi = node_.subscribers().imsi(*subscriber),
                                    .controlTeid = gprs::sgsnTeid(*subscriber, Nsapi{}),
                                    .sgsnControlAddress = node_.self().address};
  for (const PdpContext* context : contexts_.of(*subscriber)) {
    if (context->state != PdpStates::Active) continue;
    response.pdpContexts.push_back({.nsapi = context->nsapi,
                                    .sapi = raw(context->sapi),
                                    .ggsnControlTeid = context->ggsnControl.teid,
                                    .ggsnDataTeid = context->ggsnUser.teid,
                                    .address = pdpAddressOf(context->address),
                                    .ggsnControlAddress = context->ggsnControl.address,
                                    .ggsnUserAddress = context->ggsnUser.address,
                                    .apn = context->apn,
                                    .transaction = context->transaction});
  }
  mobiles_.givenOut(*subscriber);
  gtp_.respond(exchange, request.controlTeid, response, "these are the phone's identity and contexts");
}

void ContextTransfer::fetch(SubscriberId subscriber, Tlli tlli, const RoutingArea& oldArea,
                            const std::function<bool()>& wanted, const Completion& done) {
  const auto oldSgsn = node_.plan().findSgsn(oldArea);
  if (!oldSgsn) return done(false);
  gtp_.requestAndAcknowledge<gtp::SgsnContextResponse>(
      oldSgsn->address,
      gtp::SgsnContextRequest{.area = oldArea,
                              .tlli = tlli,
                              .controlTeid = gprs::sgsnTeid(subscriber, Nsapi{}),
                              .sgsnControlAddress = node_.self().address},
      "the phone comes from that SGSN's routing area",
      [this, subscriber, wanted, done](const GtpEndpoint::Exchange& exchange,
                                       const gtp::SgsnContextResponse* response) {
        if (!wanted() || response == nullptr || !gtp::isAcceptance(response->cause) ||
            response->imsi != node_.subscribers().imsi(subscriber)) {
          return done(false);
        }
        gtp_.respond(exchange, response->controlTeid, gtp::SgsnContextAcknowledge{}, "the contexts have arrived");
        // One count stands for this function, so that the end comes once even with no context.
        const auto remaining = std::make_shared<std::size_t>(response->pdpContexts.size() + 1);
        const auto countDown = [remaining, done] {
          if (--*remaining == 0) done(true);
        };
        for (const gtp::PdpContext& handed : response->pdpContexts) adopt(subscriber, handed, countDown);
        countDown();
      });
}

void ContextTransfer::adopt(SubscriberId subscriber, const gtp::PdpContext& handed, const std::function<void()>& done) {
  // A primary context has the lower NSAPI, and so comes first.
  const bool isSecondary = std::ranges::any_of(contexts_.of(subscriber), [&](const PdpContext* other) {
    return other->nsapi != handed.nsapi && other->address == handed.address.address;
  });
  const PdpContext& context = contexts_.add({.subscriber = subscriber,
                                             .nsapi = handed.nsapi,
                                             .sapi = llc::Sapi{handed.sapi},
                                             .transaction = handed.transaction,
                                             .isSecondary = isSecondary,
                                             .apn = handed.apn,
                                             .address = handed.address.address,
                                             .ggsnControl = {handed.ggsnControlAddress, handed.ggsnControlTeid},
                                             .ggsnUser = {handed.ggsnUserAddress, handed.ggsnDataTeid}},
                                            "handed over");
  // If the GGSN has lost the context, its Error Indication will say so with the first packet.
  gtp_.request<gtp::UpdatePdpContextResponse>(handed.ggsnControlAddress, handed.ggsnControlTeid,
                                              gtp::UpdatePdpContextRequest{.area = mobiles_.area(),
                                                                           .recovery = gtp_.restartNews(),
                                                                           .dataTeid = context.teid(),
                                                                           .controlTeid = context.teid(),
                                                                           .nsapi = handed.nsapi,
                                                                           .sgsnControlAddress = node_.self().address,
                                                                           .sgsnUserAddress = node_.self().address,
                                                                           .qos = handed.qos},
                                              "the tunnel must now end at this SGSN",
                                              [done](const auto* /*response*/) { done(); });
}

}  // namespace pushlab::sgsn
