#include "emulators/nodes/ue/lte/data_switch.h"

#include "emulators/nodes/common/support/peers.h"

namespace pushlab::ue::lte {
namespace {

constexpr std::string_view kManagementObject = "PS Data Off study 6.3.1";

constexpr Setting<NodeList> kExemptServers{{.name = "exempt_servers",
                                            .help = "The servers that an LTE phone may still send to while data is off",
                                            .fallback = "none",
                                            .clause = kManagementObject,
                                            .perApn = true}};
constexpr Setting<bool> kExemptVoice{{.name = "exempt_voice",
                                      .help = "Allow voice calls while data is off",
                                      .fallback = "on",
                                      .clause = kManagementObject}};
constexpr Setting<bool> kExemptVideo{
    {.name = "exempt_video", .help = "Allow video while data is off", .fallback = "off", .clause = kManagementObject}};
constexpr Setting<bool> kExemptMessaging{{.name = "exempt_messaging",
                                          .help = "Allow SIP messages while data is off",
                                          .fallback = "off",
                                          .clause = kManagementObject}};
constexpr Setting<bool> kExemptPush{{.name = "exempt_push",
                                     .help = "Allow SIP Push while data is off",
                                     .fallback = "off",
                                     .clause = kManagementObject}};
constexpr Setting<bool> kExemptSms{{.name = "exempt_sms",
                                    .help = "Allow SMS over IMS while data is off",
                                    .fallback = "off",
                                    .clause = kManagementObject}};
constexpr Setting<bool> kExemptUssd{{.name = "exempt_ussd",
                                     .help = "Allow USSD over IMS while data is off",
                                     .fallback = "off",
                                     .clause = kManagementObject}};
constexpr Setting<bool> kMobileData{
    {.name = "mobile_data", .help = "Where an LTE phone's mobile data switch stands at the start", .fallback = "on"}};

const Action kDataOff{"data-off", "Mobile data off", "The user of an LTE phone activates 3GPP PS Data Off"};
const Action kDataOn{"data-on", "Mobile data on", "The user of an LTE phone deactivates 3GPP PS Data Off"};

}  // namespace

SettingList DataSwitch::settings() {
  return {&kExemptServers, &kExemptVoice, &kExemptVideo, &kExemptMessaging, &kExemptPush, &kExemptSms, &kExemptUssd};
}
SettingList DataSwitch::subscriberSettings() { return {&kMobileData}; }
std::vector<const Action*> DataSwitch::actions() { return {&kDataOff, &kDataOn}; }

DataSwitch::DataSwitch(Node& node)
    : node_(node),
      startsOn_(node.subscribers(), kMobileData),
      exemptServers_(node, kExemptServers),
      exemptServices_{&node.live(kExemptVoice), &node.live(kExemptVideo), &node.live(kExemptMessaging),
                      &node.live(kExemptPush),  &node.live(kExemptSms),   &node.live(kExemptUssd)} {
  node.onEach(kDataOff, [this](SubscriberId id, const Settings&) { set(id, true); });
  node.onEach(kDataOn, [this](SubscriberId id, const Settings&) { set(id, false); });
}

bool DataSwitch::isActive(SubscriberId subscriber) const { return startsOn_[subscriber] == flipped_[raw(subscriber)]; }

void DataSwitch::set(SubscriberId subscriber, bool isOff) {
  if (isActive(subscriber) == isOff) return;
  flipped_[raw(subscriber)] = startsOn_[subscriber] == isOff;
  isOff ? machine_.takeFrom(DataSwitchStates::On, "switched off")
        : machine_.takeFrom(DataSwitchStates::Off, "switched on");
  for (const auto& handler : handlers_) handler(subscriber);
}

bool DataSwitch::exempts(const Apn& apn, IpAddress server) const {
  const NodePlan* node = nodeAt(node_.plan(), server);
  return node != nullptr && std::ranges::count(exemptServers_[apn].names, node->name) > 0;
}

}  // namespace pushlab::ue::lte
