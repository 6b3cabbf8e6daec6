#pragma once

#include "emulators/nodes/ue/access/services.h"
#include "emulators/nodes/ue/apps/browser.h"
#include "emulators/nodes/ue/apps/page_fetches.h"
#include "emulators/nodes/ue/apps/pinger.h"
#include "emulators/nodes/ue/apps/push_applications.h"
#include "emulators/nodes/ue/apps/registrations.h"
#include "emulators/nodes/ue/apps/short_messages.h"

namespace pushlab::ue {

/// All that a phone runs on its data connection and on short messages, whatever its accesses are.
class Applications final : public Arrivals {
 public:
  static SettingList settings() {
    return joined({Registrations::settings(), PushApplications::settings(), Browser::settings()});
  }
  static SettingList subscriberSettings() { return PushApplications::subscriberSettings(); }
  static std::vector<const Action*> actions() {
    return joined<Action>({{&Pinger::action(), &PageFetches::action()}, PushApplications::actions()});
  }
  static MachineList machines() { return machinesOf<ClickStates, sip::ClientStates, sip::ServerStates, TcpStates>(); }

  explicit Applications(PacketAccess& data) : data_(data) {}

  Inbox& inbox() { return inbox_; }
  const Inbox& inbox() const { return inbox_; }
  ShortMessages& messages() { return messages_; }
  PushViewer& viewer() { return push_.viewer(); }

  void takeShortMessage(SubscriberId subscriber, ByteView rpData, const Answer& answer) override {
    messages_.take(subscriber, rpData, answer);
  }
  void takeBroadcast(SubscriberId subscriber, std::uint32_t identity, std::uint16_t topic,
                     const std::string& text) override {
    inbox_.showBroadcast(subscriber, identity, topic, text);
  }

 private:
  PacketAccess& data_;
  Node& node_ = data_.ip().node();
  Browser browser_{node_, data_};
  Inbox inbox_{node_, std::bind_front(&Browser::offer, &browser_)};
  PushApplications push_{data_, browser_.tcp(), inbox_};
  ShortMessages messages_{node_, inbox_, std::bind_front(&PushApplications::receiveSms, &push_)};
  Registrations registrations_{node_, data_};
  Pinger pinger_{data_};
  PageFetches fetches_{data_, browser_.tcp()};
};

}  // namespace pushlab::ue
