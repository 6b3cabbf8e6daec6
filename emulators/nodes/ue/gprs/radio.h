#pragma once

#include "emulators/nodes/ue/access/services.h"
#include "emulators/nodes/ue/access/switches.h"
#include "emulators/transport/gb_link.h"
#include "emulators/transport/host.h"

namespace pushlab::ue {

/// What a handset's layers share.
struct Handset {
  /// Its place in Radio's list of cells.
  std::uint8_t cell = 0;
  LlcSender llc;
  Tlli tlli{};
  /// Still answered to, for a network that has yet to learn of the change (TS 44.064 8.3).
  Tlli oldTlli{};
};

/// The base stations, and the air between them and the handsets. Each port of the node is one cell, which is the whole
/// routing area of the SGSN that it is linked to.
class Radio final : public GsmCells {
 public:
  struct Cell {
    NodeId sgsn{};
    bssgp::Cell identity;
    Flow gb;
  };
  using FrameHandler = std::function<void(SubscriberId, llc::Sapi, ByteView payload)>;
  using PagingHandler = std::function<void(SubscriberId)>;

  Radio(Host& host, const Switches& switches, FrameHandler onFrame, PagingHandler onPaging);

  Handset& operator[](SubscriberId subscriber) { return handsets_[raw(subscriber)]; }
  const Handset& operator[](SubscriberId subscriber) const { return handsets_[raw(subscriber)]; }
  /// Null if the node has no link to an SGSN.
  const Cell* cellOf(SubscriberId subscriber) const;
  std::optional<std::uint8_t> findCell(NodeId sgsn) const;

  std::uint16_t cellNumberOf(SubscriberId subscriber) const override {
    return static_cast<std::uint16_t>((*this)[subscriber].cell + 1);
  }
  std::optional<std::uint16_t> locationAreaOf(SubscriberId subscriber) const override;
  bool hasCellIn(std::uint16_t locationArea) const override;
  /// Returns false, and sends nothing, if the handset is not on the air.
  bool send(SubscriberId subscriber, llc::Sapi sapi, ByteView payload, const Caption& caption);

 private:
  struct Stored {
    std::vector<Handset> handsets;
  };

  void receive(const Flow& flow, const bssgp::Message& message);
  void receive(const Flow& flow, const bssgp::DlUnitdata& downlink);
  bool hears(SubscriberId subscriber, const Flow& flow) const;

  Host& host_;
  const Switches& switches_;
  FrameHandler onFrame_;
  PagingHandler onPaging_;
  GbLink gb_;
  std::vector<Cell> cells_;
  std::vector<Handset>& handsets_ = host_.stored<Stored>().handsets;
};

}  // namespace pushlab::ue
