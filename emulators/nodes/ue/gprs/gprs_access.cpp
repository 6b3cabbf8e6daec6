#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/ue/access/access.h"
#include "emulators/nodes/ue/gprs/data_contexts.h"
#include "emulators/nodes/ue/gprs/secondary_contexts.h"
#include "emulators/nodes/ue/gprs/sms_deliveries.h"
#include "emulators/nodes/ue/gprs/sms_submissions.h"

namespace pushlab::ue {
namespace {

/// Holds the GPRS layers together, and passes each frame from Gb to the one that it is for.
class GprsAccess final : public Access {
 public:
  explicit GprsAccess(const AccessSite& site) : host_(site.host), switches_(site.switches) {
    host_.addBeliefs(Tier::Phone, [this](BeliefWriter& out) {
      for (std::uint32_t i = 0; i < host_.subscribers().size(); ++i) {
        const SubscriberId user{i};
        if (mobility_.isAttached(user)) out.attached(user);
        for (const Nsapi nsapi : SessionManagement::kNsapis) {
          const SessionManagement::Context* context = sessions_.find(user, nsapi);
          if (context != nullptr)
            out.context(user, raw(nsapi),
                        nsapi == gprs::kSecondaryNsapi ? primaries_.addressOf(user) : context->address);
        }
      }
    });
    host_.addTable("Handsets", {"IMSI", "MSISDN", "Coverage", "GMM", "P-TMSI", "SM", "Address"},
                   [this](StateWriter& out) {
                     out.addEach([this](SubscriberId user) -> StateTable::Row {
                       const auto ptmsi = mobility_.ptmsi(user);
                       return {host_.subscribers().imsi(user).toString(),
                               host_.subscribers().msisdn(user).toString(),
                               switches_.isInCoverage(user) ? "yes" : "no",
                               mobility_.stateName(user),
                               ptmsi ? hexCell(*ptmsi) : "",
                               primaries_.stateOf(user).name(),
                               primaries_.addressOf(user).toString()};
                     });
                   });
  }

  PacketAccess* data() override { return &primaries_; }
  DataPaths* dataPaths() override { return &dataContexts_; }
  SmsSubmitter* smsSubmitter() override {
    return submissions_ ? &*submissions_ : &submissions_.emplace(host_, mobility_);
  }
  const GsmCells* gsmCells() const override { return &radio_; }

  void describe(SubscriberId subscriber, HandsetView& view) const override {
    view.attached = mobility_.isAttached(subscriber);
    view.mobilityState = mobility_.stateName(subscriber);
    view.sessionState = primaries_.stateOf(subscriber).name();
    view.address = primaries_.addressOf(subscriber);
    view.apn = primaries_.apnOf(subscriber);
  }

 private:
  void receiveFrame(SubscriberId subscriber, llc::Sapi sapi, ByteView payload) {
    const auto header = l3::decodeHeader(payload);
    const bool signalling = sapi == llc::Sapi::Gmm;
    if (signalling && header && header->protocol == l3::Protocol::Gmm) return mobility_.receive(subscriber, payload);
    if (!mobility_.isAttached(subscriber)) return host_.setback("Message discarded", "the phone is not attached");
    if (sapi == llc::Sapi::Sms && submissions_ && header && header->transaction.flag)
      return submissions_->receive(subscriber, payload);
    if (sapi == llc::Sapi::Sms) return deliveries_.receive(subscriber, payload);
    if (!signalling) return primaries_.receiveData(subscriber, payload);
    if (!header || header->protocol != l3::Protocol::Sm)
      return host_.setback("Message discarded", "its protocol is unknown");
    sessions_.receive(subscriber, header->transaction.reply(), payload);
  }

  Host& host_;
  Switches& switches_;
  Radio radio_{host_, switches_, std::bind_front(&GprsAccess::receiveFrame, this),
               [this](SubscriberId id) { mobility_.paged(id); }};
  Mobility mobility_{host_, switches_, radio_};
  SessionManagement sessions_{host_, mobility_};
  PrimaryContexts primaries_{host_, mobility_, sessions_};
  SecondaryContexts secondaries_{host_, sessions_, primaries_};
  SmsDeliveries deliveries_{host_, mobility_, *this};
  DataContexts dataContexts_{host_, sessions_, mobility_};
  /// Only once an application has asked for it.
  std::optional<SmsSubmissions> submissions_;
};

}  // namespace

const AccessKind& gprsAccessKind() {
  static const AccessKind kind{
      .peer = sgsnKind,
      .settings = joined({PrimaryContexts::settings(),
                          {&SessionManagement::kT3380, &SessionManagement::kT3390},
                          Mobility::settings(),
                          {&gprs::kTc1, &SmsSubmissions::kTr1m}}),
      .actions = joined<Action>({Mobility::actions(), {&kOpenContext, &kReleaseContext}, SecondaryContexts::actions()}),
      .subscriberSettings = {&kPdpType},
      .machines = machinesOf<GmmStates, SmStates, SmsDeliveryStates, SubmissionStates>(),
      .make = [](const AccessSite& site) -> std::unique_ptr<Access> { return std::make_unique<GprsAccess>(site); },
      .refusal = "a GPRS phone cannot do that"};
  return kind;
}

}  // namespace pushlab::ue
