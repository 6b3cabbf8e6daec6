#include "emulators/nodes/push/proxy/reaching/user_directory.h"

#include "emulators/nodes/common/support/peers.h"

namespace pushlab::proxy {

UserDirectory::UserDirectory(IpStack& ip) : node_(ip.node()), resolver_(addressOf(node_, kResolver)), dns_(ip) {}

Found<Imsi> UserDirectory::verdictOn(const user_records::Subscription& subscription) {
  if (!subscription.pushAllowed) return std::unexpected(Obstacle::Barred);
  return subscription.imsi;
}

void UserDirectory::lookUp(Msisdn user, Completion done) {
  if (resolver_.empty()) return done(Imsi{});
  const Entry* entry = entries_.find(user);
  if (entry != nullptr && node_.now() < entry->staleAt) return done(verdictOn(entry->subscription));
  dns_.query(resolver_, {user_records::nameOf(user), dns::Type::Txt},
             "the proxy needs the user's IMSI and subscription",
             [this, user, done = std::move(done)](const dns::Response* response) { done(take(user, response)); });
}

void UserDirectory::identify(Imsi imsi, std::function<void(Msisdn)> done) {
  if (resolver_.empty()) return done({});
  if (const auto* known = numbers_.find(imsi); known != nullptr && node_.now() < known->second)
    return done(known->first);
  dns_.query(resolver_, {user_records::nameOf(imsi), dns::Type::Ptr}, "the proxy needs the User-ID behind the IMSI",
             [this, imsi, done = std::move(done)](const dns::Response* response) {
               const dns::Record* record =
                   response != nullptr && !response->answers.empty() ? &response->answers.front() : nullptr;
               const auto* pointer = record != nullptr ? std::get_if<dns::Ptr>(&record->data) : nullptr;
               if (pointer == nullptr) return done({});
               const Msisdn user = user_records::userOf(pointer->name);
               numbers_[imsi] = {user, node_.now() + std::chrono::seconds(record->ttlSeconds)};
               done(user);
             });
}

Found<Imsi> UserDirectory::take(Msisdn user, const dns::Response* response) {
  if (response == nullptr) return std::unexpected(Obstacle::NetworkFailure);
  if (response->rcode == dns::Rcode::NameError) return std::unexpected(Obstacle::UnknownUser);
  for (const dns::Record& record : response->answers) {
    const auto* txt = std::get_if<dns::Txt>(&record.data);
    const auto subscription = txt != nullptr ? user_records::fromTxt(*txt) : std::nullopt;
    if (!subscription || !equalIgnoringCase(record.name, user_records::nameOf(user))) continue;
    entries_[user] = {*subscription, node_.now() + std::chrono::seconds(record.ttlSeconds)};
    return verdictOn(*subscription);
  }
  return std::unexpected(Obstacle::NetworkFailure);
}

}  // namespace pushlab::proxy
