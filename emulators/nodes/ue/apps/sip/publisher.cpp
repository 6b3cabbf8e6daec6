#include "emulators/nodes/ue/apps/sip/publisher.h"

#include "emulators/nodes/common/packet_core/gprs.h"
#include "emulators/nodes/common/push/presence_event.h"

namespace pushlab::ue {

Publisher::Publisher(SipEndpoint& sip, SipAccounts& accounts, const PushReceiver& receiver)
    : sip_(sip),
      accounts_(accounts),
      receiver_(receiver),
      refresh_(sip.node(), "Publication refresh", TimerText::Sort::Background, presence_event::kDefaultExpiry * 9 / 10,
               gprs::forSubscriber(this, &Publisher::registered)) {
  accounts.addListener(*this);
}

void Publisher::registered(SubscriberId subscriber) {
  if (!publishes_ || !accounts_.isRegistered(subscriber) || !accounts_.allows(subscriber, DataOff::Service::Push))
    return;
  sip::Message request = accounts_.request(subscriber, "PUBLISH", accounts_.identityOf(subscriber));
  request.event = presence_event::kPackage;
  request.expires = presence_event::kDefaultExpiry.count();
  const auto earlier = publications_.take(subscriber);
  if (earlier) {
    request.setHeader("SIP-If-Match", earlier->tag);
  } else {
    request.contentType = pidf::kContentType;
    request.body =
        pidf::toXml({.entity = request.to.uri, .open = true, .capabilities = receiver_.capabilitiesOf(subscriber)});
  }
  sip_.request(accounts_.flowOf(subscriber), std::move(request),
               earlier ? "the publication must not expire" : "push senders are to know what the phone can take",
               [this, subscriber, isRefresh = earlier.has_value()](const sip::Message* response) {
                 if (response == nullptr || !accounts_.isRegistered(subscriber)) return;
                 if (response->status == 412 && isRefresh) return registered(subscriber);
                 if (!response->isSuccess()) return;
                 Published& published = publications_[subscriber];
                 published.tag = response->header("SIP-ETag");
                 refresh_.start(published.refresh, raw(subscriber));
               });
}

}  // namespace pushlab::ue
