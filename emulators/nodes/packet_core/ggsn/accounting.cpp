#include "emulators/nodes/packet_core/ggsn/accounting.h"

namespace pushlab::ggsn {
namespace {

using radius::TerminateCause;

TerminateCause terminateCauseOf(EndCause cause) {
  switch (cause) {
    case EndCause::BySgsn: return TerminateCause::UserRequest;
    case EndCause::Idle: return TerminateCause::IdleTimeout;
    case EndCause::Replaced: return TerminateCause::NasRequest;
    case EndCause::ByOperator: return TerminateCause::AdminReset;
    case EndCause::TunnelLost:
    case EndCause::SgsnRestarted: return TerminateCause::LostService;
  }
  return TerminateCause::NasError;
}

TerminateCause terminateCauseOf(ContextRequester::Failure failure) {
  using Failure = ContextRequester::Failure;
  switch (failure) {
    case Failure::UnknownUser: return TerminateCause::UserError;
    case Failure::Detached: return TerminateCause::ServiceUnavailable;
    case Failure::NoContext:
    case Failure::NotResponding: return TerminateCause::LostCarrier;
    case Failure::Refused: return TerminateCause::UserRequest;
    case Failure::NetworkRefuses: return TerminateCause::AdminReset;
    case Failure::NoAddress: return TerminateCause::PortError;
    case Failure::NetworkFailure: break;
  }
  return TerminateCause::NasError;
}

}  // namespace

Accounting::Accounting(IpStack& ip)
    : node_(ip.node()), server_(node_, kServer), givesMsisdn_(node_, kGivesMsisdn), radius_(ip) {}

void Accounting::activated(const Context& context) {
  report(server_[context.apn], context, radius::StatusType::Start, std::nullopt, "the user now has an address");
}

void Accounting::ended(const Context& context, EndCause cause) {
  report(server_[context.apn], context, radius::StatusType::Stop, terminateCauseOf(cause),
         "the address is no longer the user's");
}

void Accounting::reportRestart(std::uint32_t chargingId, const AddressByApn& others) {
  std::vector<IpAddress> all;
  server_.addAllTo(all);
  others.addAllTo(all);
  for (const IpAddress to : all) {
    radius_.send(to, {.status = radius::StatusType::AccountingOn, .sessionId = sessionId(chargingId)},
                 "the GGSN has restarted, so none of its addresses is in use");
  }
}

void Accounting::reportExisting(IpAddress client, const Context& context) {
  report(client, context, radius::StatusType::Start, std::nullopt, "the user has an address already");
}

void Accounting::reportFailure(const ContextRequester::Request& request, ContextRequester::Failure failure) {
  radius_.send(request.client,
               {.status = radius::StatusType::Failed,
                .sessionId = sessionId(0),
                .msisdn = request.msisdn,
                .apn = request.apn,
                .imsi = request.imsi,
                .terminateCause = terminateCauseOf(failure)},
               toString(failure));
}

void Accounting::report(IpAddress to, const Context& context, radius::StatusType status,
                        std::optional<TerminateCause> cause, const char* reason) {
  if (to.empty()) return;
  radius_.send(to,
               {.status = status,
                .sessionId = sessionId(context.chargingId),
                .framedAddress = context.address,
                .msisdn = givesMsisdn_[context.apn] ? context.msisdn : Msisdn{},
                .apn = context.apn,
                .imsi = context.imsi,
                .terminateCause = cause},
               reason);
}

/// The GGSN's address and the charging id, in hexadecimal (TS 29.061 16.4.3).
std::string Accounting::sessionId(std::uint32_t chargingId) const {
  Writer octets;
  node_.self().address.write(octets);
  octets.u32(chargingId);
  return toHex(octets);
}

}  // namespace pushlab::ggsn
