#include "emulators/nodes/packet_core/sgsn/context_transfer.h"

#include <memory>

namespace pushlab::sgsn {

ContextTransfer::ContextTransfer(Node& node, Mobiles& mobiles, PdpContexts& contexts, GtpEndpoint& gtp)
    : node_(node),
      mobiles_(mobiles),
      contexts_(contexts),
      gtp_(gtp),
      forwarding_(node, kForwarding, [this](std::uint64_t teid) { forwardings_.erase(static_cast<Teid>(teid)); }) {
  gtp.serve<gtp::SgsnContextRequest>(std::bind_front(&ContextTransfer::handOver, this));
  gtp.serve<gtp::SgsnContextAcknowledge>(std::bind_front(&ContextTransfer::acknowledged, this));
}

void ContextTransfer::acknowledged(const GtpEndpoint::Exchange& exchange, const gtp::SgsnContextAcknowledge& ack) {
  const auto subscriber = mobiles_.find(mobiles_.ptmsiOf(gprs::holderOfSgsnTeid(exchange.teid)));
  if (!subscriber || !gtp::isAcceptance(ack.cause)) return;
  for (const auto& [nsapi, teid] : ack.dataTeids) {
    const Teid own = gprs::sgsnTeid(*subscriber, nsapi);
    if (forwarding_.duration() == Duration::zero() || mobiles_[*subscriber].isConfirmedByHlr()) break;
    Forwarding& forwarding = forwardings_[own] = {{ack.sgsnUserAddress, teid}};
    forwarding_.start(forwarding.timer, raw(own));
  }
  mobiles_.handedOver(*subscriber);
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
        gtp::SgsnContextAcknowledge ack;
        for (const gtp::PdpContext& handed : response->pdpContexts) {
          ack.dataTeids.emplace_back(handed.nsapi, gprs::sgsnTeid(subscriber, handed.nsapi));
          ack.sgsnUserAddress = node_.self().address;
        }
        gtp_.respond(exchange, response->controlTeid, ack, "the contexts have arrived");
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
  forwardings_.erase(context.teid());
  moveTunnel(PdpContexts::ticketOf(context), handed.qos, done);
}

/// With no answer the tunnel may still end at the old SGSN, so the update goes on without the phone's waiting for it.
void ContextTransfer::moveTunnel(PdpContexts::Ticket ticket, const Qos& qos, const std::function<void()>& done,
                                 unsigned attempt) {
  const PdpContext* context = contexts_.find(ticket);
  if (context == nullptr || context->state != PdpStates::Active) return;
  if (attempt > 1 && mobiles_[context->subscriber].location == LocationStates::HandedOver) return;
  gtp_.request<gtp::UpdatePdpContextResponse>(context->ggsnControl.address, context->ggsnControl.teid,
                                              gtp::UpdatePdpContextRequest{.area = mobiles_.area(),
                                                                           .recovery = gtp_.restartNews(),
                                                                           .dataTeid = context->offeredTeid(),
                                                                           .controlTeid = context->offeredTeid(),
                                                                           .nsapi = context->nsapi,
                                                                           .sgsnControlAddress = node_.self().address,
                                                                           .sgsnUserAddress = node_.self().address,
                                                                           .qos = qos},
                                              "the tunnel must now end at this SGSN", [=, this](const auto* response) {
                                                if (response == nullptr)
                                                  gtp_.retries().later(
                                                      attempt, [=, this] { moveTunnel(ticket, qos, {}, attempt + 1); });
                                                PdpContext* moved = contexts_.find(ticket);
                                                if (response != nullptr && !gtp::isAcceptance(response->cause) &&
                                                    moved != nullptr && moved->state == PdpStates::State::Active)
                                                  contexts_.remove(*moved, "GGSN refuses the move");
                                                if (done) done();
                                              });
}

}  // namespace pushlab::sgsn
