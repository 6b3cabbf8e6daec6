#include "emulators/nodes/proxy/ggsn_client.h"

#include "emulators/nodes/common/peers.h"

namespace pushlab::proxy {
namespace {

Obstacle obstacleOf(radius::TerminateCause cause) {
  switch (cause) {
    case radius::TerminateCause::UserError: return Obstacle::UnknownUser;
    case radius::TerminateCause::UserRequest: return Obstacle::Refused;
    case radius::TerminateCause::NasError: return Obstacle::NetworkFailure;
    default: return Obstacle::Absent;
  }
}

}  // namespace

GgsnClient::GgsnClient(IpStack& ip, GtpEndpoint& lab, const Apn& apn, AddressCache& cache, Locator& locator)
    : plan_(ip.node().plan()),
      lab_(lab),
      apn_(apn),
      cache_(cache),
      locator_(locator),
      ggsn_(addressOf(ip.node(), kGgsn)),
      radius_(ip, std::bind_front(&GgsnClient::account, this)) {
  lab.serve<gtp::StateNotificationRequest>([this](const auto& exchange, const gtp::StateNotificationRequest& news) {
    lab_.respond(exchange, Teid{}, gtp::StateNotificationResponse{}, "the cache is up to date");
    if (news.state == gtp::ContextState::Inactive) cache_.release(news.msisdn, news.address.address);
  });
}

void GgsnClient::wake(Msisdn user, Imsi imsi) {
  lab_.request<gtp::NotificationResponse>(ggsn_, Teid{}, gtp::NotificationRequest{imsi, apn_, user},
                                          "the cache has no address for the user", [this, user](const auto* response) {
                                            if (response != nullptr && gtp::isAcceptance(response->cause)) return;
                                            locator_.fail(user, Obstacle::NetworkFailure);
                                          });
}

void GgsnClient::account(const radius::AccountingRequest& record) {
  if (record.status == radius::StatusType::AccountingOn) return cache_.releaseAll(poolAt(plan_, record.nasAddress));
  if (record.apn != apn_) return;
  switch (record.status) {
    case radius::StatusType::Start:
      if (!record.framedAddress.empty()) cache_.bind(record.msisdn, record.framedAddress);
      return;
    case radius::StatusType::Stop: return cache_.release(record.msisdn, record.framedAddress);
    case radius::StatusType::Failed:
      return locator_.fail(record.msisdn, obstacleOf(record.terminateCause.value_or(radius::TerminateCause::NasError)));
    default: return;
  }
}

}  // namespace pushlab::proxy
