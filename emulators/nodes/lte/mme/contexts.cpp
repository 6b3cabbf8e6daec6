#include "emulators/nodes/lte/mme/contexts.h"

#include "emulators/codecs/gprs/gmm.h"
#include "emulators/nodes/common/packet_core/data_off_rules.h"
#include "emulators/nodes/common/support/cells.h"

namespace pushlab::mme {
namespace {

constexpr std::uint32_t kIndexBits = 0x00ff'ffff;

}  // namespace

Connection* Context::connection(eps::Ebi bearer) {
  const auto found = std::ranges::find(connections, bearer, &Connection::bearer);
  return found != connections.end() ? &*found : nullptr;
}

std::vector<eps::Ebi> Context::bearersUp() const {
  std::vector<eps::Ebi> bearers;
  for (const Connection& one : connections) {
    if (one.isUp()) bearers.push_back(one.bearer);
  }
  return bearers;
}

Contexts::Contexts(Node& node)
    : node_(node), supportsDataOff_(node.live(kSupportsDataOff)), updatePeriod_(node.live(kT3412)) {
  describe();
  node.addBeliefs(Tier::Serving, [this](BeliefWriter& out) {
    contexts_.forEach([&](SubscriberId user, const Context& context) {
      out.attached(user);
      for (const Connection& one : context.connections) out.context(user, raw(one.bearer), one.address);
    });
  });
  node.addAudit([this](Audit& audit) {
    const auto isUnsettled = [](const Context& context) {
      return context.state != EmmStates::Registered || context.update != AreaUpdateStates::None ||
             context.bearersUp().size() != context.connections.size() || context.connections.empty();
    };
    audit.expectNone(where(isUnsettled).size(), "phones are in the middle of a procedure");
  });
}

Connection* Contexts::find(Ticket ticket) {
  Context* context = find(ticket.subscriber);
  if (context == nullptr) return nullptr;
  const auto found = std::ranges::find(context->connections, ticket.serial, &Connection::serial);
  return found != context->connections.end() ? &*found : nullptr;
}

std::vector<SubscriberId> Contexts::where(const std::function<bool(const Context&)>& fits) const {
  std::vector<SubscriberId> found;
  contexts_.forEach([&](SubscriberId subscriber, const Context& context) {
    if (fits(context)) found.push_back(subscriber);
  });
  return found;
}

void Contexts::erase(SubscriberId subscriber, EventOf<EmmStates> event) {
  eraseConnections(subscriber);
  Context context = *contexts_.take(subscriber);
  machines_.update.end(context.update, "phone has gone");
  machines_.paging.end(context.paging, "context ends");
  machines_.emm.take(context.state, event);
}

void Contexts::erase(Ticket ticket, EventOf<PdnStates> event) {
  Connection& connection = *find(ticket);
  machines_.report.end(connection.report, "connection ends");
  machines_.pdn.take(connection.state, event);
  std::erase_if((*this)[ticket.subscriber].connections,
                [&](const Connection& one) { return one.serial == ticket.serial; });
}

void Contexts::eraseConnections(SubscriberId subscriber) {
  const std::vector<Connection>& connections = (*this)[subscriber].connections;
  while (!connections.empty()) erase({subscriber, connections.back().serial}, "context ends");
}

std::optional<SubscriberId> Contexts::holderOf(eps::MTmsi tmsi) {
  const SubscriberId subscriber{raw(tmsi) & kIndexBits};
  const Context* context = find(subscriber);
  if (context == nullptr || context->state != EmmStates::Registered || tmsi != tmsiOf(subscriber)) return std::nullopt;
  return subscriber;
}

std::optional<SubscriberId> Contexts::holderOf(Teid teid) {
  const SubscriberId subscriber{(raw(teid) & kIndexBits) - 1};
  if (find(subscriber) == nullptr || teid != teidOf(subscriber)) return std::nullopt;
  node_.about(subscriber);
  return subscriber;
}

Duration Contexts::updatePeriod() const { return gmm::nearestTimer(updatePeriod_); }

void Contexts::describe() {
  node_.addTable("EMM contexts", {"IMSI", "State", "M-TMSI", "Data Off"}, [this](StateWriter& out) {
    contexts_.visitWhile([&](SubscriberId subscriber, const Context& context) {
      return out.add(subscriber, [&]() -> StateTable::Row {
        return {node_.subscribers().imsi(subscriber).toString(), context.state.name(), hexCell(tmsiOf(subscriber)),
                context.dataOff ? dataOffCell(*context.dataOff) : ""};
      });
    });
  });
  node_.addTable("PDN connections", {"IMSI", "APN", "EBI", "State", "Address", "P-GW", "Supports Data Off"},
                 [this](StateWriter& out) {
                   contexts_.visitWhile([&](SubscriberId subscriber, const Context& context) {
                     return std::ranges::all_of(context.connections, [&](const Connection& one) {
                       return out.add(subscriber, [&]() -> StateTable::Row {
                         return {node_.subscribers().imsi(subscriber).toString(),
                                 one.apn.toString(),
                                 std::to_string(raw(one.bearer)),
                                 one.state.name(),
                                 one.address.toString(),
                                 one.pgw.toString(),
                                 one.supportsDataOff ? "yes" : "no"};
                       });
                     });
                   });
                 });
}

}  // namespace pushlab::mme
