#include "emulators/nodes/ue/gprs/radio.h"

#include "emulators/nodes/common/support/kinds.h"

namespace pushlab::ue {

Radio::Radio(Host& host, const Switches& switches, FrameHandler onFrame, PagingHandler onPaging)
    : host_(host),
      switches_(switches),
      onFrame_(std::move(onFrame)),
      onPaging_(std::move(onPaging)),
      gb_(host.ip(), [this](const Flow& flow, const bssgp::Message& message) { receive(flow, message); }) {
  const NetworkPlan& plan = host.plan();
  for (std::uint32_t interface = 0; interface < host.ports().size(); ++interface) {
    const PortId port = host.ports()[interface];
    for (const PortId neighbour : plan.neighboursOf(port)) {
      const NodeId sgsn = plan[neighbour].node;
      if (plan[sgsn].kind != &sgsnKind()) continue;
      cells_.push_back({sgsn,
                        {NetworkPlan::routingAreaOf(sgsn), static_cast<std::uint16_t>(interface + 1)},
                        GbLink::flow(plan[port].address, plan[neighbour].address, interface)});
    }
  }
  if (!host.isFirstStart()) return;

  handsets_.resize(host.subscribers().size());
  for (const SubscriberGroup& group : host.subscribers().groups()) {
    const std::uint8_t cell = findCell(group.sgsn).value_or(0);
    for (std::uint32_t i = 0; i < group.count; ++i) (*this)[group.at(i)].cell = cell;
  }
}

const Radio::Cell* Radio::cellOf(SubscriberId subscriber) const {
  return cells_.empty() ? nullptr : &cells_[(*this)[subscriber].cell];
}

std::optional<std::uint8_t> Radio::findCell(NodeId sgsn) const {
  const auto found = std::ranges::find(cells_, sgsn, &Cell::sgsn);
  if (found == cells_.end()) return std::nullopt;
  return static_cast<std::uint8_t>(found - cells_.begin());
}

std::optional<std::uint16_t> Radio::locationAreaOf(SubscriberId subscriber) const {
  const Cell* cell = cellOf(subscriber);
  return cell != nullptr ? std::optional(cell->identity.area.lac) : std::nullopt;
}

bool Radio::hasCellIn(std::uint16_t locationArea) const {
  return std::ranges::any_of(cells_, [&](const Cell& cell) { return cell.identity.area.lac == locationArea; });
}

bool Radio::send(SubscriberId subscriber, llc::Sapi sapi, ByteView payload, const Caption& caption) {
  Handset& handset = (*this)[subscriber];
  const Cell* cell = cellOf(subscriber);
  if (!switches_.isOnAir(subscriber) || cell == nullptr) {
    host_.setback("Not sent, for lack of coverage", caption.message);
    return false;
  }
  gb_.send(cell->gb,
           bssgp::UlUnitdata{handset.tlli, cell->identity, handset.llc.frame(LinkDirection::Uplink, sapi, payload)},
           caption);
  return true;
}

bool Radio::hears(SubscriberId subscriber, const Flow& flow) const {
  return raw(subscriber) < handsets_.size() && switches_.isOnAir(subscriber) && cellOf(subscriber) != nullptr &&
         cellOf(subscriber)->gb == flow;
}

void Radio::receive(const Flow& flow, const bssgp::Message& message) {
  if (const auto* downlink = std::get_if<bssgp::DlUnitdata>(&message)) return receive(flow, *downlink);
  const auto* paging = std::get_if<bssgp::PagingPs>(&message);
  if (paging == nullptr) return host_.setback("Message discarded", "an SGSN does not send it");
  const SubscriberId subscriber = host_.subscribers().find(paging->imsi).value_or(SubscriberId::None);
  if (!hears(subscriber, flow)) return host_.setback("Paging not heard", "the phone is off, or not in this cell");
  onPaging_(subscriber);
}

void Radio::receive(const Flow& flow, const bssgp::DlUnitdata& downlink) {
  // Every TLLI that a handset takes ends in its index, as the P-TMSIs do.
  const SubscriberId subscriber = holderOf(Ptmsi{raw(downlink.tlli)});
  if (!hears(subscriber, flow) ||
      (downlink.tlli != (*this)[subscriber].tlli && downlink.tlli != (*this)[subscriber].oldTlli)) {
    return gb_.send(flow, bssgp::RadioStatus{.tlli = downlink.tlli},
                    {bssgp::RadioStatus::kName, "the base station has lost contact with the phone", Protocol::Bssgp});
  }
  const auto frame = llc::decode(downlink.payload);
  if (!frame) return host_.discard(frame.error());
  if (const auto* ui = std::get_if<llc::Ui>(&*frame)) onFrame_(subscriber, ui->sapi, ui->payload);
}

}  // namespace pushlab::ue
