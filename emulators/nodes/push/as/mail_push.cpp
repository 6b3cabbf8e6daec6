#include "emulators/nodes/push/as/mail_push.h"

#include <fmt/core.h>
#include <array>
#include "emulators/nodes/common/users/terminals.h"
#include "emulators/nodes/push/as/account.h"
#include "emulators/nodes/push/as/quality.h"
#include "emulators/transport/smtp_server.h"

namespace pushlab::as {

const Action& MailPush::action() {
  static const Action action{"send-mail",
                             "Through the proxy (e-mail)",
                             "Mail the push to the proxy, which finds the user",
                             {&PushBook::kText, &PushBook::kSize, &PushBook::kLink, &PushBook::kContent,
                              &PushBook::kType, &PushBook::kEncoding, &quality::kPriority, &quality::kValidity},
                             Action::Effect::Push};
  return action;
}

MailPush::MailPush(TcpStack& tcp, PushBook& book, const Endpoint& proxy)
    : node_(tcp.ip().node()), book_(book), proxy_(proxy), client_(tcp) {
  node_.on(action(), std::bind_front(&MailPush::submit, this));
  node_.onRestart([this] {
    std::exchange(stored_.unanswered, {}).forEach([this](std::uint64_t, const std::vector<Copy>& copies) {
      conclude(copies, {});
    });
  });
}

void MailPush::submit(const Stimulus& stimulus) {
  constexpr std::array kPriorities{"non-urgent", "normal", "urgent"};
  const PushBook::Push& push = book_.open(stimulus);
  const auto content = book_.entityOf(push);
  if (!content) return;

  SmtpClient::Mail mail{Account::of(node_), fmt::format("push@{}.example", node_.name()), {}, *content};
  http::Headers& headers = mail.message.headers;
  headers = {{"Date", smtp::toDate(calendarTime(node_.now()))},
             {"From", mail.sender},
             {"Priority", kPriorities[raw(stimulus.arguments[quality::kPriority])]}};
  if (const auto end = quality::dateAfter(node_, stimulus.arguments[quality::kValidity]))
    headers.push_back({"Expires", smtp::toDate(*end)});

  std::vector<Copy> copies;
  stimulus.subscribers.forEach([&](SubscriberId recipient) {
    copies.push_back({push.serial, recipient});
    if (copies.size() == SmtpServer::kMostMailboxes) send(mail, std::exchange(copies, {}));
  });
  if (!copies.empty()) send(mail, std::move(copies));
}

void MailPush::send(SmtpClient::Mail mail, std::vector<Copy> copies) {
  node_.about(copies.size() == 1 ? copies.front().recipient : SubscriberId::None);
  if (proxy_.address.empty()) {
    node_.setback("Push not sent", "there is no proxy");
    return conclude(copies, {});
  }
  const std::uint64_t number = ++stored_.lastMail;
  mail.message.headers.push_back({"Message-ID", fmt::format("<{}@{}.example>", number, node_.name())});
  for (const Copy copy : copies) {
    const std::string alias = aliasOf(node_.subscribers(), copy.recipient);
    mail.mailboxes.push_back((alias.empty() ? node_.subscribers().msisdn(copy.recipient).toString() : alias) +
                             "@proxy.example");
  }
  stored_.unanswered[number] = std::move(copies);
  client_.send(proxy_.address, mail,
               [this, number](const std::vector<bool>& taken) { conclude(*stored_.unanswered.take(number), taken); });
}

void MailPush::conclude(const std::vector<Copy>& copies, const std::vector<bool>& taken) {
  for (std::size_t i = 0; i < copies.size(); ++i)
    book_.conclude(copies[i], i < taken.size() && taken[i] ? PushResult::SentUnconfirmed : PushResult::Failed);
}

}  // namespace pushlab::as
