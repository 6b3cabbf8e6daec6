#pragma once

#include "emulators/codecs/gprs/sm.h"
#include "emulators/nodes/packet_core/sgsn/mobiles.h"
#include "emulators/nodes/packet_core/sgsn/pdp_states.h"
#include "emulators/transport/gtp_tunnels.h"

namespace pushlab::sgsn {

struct PdpContext {
  SubscriberId subscriber{};
  Nsapi nsapi{};
  llc::Sapi sapi = llc::Sapi::Data3;
  /// As the SGSN sends it.
  l3::TransactionId transaction;
  Current<PdpStates> state;
  /// It shares the address of the subscriber's primary context, and ends with that.
  bool isSecondary = false;
  std::uint8_t generation = 0;
  std::uint16_t nextNpdu = 0;
  /// Tells it from an earlier context with the same NSAPI, whose responses may still come.
  std::uint32_t serial = 0;
  Apn apn;
  IpAddress address;
  TunnelEnd ggsnControl;
  TunnelEnd ggsnUser;

  Teid teid() const { return gprs::sgsnTeid(subscriber, nsapi); }
  /// What the GGSN is given, for both planes.
  Teid offeredTeid() const { return gprs::withGeneration(teid(), generation); }
};

/// The SGSN's PDP contexts.
class PdpContexts {
 public:
  /// Finds a context again after a wait, unless it has gone or been replaced.
  struct Ticket {
    Teid teid;
    std::uint32_t serial;
  };

  using Event = EventOf<PdpStates>;

  PdpContexts(Node& node, Mobiles& mobiles);

  Machine<PdpStates>& machine() { return machine_; }

  /// Replaces any context of the subscriber with the same NSAPI.
  PdpContext& add(PdpContext context, Event event);
  void remove(PdpContext& context, Event event);
  /// `removed` also hears of a context that is replaced.
  void onRemoval(std::function<void(Teid)> removed) { removed_ = std::move(removed); }
  bool hasSecondary(const PdpContext& context);
  /// Keeps a packet that has overtaken the Create PDP Context Response, or the accept of an update.
  void hold(const PdpContext& context, ByteView packet);
  std::vector<Bytes> takeHeld(const PdpContext& context) {
    return held_.take(context.teid()).value_or(std::vector<Bytes>{});
  }

  static Ticket ticketOf(const PdpContext& context) { return {context.teid(), context.serial}; }
  PdpContext* find(Teid teid) { return contexts_.find(teid); }
  PdpContext* find(Ticket ticket);
  PdpContext* findByControl(Teid teid) {
    PdpContext* context = find(gprs::withGeneration(teid, 0));
    return context != nullptr && context->offeredTeid() == teid ? context : nullptr;
  }
  PdpContext* find(SubscriberId subscriber, l3::TransactionId transaction);
  /// By search: it is needed only after an Error Indication.
  PdpContext* findByGgsnEnd(const TunnelEnd& ggsnUser);
  std::vector<Teid> endingAt(IpAddress ggsn) const;
  absl::InlinedVector<PdpContext*, 2> of(SubscriberId subscriber);

 private:
  PdpContext& insert(PdpContext context);
  void describe();

  Node& node_;
  Mobiles& mobiles_;
  Machine<PdpStates> machine_{node_};
  Gauge& count_;
  std::function<void(Teid)> removed_;
  Table<Teid, PdpContext> contexts_;
  Table<Teid, std::vector<Bytes>> held_;
  std::uint32_t lastSerial_ = 0;
};

/// Sends a session management message to a phone that is READY.
void sendSm(Mobiles& mobiles, SubscriberId subscriber, const sm::Packet& packet, const char* reason,
            bool isRepeat = false);

}  // namespace pushlab::sgsn
