#include "emulators/nodes/ue/broadcast/cell_broadcast.h"

#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/kinds.h"

namespace pushlab::ue {

const AccessKind& broadcastAccessKind() {
  static const AccessKind kind{.peer = broadcastCentreKind,
                               .machines = machinesOf<TcpStates>(),
                               .make = [](const AccessSite& site) -> std::unique_ptr<Access> {
                                 return site.carrier->gsmCells() != nullptr ? std::make_unique<CellBroadcast>(site)
                                                                            : nullptr;
                               }};
  return kind;
}

CellBroadcast::CellBroadcast(const AccessSite& site)
    : node_(site.host),
      switches_(site.switches),
      cells_(*site.carrier->gsmCells()),
      centres_(site.stationTcp(), {cbsp::kPort, cbsp::kHeaderSize, cbsp::lengthOf},
               std::bind_front(&CellBroadcast::receive, this), [](ConnectionId /*closed*/) {}),
      period_(node_, "Repetition", TimerText::Sort::Guard, {},
              [this](std::uint64_t identity) { broadcast(static_cast<std::uint32_t>(identity)); }) {
  centres_.listen();
  node_.addTable("Cell broadcasts", {"Topic", "Serial", "Area", "Sent", "Next", "Text"}, [this](StateWriter& out) {
    broadcasts_.visitWhile([&](std::uint32_t, const Broadcast& held) {
      return out.addForAll([&]() -> StateTable::Row {
        const cbsp::WriteReplace& request = held.request;
        return {std::to_string(request.identity.message),
                std::to_string(request.identity.serial),
                request.lac == 0 ? "all" : std::to_string(request.lac),
                fmt::format("{} of {}", held.done, request.broadcasts),
                dueCell(held.next),
                sms::decodeText(request.text.coding, request.text.body)};
      });
    });
  });
}

void CellBroadcast::receive(ConnectionId connection, ByteView octets) {
  const auto message = cbsp::decode(octets);
  if (!message) return node_.discard(message.error());
  const auto* request = std::get_if<cbsp::WriteReplace>(&*message);
  if (request == nullptr) return node_.setback("Message discarded", "a broadcast centre does not send it");
  if (request->lac != 0 && !cells_.hasCellIn(request->lac)) {
    return centres_.send(connection, cbsp::encode(cbsp::WriteReplaceFailure{request->identity, request->lac}),
                         {cbsp::WriteReplaceFailure::kName, "no cell lies in that area", Protocol::Cbsp});
  }
  centres_.send(connection, cbsp::encode(cbsp::WriteReplaceComplete{request->identity, request->lac}),
                {cbsp::WriteReplaceComplete::kName, "the message is scheduled in the area's cells", Protocol::Cbsp});
  broadcasts_[request->identity.packed()] = {*request};
  broadcast(request->identity.packed());
}

bool CellBroadcast::isIn(SubscriberId subscriber, std::uint16_t lac) const {
  const auto area = cells_.locationAreaOf(subscriber);
  return switches_.isOnAir(subscriber) && area && (lac == 0 || area == lac);
}

void CellBroadcast::broadcast(std::uint32_t identity) {
  Broadcast& held = broadcasts_[identity];
  const cbsp::WriteReplace& request = held.request;
  node_.about(SubscriberId::None);
  node_.note("Broadcast in the cells");
  const std::string text = sms::decodeText(request.text.coding, request.text.body);
  for (std::uint32_t i = 0; i < node_.subscribers().size(); ++i) {
    const SubscriberId subscriber{i};
    if (!isIn(subscriber, request.lac)) continue;
    const Node::TurnTo turn(node_, subscriber);
    arrivals().takeBroadcast(subscriber, identity, request.identity.message, text);
  }
  if (++held.done >= request.broadcasts) return broadcasts_.erase(identity);
  period_.start(held.next, identity, cbsp::kSlot * std::max<int>(request.period, 1));
}

}  // namespace pushlab::ue
