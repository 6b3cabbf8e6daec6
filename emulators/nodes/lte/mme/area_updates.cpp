#include "emulators/nodes/lte/mme/area_updates.h"

#include "emulators/nodes/common/packet_core/data_off_rules.h"

namespace pushlab::mme {

AreaUpdates::AreaUpdates(Contexts& contexts, S1Links& links, Sessions& sessions, Releases& releases,
                         ServiceRequests& service)
    : contexts_(contexts), links_(links), sessions_(sessions), releases_(releases), service_(service) {
  releases.onReleased(std::bind_front(&AreaUpdates::advance, this));
}

void AreaUpdates::update(SubscriberId subscriber, const nas::Emm& request) {
  Context& context = contexts_[subscriber];
  const auto isKept = [&](eps::Ebi bearer) {
    return !request.bearers || (*request.bearers)[raw(bearer)] ||
           context.connection(bearer)->state != PdnStates::Active;
  };
  const std::vector<eps::Ebi> bearers = context.bearersUp();
  if (std::ranges::none_of(bearers, isKept)) {
    constexpr const char* kReason = "the phone and the MME have no connection in common";
    links_.send(subscriber, nas::Emm{.type = nas::EmmType::UpdateReject, .cause = nas::EmmCause::NoBearerActivated},
                kReason);
    releases_.forget(subscriber, "no connection left", kReason);
    return links_.release(subscriber, s1ap::Cause::Detach, "the phone is detached");
  }
  for (const eps::Ebi bearer : bearers) {
    if (!isKept(bearer)) releases_.drop(subscriber, *context.connection(bearer));
  }
  const std::optional<bool> dataOff = contexts_.heed(request.dataOff);
  Contexts::Machines& machines = contexts_.machines();
  if (dataOff) follow(machines.dataOff, std::exchange(context.dataOff, dataOff) == true, *dataOff);
  request.active ? machines.update.take(context.update, "request with the active flag")
                 : machines.update.take(context.update, "request");
  advance(subscriber);
}

void AreaUpdates::advance(SubscriberId subscriber) {
  Context& context = contexts_[subscriber];
  bool isSettled = true;
  for (Connection& connection : context.connections) {
    if (connection.isUp() && !connection.isReporting() && connection.dataOff != context.dataOff)
      report(subscriber, connection);
    isSettled &= !connection.isReporting();
  }
  if (isSettled && context.update != AreaUpdateStates::None) accept(subscriber, context);
}

void AreaUpdates::report(SubscriberId subscriber, Connection& connection) {
  connection.dataOff = contexts_[subscriber].dataOff;
  contexts_.machines().report.take(connection.report, "status has changed");
  sessions_.modify(subscriber, connection, {.options = {connection.dataOff}},
                   connection.dataOff == true ? "the user has switched data off" : "the user has switched data on",
                   std::bind_front(&AreaUpdates::reported, this, subscriber));
}

void AreaUpdates::reported(SubscriberId subscriber, Connection& connection, const gtpv2::Message* response) {
  if (response == nullptr || !response->isAcceptance()) {
    return releases_.release(subscriber, connection, nas::EsmCause::ReactivationRequested,
                             "the P-GW has not confirmed the Data Off status");
  }
  connection.supportsDataOff = response->options.supportsDataOff;
  if (connection.dataOff == true && !connection.supportsDataOff) {
    return releases_.release(subscriber, connection, nas::EsmCause::RegularDeactivation,
                             "data is off, and the P-GW shows no support for gating it");
  }
  contexts_.machines().report.take(connection.report, "P-GW confirms");
  advance(subscriber);
}

void AreaUpdates::accept(SubscriberId subscriber, Context& context) {
  const bool wantsBearers =
      context.update == AreaUpdateStates::ThenBearers || context.paging == MmePagingStates::Paging;
  contexts_.machines().update.take(context.update, "all are up to date");
  nas::BearerStatus status;
  for (const eps::Ebi bearer : context.bearersUp()) status.set(raw(bearer));
  links_.send(subscriber,
              nas::Emm{.type = nas::EmmType::UpdateAccept,
                       .updatePeriod = contexts_.updatePeriod(),
                       .bearers = status,
                       .supportsDataOff = contexts_.heed(context.dataOff).has_value()},
              "the network is up to date");
  if (wantsBearers) {
    service_.setUpBearers(subscriber);
  } else if (!links_.find(subscriber)->hasBearers()) {
    links_.release(subscriber, s1ap::Cause::NormalRelease, "the phone has nothing to send");
  }
}

}  // namespace pushlab::mme
