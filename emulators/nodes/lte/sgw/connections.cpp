#include "emulators/nodes/lte/sgw/connections.h"

#include "emulators/nodes/common/support/cells.h"

namespace pushlab::sgw {

Connections::Connections(Node& node) : node_(node) {
  node.addTable("PDN connections", {"IMSI", "APN", "EBI", "P-GW", "eNB TEID", "Held packets"},
                [this](StateWriter& out) {
                  connections_.visitWhile([&](Teid, const Connection& one) {
                    return out.add(one.imsi, [&]() -> StateTable::Row {
                      return {one.imsi.toString(),
                              one.apn.toString(),
                              std::to_string(raw(one.bearer)),
                              one.pgwControl.address.toString(),
                              one.enb.address.empty() ? "" : hexCell(one.enb.teid),
                              std::to_string(one.held.size())};
                    });
                  });
                });
  node.addBeliefs(Tier::Relay, [this](BeliefWriter& out) {
    connections_.forEach([&](Teid, const Connection& one) { out.context(one.imsi, raw(one.bearer), {}); });
  });
  node.addAudit([this](Audit& audit) {
    audit.expectNone(where([](const Connection& one) { return !one.isEstablished(); }).size(),
                     "PDN connections await their P-GW");
    audit.expectNone(where([](const Connection& one) { return !one.held.empty(); }).size(),
                     "bearers still hold packets");
  });
}

Connection* Connections::find(Teid teid) {
  Connection* connection = connections_.find(Teid{raw(teid) & ~1U});
  if (connection != nullptr) node_.about(connection->imsi);
  return connection;
}

Connection* Connections::find(Teid control, eps::Ebi bearer) {
  for (const Teid id : ofPhone(control)) {
    if (Connection* connection = find(id); connection->bearer == bearer) return connection;
  }
  return nullptr;
}

Teid Connections::controlOf(Imsi imsi) {
  const Teid* control = controls_.find(imsi);
  return control != nullptr ? *control : Teid{};
}

std::vector<Teid> Connections::ofPhone(Teid control) {
  const std::vector<Teid>* ids = phones_.find(control);
  return ids != nullptr ? *ids : std::vector<Teid>{};
}

std::vector<Teid> Connections::where(const std::function<bool(const Connection&)>& fits) const {
  std::vector<Teid> found;
  connections_.forEach([&](Teid id, const Connection& connection) {
    if (fits(connection)) found.push_back(id);
  });
  return found;
}

Connection& Connections::add(Connection connection) {
  machine_.take(connection.state, "MME creates it");
  Teid& control = controls_[connection.imsi];
  if (control == Teid{}) control = nextTeid();
  const Teid id = connection.id = nextTeid();
  phones_[control].push_back(id);
  return connections_[id] = std::move(connection);
}

void Connections::erase(Teid id) {
  auto connection = connections_.take(id);
  if (!connection) return;
  downlinks_.end(connection->downlink, "connection ends");
  machine_.take(connection->state, "ended");
  const Teid control = controlOf(connection->imsi);
  std::erase(phones_[control], id);
  if (!phones_[control].empty()) return;
  phones_.erase(control);
  controls_.erase(connection->imsi);
}

}  // namespace pushlab::sgw
