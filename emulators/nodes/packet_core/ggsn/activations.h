#pragma once

#include <vector>
#include "emulators/nodes/common/packet_core/absence_reports.h"
#include "emulators/nodes/common/packet_core/context_requester.h"
#include "emulators/nodes/common/support/rate_limit.h"
#include "emulators/nodes/packet_core/ggsn/contexts.h"

namespace pushlab::ggsn {

/// A mechanism that waits for activations. It hears of them all, whoever asked.
class ActivationListener {
 public:
  virtual ~ActivationListener() = default;
  /// The context may be at another GGSN.
  virtual void succeeded(Imsi /*imsi*/, IpAddress /*address*/) {}
  /// The HLR says that the phone has been heard from.
  virtual void present(Imsi /*imsi*/) {}
  virtual void failed(const ContextRequester::Request& request, ContextRequester::Failure failure) = 0;
};

/// The one way in which the GGSN's mechanisms bring a context up, so that they share each attempt and each limit.
class Activations final : private ContextListener {
 public:
  static constexpr Setting<std::int64_t> kLimit{
      {.name = "activation_limit",
       .help = "How many activations one source may cause in limit_period; 0 for no limit",
       .fallback = "0",
       .clause = "TR 23.974 7.3.9, 7.3.13",
       .least = "0"}};
  static SettingList settings() { return joined({ContextRequester::settings(), {&kLimit, &kLimitPeriod}}); }

  Activations(Node& node, MapService& map, GtpEndpoint& gtp, Contexts& contexts, Addresses& addresses);

  void addListener(ActivationListener& listener) { listeners_.push_back(&listener); }

  /// Whether `source` may have the user woken. Joining an attempt costs nothing.
  bool admits(IpAddress source, Imsi imsi) { return requester_.isAsking(imsi) || limit_.admits(source); }
  /// The phone is offered the address that is kept for it, if there is one. The listeners hear later, never at once.
  void request(ContextRequester::Request request);
  void succeeded(Imsi imsi, IpAddress address);
  AbsenceReports& absences() { return absences_; }
  /// With several GGSNs a context may come up at another, of which this one hears nothing (TR 23.974 7.2.2.3).
  bool mayEndElsewhere() const { return mayEndElsewhere_; }

 private:
  void activated(const Context& context) override { succeeded(context.imsi, context.address); }
  void lacksAddress(Imsi imsi) override { requester_.lacksAddress(imsi); }
  void negotiate(Imsi imsi, Qos& qos) override {
    if (const Qos* wanted = requester_.qosFor(imsi)) qos = *wanted;
  }
  void ended(const Context& context, EndCause /*cause*/) override {
    requester_.remember(context.imsi, context.sgsnControl.address);
  }
  void failed(const ContextRequester::Request& request, ContextRequester::Failure failure);

  Addresses& addresses_;
  ContextRequester requester_;
  AbsenceReports absences_;
  RateLimit<IpAddress> limit_;
  bool mayEndElsewhere_;
  std::vector<ActivationListener*> listeners_;
};

/// The cause with which to refuse one of the lab's requests.
gtp::Cause causeOf(ContextRequester::Failure failure);

inline constexpr const char* kAsksTooOften = "that source has asked for too many activations";

}  // namespace pushlab::ggsn
