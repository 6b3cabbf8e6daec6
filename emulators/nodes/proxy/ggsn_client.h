#pragma once

#include "emulators/nodes/proxy/locator.h"
#include "emulators/transport/gtp_endpoint.h"
#include "emulators/transport/radius_accounting.h"

namespace pushlab::proxy {

/// The proxy's dealings with GGSNs: it asks the notification agent for contexts (TR 23.974 7.2.7.1), and hears of
/// their start and end by RADIUS (7.2.7.2) or by state notification (TR 23.976 5.1.4.2).
class GgsnClient final : public Waker {
 public:
  static constexpr Setting<NodeName> kGgsn{{.name = "ggsn",
                                            .help = "The GGSN whose notification agent it asks",
                                            .fallback = "ggsn",
                                            .clause = "TR 23.974 7.2.2.3",
                                            .choices = "ggsn"}};
  static SettingList settings() { return joined({{&kGgsn}, RadiusServer::settings(), GtpEndpoint::settings()}); }

  GgsnClient(IpStack& ip, GtpEndpoint& lab, const Apn& apn, AddressCache& cache, Locator& locator);

  void wake(Msisdn user, Imsi imsi) override;

 private:
  void account(const radius::AccountingRequest& record);

  const NetworkPlan& plan_;
  GtpEndpoint& lab_;
  const Apn& apn_;
  AddressCache& cache_;
  Locator& locator_;
  const IpAddress& ggsn_;
  RadiusServer radius_;
};

}  // namespace pushlab::proxy
