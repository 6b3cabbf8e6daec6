#include "emulators/nodes/push/proxy/reaching/ggsn_client.h"

#include "emulators/nodes/common/support/peers.h"

namespace pushlab::proxy {
namespace {

Obstacle obstacleOf(radius::TerminateCause cause) {
  switch (cause) {
    case radius::TerminateCause::UserError: return Obstacle::UnknownUser;
    case radius::TerminateCause::UserRequest: return Obstacle::Refused;
    case radius::TerminateCause::NasError: return Obstacle::NetworkFailure;
    case radius::TerminateCause::AdminReset: return Obstacle::NetworkRefuses;
    case radius::TerminateCause::PortError: return Obstacle::NoAddress;
    default: return Obstacle::Absent;
  }
}

}  // namespace

GgsnClient::GgsnClient(IpStack& ip, GtpEndpoint& lab, const Apn& apn, AddressCache& cache, UserDirectory& directory,
                       Locator& locator)
    : plan_(ip.node().plan()),
      lab_(lab),
      apn_(apn),
      cache_(cache),
      locator_(locator),
      directory_(directory),
      rota_(ip.node()),
      radius_(ip, std::bind_front(&GgsnClient::account, this)) {
  lab.serve<gtp::StateNotificationRequest>([this](const auto& exchange, const gtp::StateNotificationRequest& news) {
    lab_.respond(exchange, Teid{}, gtp::StateNotificationResponse{}, "the cache is up to date");
    if (news.state == gtp::ContextState::Inactive) cache_.release(news.msisdn, news.address.address);
  });
}

void GgsnClient::wake(Msisdn user, Imsi imsi) { ask(rota_.begin(user, imsi), user, imsi); }

void GgsnClient::ask(IpAddress ggsn, Msisdn user, Imsi imsi) {
  lab_.request<gtp::NotificationResponse>(
      ggsn, Teid{}, gtp::NotificationRequest{imsi, apn_, user, {}, locator_.qosFor(user)},
      "the cache has no address for the user", [this, user](const auto* response) {
        const bool failed = response == nullptr || !gtp::isAcceptance(response->cause);
        if (const auto next = rota_.after(user, failed)) return ask(next->ggsn, user, next->imsi);
        if (failed) locator_.fail(user, response != nullptr ? Obstacle::NetworkRefuses : Obstacle::NetworkFailure);
      });
}

void GgsnClient::account(const radius::AccountingRequest& record) {
  if (record.status == radius::StatusType::AccountingOn) return cache_.releaseAll(poolsAt(plan_, record.nasAddress));
  if (record.apn != apn_) return;
  const News news{record.status, record.framedAddress,
                  record.terminateCause.value_or(radius::TerminateCause::NasError)};
  if (!record.msisdn.empty()) return apply(record.msisdn, news);
  std::vector<News>& waiting = unnamed_[record.imsi];
  waiting.push_back(news);
  if (waiting.size() > 1) return;
  directory_.identify(record.imsi, [this, imsi = record.imsi](Msisdn user) {
    const auto all = unnamed_.take(imsi);
    if (!all || user.empty()) return;
    for (const News& one : *all) apply(user, one);
  });
}

void GgsnClient::apply(Msisdn user, const News& news) {
  if (news.status == radius::StatusType::Start && !news.address.empty()) cache_.bind(user, news.address);
  if (news.status == radius::StatusType::Stop) cache_.release(user, news.address);
  if (news.status == radius::StatusType::Failed) locator_.fail(user, obstacleOf(news.cause));
}

}  // namespace pushlab::proxy
