#include "emulators/nodes/ue/apps/isms/isms_phone.h"

#include "emulators/nodes/common/messaging/isms.h"
#include "emulators/nodes/ue/apps/isms/modem.h"
#include "emulators/nodes/ue/apps/isms/tunnel_access.h"

namespace pushlab::ue {

struct IsmsPhone::Parts {
  Parts(TcpStack& station, SmsSubmitter& submitter, PacketAccess& carrier, Inbox& inbox)
      : node(station.ip().node()),
        modem(station, submitter),
        tunnels(carrier, std::bind_front(&Parts::leave, this)),
        agent(tunnels, inbox, {.outbound = [this](SubscriberId subscriber) { return sipProxies[subscriber]; }}) {}

  void obey(SubscriberId subscriber, const SmsOrigin& origin, const std::string& text) {
    if (origin.originator != node.setting(Modem::kNumber).toString())
      return node.setback("Message discarded", "only the gateway's modem may summon the phone");
    const auto summons = isms::Summons::read(text);
    if (!summons) return node.setback("Message discarded", "the summons could not be read");
    sipProxies[subscriber] = summons->sipProxy;
    tunnels.connect(subscriber, summons->accessServer);
  }

  void leave(SubscriberId subscriber) {
    agent.isRegistered(subscriber) ? agent.leave(subscriber, "the tunnel has been idle, and is about to close")
                                   : tunnels.release(subscriber);
  }

  Node& node;
  Modem modem;
  TunnelAccess tunnels;
  Table<SubscriberId, IpAddress> sipProxies;
  SipPhone agent;
};

SettingList IsmsPhone::settings() { return {&Modem::kNumber, &TunnelAccess::kIdle, &L2tpTunnels::kRetry}; }

MachineList IsmsPhone::machines() {
  return machinesOf<TunnelStates, ModemStates, PppStates, PppOptionStates, L2tpStates>();
}

IsmsPhone::IsmsPhone(TcpStack& station, SmsSubmitter& submitter, PacketAccess& carrier, ShortMessages& messages,
                     Inbox& inbox)
    : parts_(std::make_unique<Parts>(station, submitter, carrier, inbox)) {
  messages.listen(isms::kSmsPort, std::bind_front(&Parts::obey, parts_.get()));
}

IsmsPhone::~IsmsPhone() = default;

const SipPhone& IsmsPhone::agent() const { return parts_->agent; }

}  // namespace pushlab::ue
