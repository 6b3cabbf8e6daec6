#pragma once

#include "emulators/nodes/as/push_book.h"
#include "emulators/nodes/common/sms_sender.h"
#include "emulators/nodes/common/wap_push.h"

namespace pushlab::as {

/// Push by SMS, straight to the SMS centre (TR 23.974 7.4.2).
class SmsPush {
 public:
  static const Action& action() {
    static const Action action{"send-sms",
                               "By SMS",
                               "Submit the text to the SMS centre; with a link it goes as a Service Indication",
                               {&PushBook::kText, &PushBook::kSize, &PushBook::kLink},
                               Action::Effect::Push};
    return action;
  }

  SmsPush(TcpStack& tcp, PushBook& book)
      : node_(tcp.ip().node()), book_(book), sender_(tcp, [&book](std::uint64_t copy, SmsSender::Outcome outcome) {
          book.conclude(Copy::unpack(copy),
                        outcome == SmsSender::Outcome::Delivered ? PushResult::Confirmed : PushResult::Failed);
        }) {
    node_.on(action(), std::bind_front(&SmsPush::send, this));
  }

  /// The server's one SMPP session, which other procedures share.
  SmsSender& sender() { return sender_; }

 private:
  void send(const Stimulus& stimulus) {
    constexpr const char* kReason = "the server has something to push";
    const PushBook::Push& push = book_.open(stimulus);
    const sms::Text text = sms::encodeText(push.content.text).value();
    const Writer indication = connectionlessPush(si::toWbxml(push.content), push.serial);
    stimulus.subscribers.forEach([&](SubscriberId recipient) {
      node_.about(recipient);
      const std::uint64_t token = Copy{push.serial, recipient}.packed();
      const Msisdn to = node_.subscribers().msisdn(recipient);
      push.content.href.empty() ? sender_.sendText(token, to, text, kReason)
                                : sender_.sendWapPush(token, to, indication, kReason);
    });
  }

  Node& node_;
  PushBook& book_;
  SmsSender sender_;
};

}  // namespace pushlab::as
