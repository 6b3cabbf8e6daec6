#include "emulators/nodes/ims/sip/sms_wake_up.h"

#include "emulators/nodes/common/messaging/isms.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/common/users/user_notice.h"

namespace pushlab::sip_server {

SmsWakeUp::SmsWakeUp(IpStack& ip)
    : node_(ip.node()),
      server_(addressOf(node_, kServer)),
      tcp_(ip),
      client_(tcp_, HttpClient::Connections::KeepOpen) {}

/// The INVITE waits even after a failure, since a modem that has timed out may still have sent the message.
std::optional<Duration> SmsWakeUp::hold(Msisdn user, const sip::Message& /*invite*/) {
  if (server_.empty()) return std::nullopt;
  client_.request(Endpoint{server_, http::kPort}, UserNotice{user, node_.self().address}.request(isms::kCallsPath),
                  {"Wake-up Request", "the called phone is not registered", Protocol::Http},
                  [this](const http::Response* response) {
                    if (response == nullptr || response->status != 204)
                      node_.setback("Wake-up failed", "iSMS has not sent the message");
                  });
  return node_.setting(kWait);
}

}  // namespace pushlab::sip_server
