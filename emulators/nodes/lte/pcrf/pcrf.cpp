#include "emulators/nodes/common/packet_core/data_off_rules.h"
#include "emulators/nodes/common/packet_core/data_off_states.h"
#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/transport/diameter_links.h"
#include "emulators/transport/host.h"

namespace pushlab {
namespace {

using diameter::RequestType;
using diameter::ResultCode;

/// Keeps a Gx session for each PDN connection, and has its downlink gated while data is off (TS 29.212 4.5.1).
class Pcrf final : public Host {
 public:
  Pcrf(Simulation& simulation, NodeId id) : Host(simulation, id) {
    gx_.listen();
    addTable("Gx sessions", {"IMSI", "APN", "Address", "Data Off", "Rules"}, [this](StateWriter& out) {
      sessions_.visitWhile([&](const std::string&, const Session& session) {
        return out.add(session.imsi, [&]() -> StateTable::Row {
          return {session.imsi.toString(), session.apn.toString(), session.address.toString(),
                  dataOffCell(session.dataOff), listCell(session.rules, std::identity{})};
        });
      });
    });
  }

 private:
  struct Session {
    ConnectionId connection{};
    Imsi imsi;
    Apn apn;
    IpAddress address;
    bool dataOff = false;
    /// The names of those that the P-GW has been given.
    std::vector<std::string> rules;
  };

  void receiveGx(ConnectionId connection, const diameter::Message& message) {
    if (!message.isRequest) return setback("Message discarded", "the PCRF has asked nothing");
    if (message.command != diameter::Command::CreditControl)
      return gx_.answer(connection, message, ResultCode::CommandUnsupported, "a PCRF does not take it");
    if (message.sessionId.empty() || !message.credit)
      return gx_.answer(connection, message, ResultCode::MissingAvp, "it names no session or no type of request");

    const diameter::CreditControl& request = *message.credit;
    diameter::CreditControl decision{request.type, request.number};
    if (request.type == RequestType::Initial)
      open(message.sessionId, {connection, request.imsi, request.apn, message.framedAddress});
    Session* session = sessions_.find(message.sessionId);
    if (session == nullptr)
      return gx_.answer(connection, message, ResultCode::UnknownSessionId, "there is no such session", decision);
    about(session->imsi);
    if (request.type == RequestType::Termination) {
      forget(message.sessionId);
      return gx_.answer(connection, message, ResultCode::Success, "the session is over", decision);
    }
    const char* reason = decide(*session, request.dataOff.value_or(session->dataOff), decision);
    gx_.answer(connection, message, ResultCode::Success, reason, std::move(decision));
  }

  static std::pair<Imsi, std::string> keyOf(const Session& session) { return {session.imsi, session.apn.toString()}; }

  /// A P-GW that has given its connection up behind a cut link never ends the session that this one replaces.
  void open(const std::string& sessionId, Session session) {
    forget(sessionId);
    if (const auto old = sessionIds_.take(keyOf(session))) forget(*old);
    sessionIds_[keyOf(session)] = sessionId;
    sessions_[sessionId] = std::move(session);
  }

  void forget(const std::string& sessionId) {
    if (const auto session = sessions_.take(sessionId)) sessionIds_.erase(keyOf(*session));
  }

  /// Returns the reason for the decision.
  const char* decide(Session& session, bool dataOff, diameter::CreditControl& decision) {
    follow(machine_, session.dataOff, dataOff);
    if (std::exchange(session.dataOff, dataOff) == dataOff) return "no rule needs to change";
    if (!dataOff) {
      decision.removed = std::exchange(session.rules, {});
      return "data is on, so the restricting rules go";
    }
    decision.installed = rules_[session.apn];
    for (const diameter::Rule& rule : decision.installed) session.rules.push_back(rule.name);
    return session.rules.empty() ? "data is off, but this APN is not gated"
                                 : "data is off, so all but the exempt services are gated";
  }

  /// The P-GW opens its sessions anew on its next connection.
  void closed(ConnectionId connection) {
    std::vector<std::string> doomed;
    sessions_.forEach([&](const std::string& sessionId, const Session& session) {
      if (session.connection == connection) doomed.push_back(sessionId);
    });
    for (const std::string& sessionId : doomed) forget(sessionId);
  }

  Machine<DataOffStates> machine_{*this};
  TcpStack tcp_{ip()};
  DiameterLinks gx_{tcp_, std::bind_front(&Pcrf::receiveGx, this), std::bind_front(&Pcrf::closed, this), diameter::kGx};
  DataOffRules rules_{*this};
  Table<std::string, Session> sessions_;
  Table<std::pair<Imsi, std::string>, std::string> sessionIds_;
};

}  // namespace

const NodeKind& pcrfKind() {
  static const NodeKind kind{
      .name = "pcrf",
      .title = "PCRF",
      .help = "Policy and charging rules function: tells P-GWs what to gate while a phone's data is off",
      .settings = joined({DataOffRules::settings(), TcpStack::settings()}),
      .machines = machinesOf<DataOffStates, TcpStates>(),
      .make = makeNode<Pcrf>};
  return kind;
}

}  // namespace pushlab
