#include "emulators/nodes/packet_core/ggsn/resolver_updates.h"

#include "emulators/nodes/common/users/user_records.h"

namespace pushlab::ggsn {

ResolverUpdates::ResolverUpdates(Node& node, GtpEndpoint& lab, DnsClient& dns, Contexts& contexts,
                                 Activations& activations)
    : dns_(dns), resolver_(node, kResolver) {
  // Step 11 comes before the Push Confirm of step 12.
  contexts.addFirstListener(*this);
  lab.serve<gtp::UpdateArRequest>([this, &lab, &activations](const auto& exchange, const gtp::UpdateArRequest& news) {
    if (news.address.address.empty())
      return lab.respond(exchange, Teid{}, gtp::UpdateArResponse{gtp::Cause::MandatoryIeIncorrect},
                         "it gives no address");
    lab.respond(exchange, Teid{}, gtp::UpdateArResponse{}, "the news has been taken");
    const bool isActive = news.state == gtp::ContextState::Active;
    update(news.msisdn, news.apn, news.address.address, !isActive);
    if (isActive) activations.succeeded(news.imsi, news.address.address);
  });
}

void ResolverUpdates::update(Msisdn user, const Apn& apn, IpAddress address, bool removes) {
  const IpAddress resolver = resolver_[apn];
  if (resolver.empty() || user.empty()) return;
  dns_.update(resolver,
              {.zone = std::string(user_records::kUserZone),
               .name = user_records::nameOf(user),
               .address = address,
               .removes = removes},
              removes ? "the address is no longer the user's" : "the user now has an address");
}

}  // namespace pushlab::ggsn
