#include "emulators/nodes/ue/gprs/secondary_contexts.h"

#include "emulators/nodes/common/packet_core/gprs.h"

namespace pushlab::ue {

namespace {

constexpr Setting<std::int64_t> kPort{{.name = "port",
                                       .help = "The phone's port whose packets take the secondary context",
                                       .fallback = "2948",
                                       .least = "1",
                                       .most = "65535"}};

const Action kOpen{"activate-secondary",
                   "Open secondary context",
                   "The phone opens a second context on the address that it has",
                   {&kPort}};
const Action kReleaseSecondary{"release-secondary", "Release secondary context",
                               "The phone closes its secondary context, and keeps the address"};

}  // namespace

std::vector<const Action*> SecondaryContexts::actions() { return {&kOpen, &kReleaseSecondary}; }

SecondaryContexts::SecondaryContexts(Node& node, SessionManagement& sessions, PrimaryContexts& primaries)
    : node_(node), sessions_(sessions), primaries_(primaries) {
  sessions.setOwner(gprs::kSecondaryNsapi, *this);
  primaries.addListener(*this);
  node.onEach(kOpen, [this](SubscriberId id, const Settings& arguments) {
    open(id, static_cast<std::uint16_t>(arguments[kPort]));
  });
  node.onEach(kReleaseSecondary,
              [this](SubscriberId id, const Settings&) { sessions_.release(id, gprs::kSecondaryNsapi); });
  node.addTable("Secondary contexts", {"IMSI", "SM", "Port"}, [this](StateWriter& out) {
    contexts_.visitWhile([&](SubscriberId id, const Context& context) {
      return out.add(id, [&]() -> StateTable::Row {
        return {node_.subscribers().imsi(id).toString(), context.state.name(), std::to_string(context.port)};
      });
    });
  });
  node.addAudit([this](Audit& audit) {
    std::size_t stray = 0;
    contexts_.forEach([&](SubscriberId id, const Context& context) {
      stray += context.state != SmStates::Active || primaries_.addressOf(id).empty() ? 1U : 0U;
    });
    audit.expectNone(stray, "secondary contexts are half made, or have no primary");
  });
}

void SecondaryContexts::open(SubscriberId subscriber, std::uint16_t port) {
  if (primaries_.addressOf(subscriber).empty())
    return node_.note("Not done", "a secondary context needs a primary one");
  if (contexts_.find(subscriber) != nullptr)
    return node_.note("Not done", "the phone holds only one secondary context");
  contexts_[subscriber].port = port;
  sessions_.activate(subscriber, gprs::kSecondaryNsapi);
}

SecondaryContexts::Request SecondaryContexts::activation(SubscriberId subscriber) {
  return {sm::ActivateSecondaryRequest{.nsapi = gprs::kSecondaryNsapi,
                                       .linked = sessions_.find(subscriber, gprs::kFirstNsapi)->transaction,
                                       .filterPort = contexts_[subscriber].port},
          "one application is to have a bearer of its own"};
}

}  // namespace pushlab::ue
