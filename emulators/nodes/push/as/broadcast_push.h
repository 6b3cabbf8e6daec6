#pragma once

#include "emulators/nodes/common/messaging/broadcast_order.h"
#include "emulators/nodes/common/messaging/linked_text.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/push/as/push_book.h"
#include "emulators/transport/http_client.h"

namespace pushlab::as {

/// Push by cell broadcast (TR 23.974 7.4.2.3). The order names an area and no user; the step's subscribers are only
/// those for whom the push is meant.
class BroadcastPush {
 public:
  static constexpr Setting<NodeName> kCentre{
      {.name = "cbc", .help = "The cell broadcast centre that it submits to", .fallback = "cbc", .choices = "cbc"}};

  static const Action& action() {
    static const Action action{
        "broadcast",
        "By cell broadcast",
        "Have every cell of an area broadcast the text; with a link it asks the users to connect",
        {&PushBook::kText, &PushBook::kLink, &kArea, &kTopic, &kRepeats},
        Action::Effect::Push};
    return action;
  }

  BroadcastPush(Node& node, HttpClient& client, PushBook& book)
      : node_(node), client_(client), book_(book), centre_(addressOf(node, kCentre)) {
    node.on(action(), std::bind_front(&BroadcastPush::send, this));
    node.onRestart([this] {
      std::exchange(unanswered_, {}).forEach([this](std::uint32_t serial, bool /*unused*/) {
        conclude(serial, false);
      });
    });
  }

 private:
  static constexpr Setting<NodeName> kArea{{.name = "area",
                                            .help = "The SGSN whose area is meant; none for every cell",
                                            .fallback = "none",
                                            .choices = "sgsn"}};
  static constexpr Setting<std::int64_t> kTopic{{.name = "topic",
                                                 .help = "The message identifier",
                                                 .fallback = "1",
                                                 .clause = "TS 23.041 9.4.1.2.2",
                                                 .least = "0",
                                                 .most = "999"}};
  static constexpr Setting<std::int64_t> kRepeats{
      {.name = "repeats", .help = "How many times it is broadcast", .fallback = "1", .least = "1", .most = "1000"}};

  struct Stored {
    Table<std::uint32_t, bool> unanswered;
  };

  void send(const Stimulus& stimulus) {
    const PushBook::Push& push = book_.open(stimulus);
    if (centre_.empty()) {
      node_.setback("Push not sent", "there is no cell broadcast centre");
      return conclude(push.serial, false);
    }
    const auto sgsn = node_.plan().findNode(stimulus.arguments[kArea].name);
    const BroadcastOrder order{LinkedText{push.content.text, push.content.href}.joined(),
                               sgsn ? NetworkPlan::routingAreaOf(*sgsn).lac : std::uint16_t{0},
                               static_cast<std::uint16_t>(stimulus.arguments[kTopic]),
                               static_cast<std::uint16_t>(stimulus.arguments[kRepeats])};
    unanswered_.ensure(push.serial);
    client_.request(Endpoint{centre_, http::kPort}, order.request(),
                    {"Broadcast Request", "the server has news for a whole area", Protocol::Http},
                    [this, serial = push.serial](const http::Response* response) {
                      unanswered_.erase(serial);
                      conclude(serial, response != nullptr && response->status == 202);
                    });
  }

  void conclude(std::uint32_t serial, bool sent) {
    book_.find(serial)->recipients.forEach([&](SubscriberId recipient) {
      book_.conclude({serial, recipient}, sent ? PushResult::SentUnconfirmed : PushResult::Failed);
    });
  }

  Node& node_;
  HttpClient& client_;
  PushBook& book_;
  const IpAddress& centre_;
  Table<std::uint32_t, bool>& unanswered_ = node_.stored<Stored>().unanswered;
};

}  // namespace pushlab::as
