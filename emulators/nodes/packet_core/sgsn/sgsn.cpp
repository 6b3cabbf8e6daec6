#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/packet_core/sgsn/activation.h"
#include "emulators/nodes/packet_core/sgsn/registration.h"
#include "emulators/nodes/packet_core/sgsn/requested_activation.h"
#include "emulators/nodes/packet_core/sgsn/sms_relay.h"
#include "emulators/nodes/packet_core/sgsn/sms_submission.h"
#include "emulators/nodes/packet_core/sgsn/user_plane.h"
#include "emulators/transport/gtp_paths.h"

namespace pushlab {
namespace {

using namespace sgsn;

/// Holds the procedures together, and passes each frame from Gb to the one that it is for.
class Sgsn final : public Host {
 public:
  Sgsn(Simulation& simulation, NodeId id) : Host(simulation, id, IpStack::kBackboneMtu) {}

 private:
  std::optional<SubscriberId> holder(Tlli tlli) {
    const auto ptmsi = ptmsiOf(tlli);
    return ptmsi ? mobiles_.find(*ptmsi) : std::nullopt;
  }

  void receiveBssgp(const Flow& /*flow*/, const bssgp::Message& message) {
    if (const auto* uplink = std::get_if<bssgp::UlUnitdata>(&message)) return receiveLlc(uplink->tlli, uplink->payload);
    const auto* status = std::get_if<bssgp::RadioStatus>(&message);
    if (status == nullptr) return setback("Message discarded", "a base station does not send it");
    if (const auto subscriber = holder(status->tlli.value_or(Tlli{}))) mobiles_.lostContact(*subscriber);
  }

  void receiveLlc(Tlli tlli, ByteView octets) {
    const auto frame = llc::decode(octets);
    if (!frame) return discard(frame.error());
    const auto* ui = std::get_if<llc::Ui>(&*frame);
    // A NULL frame only updates the cell, of which each routing area here has one.
    if (ui == nullptr) return;
    const auto subscriber = holder(tlli);
    const auto header = l3::decodeHeader(ui->payload);
    const bool signalling = ui->sapi == llc::Sapi::Gmm;
    if (signalling && header && header->protocol == l3::Protocol::Gmm) return receiveGmm(tlli, subscriber, ui->payload);

    if (!subscriber || !mobiles_[*subscriber].attached()) return registration_.turnAway(tlli);
    mobiles_.heard(*subscriber, tlli);
    if (ui->payload.empty()) return;
    if (ui->sapi == llc::Sapi::Sms && header && !header->transaction.flag)
      return smsSubmission_.receive(*subscriber, ui->payload);
    if (ui->sapi == llc::Sapi::Sms) return smsRelay_.receive(*subscriber, ui->payload);
    if (!signalling) return userPlane_.receive(*subscriber, ui->payload);
    if (!header || header->protocol != l3::Protocol::Sm) return setback("Message discarded", "its protocol is unknown");
    receiveSm(*subscriber, header->transaction.reply(), ui->payload);
  }

  void receiveGmm(Tlli tlli, std::optional<SubscriberId> subscriber, ByteView octets) {
    const auto message = gmm::decode(octets, LinkDirection::Uplink);
    if (message) return registration_.receive(tlli, subscriber, *message);
    mobiles_.sendTo(tlli, gmm::encode(gmm::Status{gprs::statusCauseOf<gmm::Cause>(message.error())}),
                    {gmm::Status::kName, "the message could not be decoded", Protocol::Gmm});
  }

