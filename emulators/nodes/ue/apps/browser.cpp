#include "emulators/nodes/ue/apps/browser.h"
#include "emulators/nodes/common/packet_core/gprs.h"

namespace pushlab::ue {

Browser::Browser(Node& node, PacketAccess& sessions)
    : node_(node),
      sessions_(sessions),
      clickRate_(node.live(kClickRate)),
      reading_(node, kReading, gprs::forSubscriber(this, &Browser::click)),
      pagesFetched_(node.total("pages_fetched")),
      tcp_(sessions.ip()),
      http_(tcp_, HttpClient::Connections::CloseAfterUse) {
  sessions.addListener(*this);
  node.addAudit([this](Audit& audit) { audit.expectNone(clicks_.size(), "clicks wait for a context"); });
}

void Browser::offer(SubscriberId subscriber, const std::string& link) {
  if (!node_.random().chance(clickRate_)) return;
  const auto url = http::parseUrl(link);
  const auto server = url ? parseIpAddress(url->host) : failure("");
  if (!server) return node_.note("Link not followed", "the phone takes only http links to an IP address");
  Click& click = clicks_[subscriber];
  click = {{*server, url->port}, url->target, click.state};
  machine_.take(click.state, "link catches the eye");
  reading_.start(click.reading, raw(subscriber));
}

void Browser::click(SubscriberId subscriber) {
  node_.note("The user clicks the link");
  machine_.take(clicks_[subscriber].state, "user clicks");
  if (!sessions_.addressOf(subscriber).empty()) return contextUp(subscriber);
  if (!sessions_.open(subscriber, PacketAccess::Purpose::OneSession)) contextDown(subscriber);
}

void Browser::contextUp(SubscriberId subscriber) {
  Click* click = clicks_.find(subscriber);
  if (click == nullptr || click->state != ClickStates::Connecting) return;
  machine_.take(click->state, "context is up");
  http_.request(sessions_.flowTo(subscriber, click->server, 0), {.method = "GET", .target = click->target},
                {"HTTP GET", "the user has clicked the link", Protocol::Http}, [this](const http::Response* response) {
                  const bool fetched = response != nullptr && response->status == 200;
                  pagesFetched_.add(fetched ? 1 : 0);
                  node_.note(fetched ? "Page shown" : "Page not fetched");
                });
  clicks_.erase(subscriber);
}

void Browser::contextDown(SubscriberId subscriber) {
  const Click* click = clicks_.find(subscriber);
  if (click != nullptr && click->state == ClickStates::Connecting)
    machine_.take(clicks_.take(subscriber)->state, "no context");
}

}  // namespace pushlab::ue
