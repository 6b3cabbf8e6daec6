#include "emulators/nodes/push/as/invitations.h"

#include "emulators/codecs/wap/sia.h"
#include "emulators/codecs/wap/sl.h"
#include "emulators/codecs/wap/wsp.h"
#include "emulators/nodes/common/push/push_content.h"
#include "emulators/nodes/common/support/cells.h"

namespace pushlab::as {

namespace {

const Action kSendSir{
    "send-sir",
    "By SMS: call the phone in",
    "Send a Session Initiation Request by SMS, and push on the WSP session that the phone opens to this server",
    {&PushBook::kText, &PushBook::kSize, &PushBook::kLink},
    Action::Effect::Push};
const Action kSendSl{"send-sl",
                     "By SMS: load a page",
                     "Send a Service Loading by SMS, so that the phone fetches the text from this server by itself",
                     {&PushBook::kText, &PushBook::kSize},
                     Action::Effect::Push};

}  // namespace

std::vector<const Action*> Invitations::actions() { return {&kSendSir, &kSendSl}; }

Invitations::Invitations(IpStack& ip, SmsSender& sms, PushBook& book)
    : ip_(ip),
      node_(ip.node()),
      sms_(sms),
      book_(book),
      wtp_(ip, wtp::kPort, std::bind_front(&Invitations::receive, this)),
      wait_(node_, kWait, std::bind_front(&Invitations::giveUp, this)) {
  node_.on(kSendSir, std::bind_front(&Invitations::invite, this));
  node_.on(kSendSl, std::bind_front(&Invitations::sendLoading, this));
  node_.addTable("Phones called in", {"User-ID", "Pushes waiting", "Until"}, [this](StateWriter& out) {
    guests_.visitWhile([&](SubscriberId id, const Guest& guest) {
      return out.add(id, [&]() -> StateTable::Row {
        return {node_.subscribers().msisdn(id).toString(), std::to_string(guest.waiting.size()),
                timeCell(guest.deadline)};
      });
    });
  });
  node_.addAudit([this](Audit& audit) {
    guests_.forEach([&](SubscriberId id, const Guest& guest) {
      audit.hold(node_.subscribers().msisdn(id), guest.timer, guest.waiting.size());
    });
    audit.expectNone(confirming_.size(), "pushes await a confirmation");
  });
  node_.onRestart([this] {
    guests_.forEach([this](SubscriberId id, const Guest& guest) {
      wait_.start(guests_[id].timer, raw(id), guest.deadline - node_.now());
    });
    std::exchange(confirming_, {}).forEach([this](std::uint64_t, Copy copy) {
      book_.conclude(copy, PushResult::Failed);
    });
  });
}

void Invitations::send(Copy copy, ByteView pdu, const char* reason) {
  sms_.sendWapPush(Copy{0, copy.recipient}.packed(), node_.subscribers().msisdn(copy.recipient), pdu, reason);
}

void Invitations::invite(const Stimulus& stimulus) {
  const std::uint32_t serial = book_.open(stimulus).serial;
  const Content request{std::string(sia::kContentType),
                        copyOf(sia::encode({.wspContacts = {{node_.self().address, wtp::kPort}}}))};
  stimulus.subscribers.forEach([&](SubscriberId recipient) {
    node_.about(recipient);
    Guest& guest = guests_[recipient];
    guest.waiting.push_back({serial, recipient});
    guest.deadline = node_.now() + wait_.duration();
    wait_.start(guest.timer, raw(recipient));
    send({serial, recipient}, connectionlessPush(request, serial), "the server asks the phone to open a session to it");
  });
}

void Invitations::sendLoading(const Stimulus& stimulus) {
  const PushBook::Push& push = book_.open(stimulus);
  const Content loading{std::string(sl::kWbxmlContentType), sl::toWbxml({book_.pageOf(push.serial)}),
                        '"' + push.content.id + '"'};
  stimulus.subscribers.forEach([&](SubscriberId recipient) {
    node_.about(recipient);
    send({push.serial, recipient}, connectionlessPush(loading, push.serial),
         "the server tells the phone to load a page");
    book_.conclude({push.serial, recipient}, sms_.available() ? PushResult::SentUnconfirmed : PushResult::Failed);
  });
}

void Invitations::receive(const WtpEndpoint::Exchange& exchange, ByteView octets) {
  const auto message = wsp::decode(octets);
  const auto* connect = message ? std::get_if<wsp::Connect>(&*message) : nullptr;
  const auto subscriber = connect != nullptr ? node_.subscribers().find(connect->msisdn) : std::nullopt;
  if (!subscriber)
    return wtp_.abort(exchange, wtp::AbortReason::SessionProtocolError, "it is not a Connect with a user's number");
  wtp_.respond(exchange, wsp::encode(wsp::ConnectReply{++lastSession_}),
               {wsp::ConnectReply::kName, "the session is open", Protocol::Wap});

  const auto guest = guests_.take(*subscriber);
  if (!guest) return;
  for (const Copy copy : guest->waiting) {
    confirming_[copy.packed()] = copy;
    wtp_.invoke(exchange.flow, wtp::Class::Reliable,
                confirmedPush({std::string(si::kWbxmlContentType), si::toWbxml(book_.find(copy.serial)->content)}),
                {wsp::ConfirmedPush::kName, "the phone has opened a session to the server", Protocol::Wap},
                [this, copy](const ByteView* confirmation) {
                  confirming_.erase(copy.packed());
                  book_.conclude(copy, confirmation != nullptr ? PushResult::Confirmed : PushResult::Failed);
                });
  }
}

void Invitations::giveUp(std::uint64_t subscriber) {
  const auto guest = guests_.take(static_cast<SubscriberId>(subscriber));
  for (const Copy copy : guest->waiting) book_.conclude(copy, PushResult::Failed);
}

}  // namespace pushlab::as
