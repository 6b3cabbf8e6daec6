#include "emulators/nodes/push/as/sms_push.h"

#include "emulators/nodes/common/push/wap_push.h"

namespace pushlab::as {

const Action& SmsPush::action() {
  static const Action action{"send-sms",
                             "By SMS",
                             "Submit the text to the SMS centre; with a link it goes as a Service Indication",
                             {&PushBook::kText, &PushBook::kSize, &PushBook::kLink},
                             Action::Effect::Push};
  return action;
}

SmsPush::SmsPush(TcpStack& tcp, PushBook& book)
    : node_(tcp.ip().node()), book_(book), sender_(tcp, [&book](std::uint64_t copy, SmsSender::Outcome outcome) {
        book.conclude(Copy::unpack(copy),
                      outcome == SmsSender::Outcome::Delivered ? PushResult::Confirmed : PushResult::Failed);
      }) {
  node_.on(action(), [this](const Stimulus& stimulus) {
    send(book_.open(stimulus), stimulus.subscribers, "the server has something to push");
  });
  sender_.takeAlerts(
      node_.live(kResends), [this](std::uint64_t copy) { keep(Copy::unpack(copy)); },
      std::bind_front(&SmsPush::resend, this));
  // An alert has no response, so one that came during a restart is lost for good.
  node_.onRestart([this] {
    std::vector<SubscriberId> users;
    kept_.forEach([&](SubscriberId user, const auto& /*serials*/) { users.push_back(user); });
    for (const SubscriberId user : users) resend(node_.subscribers().msisdn(user));
  });
  node_.addTable("Waiting for an alert", {"MSISDN", "Pushes"}, [this](StateWriter& out) {
    kept_.visitWhile([&](SubscriberId user, const std::vector<std::uint32_t>& serials) {
      return out.add(user, [&] {
        return StateTable::Row{node_.subscribers().msisdn(user).toString(), std::to_string(serials.size())};
      });
    });
  });
  node_.addBeliefs(Tier::Elsewhere, [this](BeliefWriter& out) {
    kept_.forEach([&](SubscriberId user, const auto& /*serials*/) { out.absent(user, "a short message"); });
  });
  node_.addAudit([this](Audit& audit) {
    kept_.forEach([&](SubscriberId user, const std::vector<std::uint32_t>& serials) {
      for (const std::uint32_t serial : serials) {
        if (book_.find(serial)->wait.running()) audit.hold(node_.subscribers().msisdn(user), book_.find(serial)->wait);
      }
    });
  });
}

void SmsPush::send(const PushBook::Push& push, const Selection& recipients, const char* reason) {
  const sms::Text text = sms::encodeText(push.content.text).value();
  const Writer indication = connectionlessPush(si::toWbxml(push.content), push.serial);
  recipients.forEach([&](SubscriberId recipient) {
    node_.about(recipient);
    const std::uint64_t token = Copy{push.serial, recipient}.packed();
    const Msisdn to = node_.subscribers().msisdn(recipient);
    push.content.href.empty() ? sender_.sendText(token, to, text, reason)
                              : sender_.sendWapPush(token, to, indication, reason);
  });
}

void SmsPush::keep(Copy copy) {
  const PushBook::Push* push = book_.find(copy.serial);
  if (push == nullptr || push->action != &action()) return void(book_.conclude(copy, PushResult::Failed));
  machine_.takeFrom(kept_.find(copy.recipient) != nullptr ? KeptSmsStates::Kept : KeptSmsStates::None, "given back");
  kept_[copy.recipient].push_back(copy.serial);
}

void SmsPush::resend(Msisdn user) {
  const auto subscriber = node_.subscribers().find(user);
  const auto serials = subscriber ? kept_.take(*subscriber) : std::nullopt;
  if (!serials) return machine_.stray("alert");
  node_.about(*subscriber);
  machine_.takeFrom(KeptSmsStates::Kept, "user may be back");
  for (const std::uint32_t serial : *serials) {
    const PushBook::Push& push = *book_.find(serial);
    if (push.wait.running()) send(push, {*subscriber}, "the user is back");
  }
}

}  // namespace pushlab::as
