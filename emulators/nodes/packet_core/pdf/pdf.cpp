#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/packet_core/pdf/bearers.h"
#include "emulators/transport/diameter_links.h"
#include "emulators/transport/host.h"

namespace pushlab {

struct GqStates {
  enum class State : std::uint8_t { None, Up, Awaited, Gone };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Gq session",
                                            .help = "An application's interest in the bearer of one address",
                                            .clause = "TR 23.976 5.1.4.4",
                                            .states = {"none", "up", "awaited", "gone"},
                                            .passing = {Awaited}};
  static constexpr auto kRules = rules<State>({
      {None, "opened", Up, "TR 23.976 5.1.4.4",
       "A GGSN has reported the bearer, and the application will hear when it goes."},
      {None, "opened early", Awaited, "TR 23.976 5.1.4.4",
       "No GGSN has reported the bearer yet, and one is given time to."},
      {Awaited, "bearer reported", Up, "TR 23.976 5.1.4.4", "The GGSN has reported the bearer in time."},
      {Up, "GGSN out of touch", Awaited, "TR 23.976 5.1.4.4",
       "The connection to the GGSN is lost, and it is given time to report the bearer again."},
      {{Up, Awaited},
       "bearer is gone",
       Gone,
       "TR 23.976 5.1.4.4",
       "The address leads nowhere, so the application is told to abort its session."},
      {{Up, Awaited, Gone},
       "closed",
       None,
       "TR 23.976 5.1.4.4",
       "The application has ended the session, or its connection is lost."},
  });
};

namespace {

using diameter::Command;
using diameter::ResultCode;

constexpr TimerSpec kBearerWait{
    {.title = "Bearer wait",
     .name = "bearer_wait",
     .fallback = "30s",
     .help =
         "How long a session may wait for a GGSN to report its bearer, or to report it again after a lost connection",
     .clause = "TR 23.976 5.1.4.4"}};

/// Ties the sessions of application functions to bearers by their address, and aborts a session whose bearer goes
/// (TR 23.976 5.1.4.4).
class Pdf final : public Host {
 public:
  Pdf(Simulation& simulation, NodeId id) : Host(simulation, id) {
    gq_.listen();
    addTable("Gq sessions", {"Address", "Session", "Bearer"}, [this](StateWriter& out) {
      sessions_.visitWhile([&](const std::string& sessionId, const Session& session) {
        return out.addForAll([&]() -> StateTable::Row {
          return {session.address.toString(), sessionId, session.state.name()};
        });
      });
    });
    addAudit([this](Audit& audit) {
      std::size_t stray = 0;
      sessions_.forEach([&](const std::string&, const Session& session) {
        stray += session.state == GqStates::Gone || bearers_.has(session.address) ? 0U : 1U;
      });
      audit.expectNone(stray, "Gq sessions have outlived their bearer");
    });
  }

 private:
  struct Session {
    ConnectionId connection{};
    std::string peer;
    IpAddress address;
    Current<GqStates> state;
    EventHandle wait;
  };

  void receiveGq(ConnectionId connection, const diameter::Message& message) {
    if (!message.isRequest) {
      if (message.result == ResultCode::UnknownSessionId) remove(message.sessionId);
    } else if (message.command == Command::Aa) {
      open(connection, message);
    } else if (message.command != Command::SessionTermination) {
      gq_.answer(connection, message, ResultCode::CommandUnsupported, "a PDF does not take it");
    } else if (remove(message.sessionId)) {
      gq_.answer(connection, message, ResultCode::Success, "the session is over");
    } else {
      gq_.answer(connection, message, ResultCode::UnknownSessionId, "there is no such session");
    }
  }

  void open(ConnectionId connection, const diameter::Message& request) {
    if (request.sessionId.empty() || request.framedAddress.empty())
      return gq_.answer(connection, request, ResultCode::MissingAvp, "it names no session or no address");
    remove(request.sessionId);
    const std::uint32_t slot = sessions_.ensure(request.sessionId);
    Session& session = *sessions_.at(slot) = {connection, request.originHost, request.framedAddress};
    slotsAt_[session.address].push_back(slot);
    bearers_.has(session.address) ? machine_.take(session.state, "opened")
                                  : machine_.take(session.state, "opened early");
    gq_.answer(connection, request, ResultCode::Success, "the PDF will say when the bearer goes");
    if (session.state == GqStates::Awaited) wait_.start(session.wait, slot);
  }

  bool remove(const std::string& sessionId) {
    Session* session = sessions_.find(sessionId);
    if (session == nullptr) return false;
    machine_.take(session->state, "closed");
    std::vector<std::uint32_t>& slots = slotsAt_[session->address];
    std::erase(slots, sessions_.ensure(sessionId));
    if (slots.empty()) slotsAt_.erase(session->address);
    sessions_.erase(sessionId);
    return true;
  }

  void abort(std::uint64_t slot) {
    Session& session = *sessions_.at(slot);
    session.wait.stop();
    machine_.take(session.state, "bearer is gone");
    gq_.request(session.connection,
                {.command = Command::AbortSession,
                 .sessionId = sessions_.keyAt(slot),
                 .destinationHost = session.peer,
                 .abortCause = diameter::AbortCause::BearerReleased},
                "the session's address has no bearer");
  }

  std::vector<std::uint32_t> slotsAt(IpAddress address) {
    const std::vector<std::uint32_t>* slots = slotsAt_.find(address);
    return slots != nullptr ? *slots : std::vector<std::uint32_t>{};
  }

  void installed(IpAddress address) {
    for (const std::uint32_t slot : slotsAt(address)) {
      Session& session = *sessions_.at(slot);
      if (session.state == GqStates::Awaited) machine_.take(session.state, "bearer reported");
      session.wait.stop();
    }
  }

  void lost(IpAddress address, pdf::Bearers::Loss loss) {
    for (const std::uint32_t slot : slotsAt(address)) {
      Session& session = *sessions_.at(slot);
      if (session.state == GqStates::Gone) continue;
      if (loss == pdf::Bearers::Loss::Deleted) {
        abort(slot);
      } else {
        machine_.take(session.state, "GGSN out of touch");
        wait_.start(session.wait, slot);
      }
    }
  }

  void closed(ConnectionId connection) {
    std::vector<std::string> doomed;
    sessions_.forEach([&](const std::string& sessionId, const Session& session) {
      if (session.connection == connection) doomed.push_back(sessionId);
    });
    for (const std::string& sessionId : doomed) remove(sessionId);
  }

  Machine<GqStates> machine_{*this};
  TcpStack tcp_{ip()};
  pdf::Bearers bearers_{tcp_, {std::bind_front(&Pdf::installed, this), std::bind_front(&Pdf::lost, this)}};
  DiameterLinks gq_{tcp_, std::bind_front(&Pdf::receiveGq, this), std::bind_front(&Pdf::closed, this)};
  Timer wait_{*this, kBearerWait, std::bind_front(&Pdf::abort, this)};
  Table<std::string, Session> sessions_;
  Table<IpAddress, std::vector<std::uint32_t>> slotsAt_;
};

}  // namespace

const NodeKind& pdfKind() {
  static const NodeKind kind{
      .name = "pdf",
      .title = "PDF",
      .help = "Policy decision function: hears of bearers from GGSNs, and tells those who depend on one when it goes",
      .settings = joined({{&kBearerWait}, TcpStack::settings()}),
      .machines = machinesOf<GqStates, TcpStates>(),
      .make = makeNode<Pdf>};
  return kind;
}

}  // namespace pushlab
