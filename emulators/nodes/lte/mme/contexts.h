#pragma once

#include "emulators/codecs/lte/nas.h"
#include "emulators/codecs/lte/s1ap.h"
#include "emulators/kernel/guarded_request.h"
#include "emulators/nodes/common/packet_core/data_off_states.h"
#include "emulators/nodes/lte/mme/context_states.h"
#include "emulators/transport/gtp_tunnels.h"

namespace pushlab::mme {

/// A PDN connection, with its one bearer.
struct Connection {
  std::uint32_t serial = 0;
  Current<PdnStates> state;
  eps::Ebi bearer{};
  Apn apn;
  IpAddress pgw;
  IpAddress address;
  TunnelEnd sgwUser;
  TunnelEnd enbUser;
  /// Of the phone's request.
  std::uint8_t transaction = 0;
  /// What the P-GW was last told, and whether it has shown support.
  std::optional<bool> dataOff;
  bool supportsDataOff = false;
  Current<ReportStates> report;

  bool isUp() const { return state == PdnStates::Activating || state == PdnStates::Active; }
  bool isReporting() const { return report == ReportStates::Reporting; }
};

/// What the MME knows of a phone that is attached, or attaching (TS 23.401 5.7.2).
struct Context {
  std::uint32_t serial = 0;
  Current<EmmStates> state;
  /// Zero until the S-GW has a connection.
  Teid sgwTeid{};
  /// Nothing if the phone or the MME does not support the feature.
  std::optional<bool> dataOff;
  std::vector<Connection> connections;
  Current<AreaUpdateStates> update;
  std::uint8_t attachTransaction = 0;
  Current<MmePagingStates> paging;
  /// Of the Security Mode Command, and then of the Attach Accept.
  Guard attachGuard;
  Guard pagingGuard;
  EventHandle reachableTimer;

  /// Null if there is none.
  Connection* connection(eps::Ebi bearer);
  std::vector<eps::Ebi> bearersUp() const;
};

/// Finds one connection again, or nothing once it has gone.
struct Ticket {
  SubscriberId subscriber{};
  std::uint32_t serial = 0;
};

class Contexts {
 public:
  static constexpr Setting<bool> kSupportsDataOff{{.name = "data_off",
                                                   .help = "Support 3GPP PS Data Off; off for an MME that predates it",
                                                   .fallback = "on",
                                                   .clause = "PS Data Off study 6.4.1"}};
  static constexpr TimerSpec kT3412{{.title = "T3412",
                                     .name = "t3412",
                                     .fallback = "54min",
                                     .help = "The period of tracking area updates",
                                     .clause = "TS 24.301 5.3.5",
                                     .sort = TimerText::Sort::Background,
                                     .least = "2s",
                                     .most = "186min"}};
  static SettingList settings() { return {&kSupportsDataOff, &kT3412}; }

  /// The procedures share them, as they do the records.
  struct Machines {
    Machine<EmmStates> emm;
    Machine<PdnStates> pdn;
    Machine<AreaUpdateStates> update;
    Machine<ReportStates> report;
    Machine<MmePagingStates> paging;
    Machine<DataOffStates> dataOff;
  };

  explicit Contexts(Node& node);

  Machines& machines() { return machines_; }

  Context* find(SubscriberId subscriber) { return contexts_.find(subscriber); }
  /// For a caller that knows there is one.
  Context& operator[](SubscriberId subscriber) { return *contexts_.find(subscriber); }
  Connection* find(Ticket ticket);
  std::vector<SubscriberId> where(const std::function<bool(const Context&)>& fits) const;

  Context& add(SubscriberId subscriber) { return contexts_[subscriber] = {.serial = nextSerial()}; }
  void erase(SubscriberId subscriber, EventOf<EmmStates> event);
  void erase(Ticket ticket, EventOf<PdnStates> event);
  void eraseConnections(SubscriberId subscriber);
  std::uint32_t nextSerial() { return ++lastSerial_; }

  // The M-TMSI and the TEID on S11 both end in the subscriber's index.
  static eps::MTmsi tmsiOf(SubscriberId subscriber) { return eps::MTmsi{0xc000'0000 | raw(subscriber)}; }
  Teid teidOf(SubscriberId subscriber) { return Teid{(*this)[subscriber].serial << 24U | (raw(subscriber) + 1)}; }
  /// Nothing unless the phone is registered.
  std::optional<SubscriberId> holderOf(eps::MTmsi tmsi);
  std::optional<SubscriberId> holderOf(Teid teid);

  /// What the MME takes from a phone's word on Data Off.
  std::optional<bool> heed(std::optional<bool> dataOff) const { return supportsDataOff_ ? dataOff : std::nullopt; }
  /// As the phones are told it.
  Duration updatePeriod() const;

 private:
  void describe();

  Node& node_;
  const bool& supportsDataOff_;
  const Duration& updatePeriod_;
  Machines machines_{Machine<EmmStates>(node_),    Machine<PdnStates>(node_),       Machine<AreaUpdateStates>(node_),
                     Machine<ReportStates>(node_), Machine<MmePagingStates>(node_), Machine<DataOffStates>(node_)};
  Table<SubscriberId, Context> contexts_;
  std::uint32_t lastSerial_ = node_.firstNumber(0x100);
};

}  // namespace pushlab::mme
