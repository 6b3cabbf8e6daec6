#pragma once

#include <deque>

#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/messaging/smsc/screening.h"
#include "emulators/nodes/messaging/smsc/store_and_forward.h"
#include "emulators/transport/sip/dialog.h"
#include "emulators/transport/sip/digest.h"
#include "emulators/transport/sip/sip_endpoint.h"

namespace pushlab::smsc {

struct StatusReportStates {
  enum class State : std::uint8_t { Idle, Reporting };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Status reports",
                                            .help = "The reports for one SIP client, which go one at a time",
                                            .clause = "TR 23.974 7.4.7",
                                            .states = {"idle", "reporting"},
                                            .passing = {Reporting}};
  static constexpr auto kRules = rules<State>({
      {Idle, "report to send", Reporting, "RFC 3428 8",
       "A message has met its fate, and its sender has asked to be told."},
      {Reporting, "client answers", Idle, "RFC 3428 8",
       "A report that is refused would be refused again, so the next one may go."},
      {Reporting, "no answer", Idle, "TR 23.974 7.4.7", "The report is kept for another try."},
  });
};

/// Takes short messages in one SIP session with each client, and returns their status reports (TR 23.974 7.4.7).
class SipServer {
 public:
  SipServer(IpStack& ip, StoreAndForward& store);

 private:
  struct Client {
    sip::Dialog session;
    /// They go one at a time (RFC 3428 8).
    std::deque<tp::StatusReport> reports;
  };
  /// By the client's address, as text: that is a message's account.
  struct Stored {
    Table<std::string, Client> clients;
  };
  struct Progress {
    sip::DigestServer digest;
    SipEndpoint::Exchange invite;
    Current<StatusReportStates> state;
    EventHandle retry;
  };

  void receive(const SipEndpoint::Exchange& exchange, const sip::Message& request);
  void open(const std::string& account, const SipEndpoint::Exchange& exchange, const sip::Message& invite);
  void submit(const std::string& account, const SipEndpoint::Exchange& exchange, const sip::Message& request);
  void ended(const ShortMessage& message, smpp::MessageState state);
  void report(const std::string& account);

  Node& node_;
  StoreAndForward& store_;
  Screening screening_;
  SipEndpoint sip_;
  Machine<StatusReportStates> machine_{node_};
  Timer retry_;
  Table<std::string, Client>& clients_ = node_.stored<Stored>().clients;
  Table<std::string, Progress> progress_;
};

}  // namespace pushlab::smsc
