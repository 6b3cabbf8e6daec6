#include "emulators/nodes/common/ims/sip_service.h"
#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/ue/access/access.h"
#include "emulators/nodes/ue/lte/user_plane.h"

namespace pushlab::ue {
namespace lte {
namespace {

/// Holds the LTE layers together, behind the eNB that serves the phones.
class LteAccess final : public Access {
 public:
  explicit LteAccess(const AccessSite& site) : host_(site.host), switches_(site.switches) {
    connections_.onSwitchOn([this](SubscriberId user) {
      if (sipServers_.homeOf(user) != nullptr) plane_.ims().open(user, PacketAccess::Purpose::Keep);
    });
    host_.addTable("Handsets", {"IMSI", "MSISDN", "Coverage", "EMM", "M-TMSI", "Mobile data", "Address"},
                   [this](StateWriter& out) {
                     out.addEach([this](SubscriberId user) -> StateTable::Row {
                       const auto tmsi = mobility_.tmsi(user);
                       return {host_.subscribers().imsi(user).toString(),
                               host_.subscribers().msisdn(user).toString(),
                               switches_.isInCoverage(user) ? "yes" : "no",
                               mobility_.stateName(user),
                               tmsi ? hexCell(*tmsi) : "",
                               dataSwitch_.isActive(user) ? "off" : "on",
                               plane_.data().addressOf(user).toString()};
                     });
                   });
  }

  PacketAccess* data() override { return &plane_.data(); }
  PacketAccess* connectionForSip() override { return &plane_.ims(); }
  DataOff* dataOff() override { return &dataSwitch_; }

  void describe(SubscriberId subscriber, HandsetView& view) const override {
    const Apn& apn = connections_.defaultApn(subscriber);
    view.attached = mobility_.isAttached(subscriber);
    view.mobilityState = mobility_.stateName(subscriber);
    view.sessionState = connections_.stateName(subscriber, apn);
    view.address = connections_.addressOf(subscriber, apn);
    if (!view.address.empty()) view.apn = apn;
    view.mobileData = !dataSwitch_.isActive(subscriber);
  }

 private:
  Host& host_;
  Switches& switches_;
  DataSwitch dataSwitch_{host_};
  BaseStation station_{
      host_.ip(),
      {[this](SubscriberId id, ByteView nas) { mobility_.receive(id, nas); },
       [this](SubscriberId id, nas::BearerStatus bearers) { mobility_.established(id, bearers); },
       [this](SubscriberId id, bool failed) { mobility_.released(id, failed); },
       [this](eps::MTmsi tmsi) { mobility_.paged(tmsi); },
       [this](SubscriberId id, eps::Ebi bearer, ByteView packet) { plane_.receive(id, bearer, packet); }}};
  Mobility mobility_{host_, switches_, station_, dataSwitch_};
  Connections connections_{host_, station_, mobility_, dataSwitch_};
  UserPlane plane_{host_, connections_, mobility_, dataSwitch_};
  sip_service::Servers sipServers_{host_};
};

}  // namespace
}  // namespace lte

const AccessKind& lteAccessKind() {
  using namespace lte;
  static const AccessKind kind{
      .peer = mmeKind,
      .settings = joined({DataSwitch::settings(),
                          {&UserPlane::kImsApn, &BaseStation::kInactivity, &SctpStack::kRto},
                          lte::Mobility::settings(),
                          Connections::settings()}),
      .actions = joined<Action>({{&kOpenContext, &kReleaseContext}, DataSwitch::actions(), Connections::actions()}),
      .subscriberSettings = DataSwitch::subscriberSettings(),
      .machines =
          machinesOf<EmmStates, BearerStates, TransactionStates, WishStates, DataSwitchStates, S1States, SctpStates>(),
      .make = [](const AccessSite& site) -> std::unique_ptr<Access> { return std::make_unique<LteAccess>(site); },
      .mtu = IpStack::kBackboneMtu,
      .refusal = "an LTE phone cannot do that"};
  return kind;
}

}  // namespace pushlab::ue
