#pragma once

#include "emulators/kernel/by_apn.h"
#include "emulators/kernel/by_group.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/kernel/table.h"
#include "emulators/nodes/ue/access/data_off.h"

namespace pushlab::ue::lte {

struct DataSwitchStates {
  enum class State : std::uint8_t { On, Off };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Mobile data",
                                            .help = "The user's switch for 3GPP PS Data Off",
                                            .clause = "PS Data Off study 6.4.1",
                                            .states = {"data on", "data off"},
                                            .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {On, "switched off", Off, "PS Data Off study 6.4.1",
       "The phone holds back all but the exempt services, and tells the network to do the same."},
      {Off, "switched on", On, "PS Data Off study 6.4.1", "All services may be used again, and the network is told."},
  });
};

/// Each phone's mobile data switch, and the management object that says what is exempt from it (Data Off study 6.3.1).
class DataSwitch final : public DataOff {
 public:
  static SettingList settings();
  static SettingList subscriberSettings();
  static std::vector<const Action*> actions();

  explicit DataSwitch(Node& node);

  bool isActive(SubscriberId subscriber) const override;
  bool exempts(Service service) const override { return *exemptServices_[raw(service)]; }
  void onChange(std::function<void(SubscriberId)> handler) override { handlers_.push_back(std::move(handler)); }

  /// The filter for the services that do not use SIP.
  bool exempts(const Apn& apn, IpAddress server) const;

 private:
  /// The switch stays where it is through a restart.
  struct Stored {
    PagedArray<bool> flipped;
  };

  void set(SubscriberId subscriber, bool isOff);

  Node& node_;
  Machine<DataSwitchStates> machine_{node_};
  ByGroup<bool> startsOn_;
  ByApn<NodeList> exemptServers_;
  /// By Service.
  std::array<const bool*, 6> exemptServices_;
  PagedArray<bool>& flipped_ = node_.stored<Stored>().flipped;
  std::vector<std::function<void(SubscriberId)>> handlers_;
};

}  // namespace pushlab::ue::lte
