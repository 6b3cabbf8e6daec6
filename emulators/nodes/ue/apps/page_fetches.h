#pragma once

#include "emulators/nodes/ue/apps/fetcher.h"

namespace pushlab::ue {

/// A user who asks a server for a page, with no push to prompt it.
class PageFetches {
 public:
  static constexpr Setting<NodeName> kServer{{.name = "from", .help = "The server", .fallback = "as", .choices = "as"}};
  static constexpr Setting<std::int64_t> kPage{
      {.name = "page", .help = "Which of the server's pushes the page belongs to", .fallback = "1", .least = "1"}};

  static const Action& action() {
    static const Action action{"fetch", "Fetch a page", "The user fetches a page", {&kServer, &kPage}};
    return action;
  }

  PageFetches(PacketAccess& access, TcpStack& tcp)
      : node_(tcp.ip().node()), fetched_(node_.total("pages_fetched")), fetcher_(access, tcp) {
    node_.onEach(action(), std::bind_front(&PageFetches::fetch, this));
  }

 private:
  void fetch(SubscriberId subscriber, const Settings& arguments) {
    const auto server = node_.plan().findNode(arguments[kServer].name);
    if (!server) return node_.note("Page not fetched", "the network has no such server");
    node_.note("The user asks for a page");
    fetcher_.fetch(subscriber, {{{node_.plan().peer(*server).address, http::kPort}},
                                {.method = "GET", .target = "/pages/" + std::to_string(arguments[kPage])},
                                {"HTTP GET", "the user has asked for the page", Protocol::Http},
                                [this](const http::Response* response) {
                                  const bool isFetched = response != nullptr && response->status == 200;
                                  fetched_.add(isFetched ? 1 : 0);
                                  node_.note(isFetched ? "Page shown" : "Page not fetched");
                                }});
  }

  Node& node_;
  Gauge& fetched_;
  Fetcher fetcher_;
};

}  // namespace pushlab::ue
