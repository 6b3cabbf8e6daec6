#pragma once

#include <functional>
#include <vector>
#include "emulators/transport/dns_server.h"

namespace pushlab {

/// What a name server has found out, and why it answers so.
struct NameAnswer {
  dns::Rcode rcode = dns::Rcode::NoError;
  const char* reason = "";
  std::vector<dns::Record> records;
};

/// Answers queries from a cache, with the time to live that is left. However many ask a question that the cache cannot
/// answer, the answer is sought once.
class NameAnswers {
 public:
  enum class Standing { Authoritative, Recursive };

  using Completion = std::function<void(const NameAnswer&)>;
  using Fetch = std::function<void(const dns::Question&, Completion)>;

  NameAnswers(Node& node, DnsServer& server, Standing standing);

  /// `fetch` is called at once or not at all, and must call its completion once.
  void answer(const DnsServer::Exchange& exchange, const Fetch& fetch);
  void respond(const DnsServer::Exchange& exchange, NameAnswer answer);

 private:
  using Key = std::pair<std::string, dns::Type>;

  struct Cached {
    std::vector<dns::Record> records;
    Time staleAt;
  };

  void fetched(const Key& key, const NameAnswer& answer);

  Node& node_;
  DnsServer& server_;
  Standing standing_;
  Table<Key, Cached> cache_;
  Table<Key, std::vector<DnsServer::Exchange>> waiting_;
};

/// The user whom a name stands for, if the operator has such a subscriber; otherwise the answer to give.
std::expected<SubscriberId, NameAnswer> findUser(const SubscriberBase& subscribers, std::string_view name);

/// The answer to a question that asks for anything but the kind of address that the user has; otherwise nothing.
std::optional<NameAnswer> answerWithoutAddress(const SubscriberGroup& group, dns::Type type);

}  // namespace pushlab
