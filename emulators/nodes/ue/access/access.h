#pragma once

#include "emulators/nodes/ue/access/data_off.h"
#include "emulators/nodes/ue/access/handsets.h"
#include "emulators/nodes/ue/access/packet_access.h"
#include "emulators/nodes/ue/access/services.h"
#include "emulators/nodes/ue/access/switches.h"
#include "emulators/transport/host.h"
#include "emulators/transport/tcp_stack.h"

namespace pushlab::ue {

/// One way in which the handsets reach a network. The applications see nothing else of it.
class Access {
 public:
  virtual ~Access() = default;

  // Each is null if the access has no such service.
  virtual PacketAccess* data() { return nullptr; }
  virtual PacketAccess* connectionForSip() { return data(); }
  virtual DataPaths* dataPaths() { return nullptr; }
  virtual DataOff* dataOff() { return nullptr; }
  virtual SmsSubmitter* smsSubmitter() { return nullptr; }
  virtual const GsmCells* gsmCells() const { return nullptr; }

  /// Fills in its part of what the user sees.
  virtual void describe(SubscriberId /*subscriber*/, HandsetView& /*view*/) const {}

  /// Before the run begins.
  void deliverTo(Arrivals& arrivals) { arrivals_ = &arrivals; }
  Arrivals& arrivals() const { return *arrivals_; }

 private:
  Arrivals* arrivals_ = nullptr;
};

/// What an access is made from.
struct AccessSite {
  Host& host;
  Switches& switches;
  /// On the node's own address, not a phone's.
  std::function<TcpStack&()> stationTcp;
  /// The access that carries the phones' packets. Null while that is being made.
  Access* carrier = nullptr;
};

/// What a kind of access says about itself, as a NodeKind does.
struct AccessKind {
  /// A link to a node of this kind gives the phones the access.
  const NodeKind& (*peer)() = nullptr;
  SettingList settings;
  std::vector<const Action*> actions;
  SettingList subscriberSettings;
  MachineList machines;
  /// Gives null if it cannot work beside the carrier.
  std::unique_ptr<Access> (*make)(const AccessSite&) = nullptr;
  // For a carrier.
  std::size_t mtu = IpStack::kEthernetMtu;
  /// Why an action that nothing handles is not done.
  const char* refusal = "";
};

// Every carrier handles these two.
inline const Action kOpenContext{"activate-context", "Open context",
                                 "The user opens a PDP context, as soon as the phone is attached"};
inline const Action kReleaseContext{"release-context", "Release context", "The user closes the PDP context"};

// Each is defined in its own folder.
const AccessKind& gprsAccessKind();
const AccessKind& lteAccessKind();
const AccessKind& circuitAccessKind();
const AccessKind& broadcastAccessKind();

}  // namespace pushlab::ue
