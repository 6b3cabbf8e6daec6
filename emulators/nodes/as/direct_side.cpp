#include "emulators/nodes/as/direct_side.h"

#include "emulators/nodes/as/dedicated_push.h"

namespace pushlab::as {

struct DirectSide::Parts {
  Parts(IpStack& ip, HttpClient& client, HttpServer& server, PushBook& book, const Endpoint& proxy)
      : dedicated(ip, client, server, book, proxy) {}

  DedicatedPush dedicated;
};

SettingList DirectSide::settings() { return DedicatedPush::settings(); }

std::vector<const Action*> DirectSide::actions() { return {&DedicatedPush::action()}; }

DirectSide::DirectSide(IpStack& ip, HttpClient& client, HttpServer& server, PushBook& book, const Endpoint& proxy)
    : parts_(std::make_unique<Parts>(ip, client, server, book, proxy)) {}

DirectSide::~DirectSide() = default;

}  // namespace pushlab::as