  void receiveSm(SubscriberId subscriber, l3::TransactionId transaction, ByteView octets) {
    const auto complain = [&](sm::Cause cause) {
      sendSm(mobiles_, subscriber, {transaction, sm::Status{cause}}, "the message makes no sense here");
    };
    const auto packet = sm::decode(octets);
    if (!packet) return complain(gprs::statusCauseOf<sm::Cause>(packet.error()));
    std::visit(
        Overloaded{
            [&](const sm::ActivateRequest& request) {
              activation_.on(subscriber, transaction, request, requestedActivation_.answered(subscriber, request.apn));
            },
            [&](const sm::ActivateSecondaryRequest& request) { activation_.on(subscriber, transaction, request); },
            [&](const sm::RequestActivationReject&) { requestedActivation_.refused(subscriber, transaction); },
            [&](const sm::DeactivateRequest&) { deactivation_.requested(subscriber, transaction); },
            [&](const sm::DeactivateAccept&) { deactivation_.accepted(subscriber, transaction); },
            [&](const sm::Status& status) {
              if (status.cause == sm::Cause::InvalidTransactionId) deactivation_.disowned(subscriber, transaction);
            },
            [&](const auto&) { complain(sm::Cause::MessageTypeNonExistent); },
        },
        packet->message);
  }

  /// TS 23.007 18.
  void ggsnRestarted(IpAddress ggsn) {
    for (const Teid teid : contexts_.endingAt(ggsn)) {
      const TurnTo turn(*this, gprs::holderOfSgsnTeid(teid));
      if (PdpContext* context = contexts_.find(teid)) deactivation_.lost(*context);
    }
  }

  GbLink gb_{ip(), std::bind_front(&Sgsn::receiveBssgp, this)};
  MapService map_{ip(), sccp::Subsystem::Sgsn};
  GtpEndpoint gtp_{ip(), gtp::kControlPort};
  Mobiles mobiles_{*this, gb_, map_};
  PdpContexts contexts_{*this, mobiles_};
  ContextTransfer transfer_{*this, mobiles_, contexts_, gtp_};
  Subscriptions subscriptions_{*this, [this](SubscriberId id) { deactivation_.barred(id); }};
  Registration registration_{
      *this,
      mobiles_,
      transfer_,
      map_,
      subscriptions_,
      {[this](SubscriberId id, gmm::ContextStatus status) { deactivation_.keepOnly(id, status); },
       [this](SubscriberId id) { userPlane_.sendHeld(id); }}};
  RequestedActivation requestedActivation_{*this, mobiles_, contexts_, subscriptions_, gtp_};
  Deactivation deactivation_{*this, mobiles_, contexts_, gtp_};
  UserPlane userPlane_{ip(), mobiles_, contexts_, deactivation_, transfer_};
  ResolverReports resolverReports_{ip(), mobiles_, contexts_};
  Activation activation_{*this, mobiles_, contexts_, userPlane_, gtp_, subscriptions_, resolverReports_};
  SmsRelay smsRelay_{*this, mobiles_, map_};
  SmsSubmission smsSubmission_{*this, mobiles_, map_};
  GtpPaths paths_{*this, gtp_, neighboursOf(*this, ggsnKind()), [this](IpAddress ggsn) { ggsnRestarted(ggsn); }};
};

}  // namespace

const NodeKind& sgsnKind() {
  static const NodeKind kind{
      .name = "sgsn",
      .title = "SGSN",
      .help = "Serving GPRS support node: mobility, paging, contexts and SMS for the phones in its routing area",
      .settings = joined(
          {{&kHlrSetting},
           GgsnSelection::settings(),
           {&RequestedActivation::kTakesNull, &ResolverReports::kIsOn},
           Mobiles::settings(),
           {&Registration::kT3350, &RequestedActivation::kT3385, &Deactivation::kT3395, &ContextTransfer::kForwarding},
           SmsRelay::settings(),
           GtpEndpoint::settings(),
           MapService::settings()}),
      .machines = machinesOf<MmStates, MnrgStates, PpfStates, LocationStates, RegistrationStates, PagingStates,
                             InvitationStates, PdpStates, SmsRelayStates, SmsSubmissionStates, GtpPathStates,
                             M3uaStates, SctpStates>(),
      .make = makeNode<Sgsn>};
  return kind;
}

}  // namespace pushlab
