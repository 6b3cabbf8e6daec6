#pragma once

#include <deque>

#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/common/messaging/sms_sender.h"
#include "emulators/transport/sip/dialog.h"
#include "emulators/transport/sip/digest.h"
#include "emulators/transport/sip/sip_endpoint.h"

namespace pushlab {

struct SipSubmissionStates {
  enum class State : std::uint8_t { Idle, Inviting, Fresh, SubmittingFirst, Submitting };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "SMS by SIP",
      .help = "Submitting short messages in a SIP session, one at a time",
      .clause = "TR 23.974 7.4.7",
      .states = {"idle", "inviting", "session is new", "submitting the first", "submitting"},
      .passing = {Inviting, SubmittingFirst, Submitting}};
  static constexpr auto kRules = rules<State>({
      {Idle, "session needed", Inviting, "TR 23.974 7.4.7",
       "There is a message to submit, and no session with the centre."},
      {Inviting, "centre accepts", Fresh, "TR 23.974 7.4.7", "The session is set up, and has yet to carry anything."},
      {Inviting, "not accepted", Idle, "TR 23.974 7.4.7", "Without a session, the messages that wait have failed."},
      {Fresh, "message to submit", SubmittingFirst, "RFC 3428 8",
       "Should the centre not know so new a session, another would do no better."},
      {Idle, "message to submit", Submitting, "RFC 3428 8",
       "Should the centre have lost the session, the message waits for a new one."},
      {{SubmittingFirst, Submitting},
       "submission ends",
       Idle,
       "RFC 3428 8",
       "The centre has answered, or never will, so the next message may go."},
  });
};

/// Submits short messages in a SIP session with the SMS centre (TR 23.974 7.4.7), one at a time (RFC 3428 8), and
/// follows each part to its status report.
class SipSmsSender {
 public:
  SipSmsSender(IpStack& ip, SmsSender::Handler handler);

  /// Whether a restart has left messages to follow.
  static bool isOwed(Node& node) { return !node.stored<Stored>().submissions.empty(); }

  void send(std::uint64_t token, Msisdn to, const std::vector<tp::UserData>& parts, const char* reason);

 private:
  /// The recipient and TP-MR.
  using PartKey = std::pair<Msisdn, std::uint8_t>;
  struct Submission {
    std::uint64_t token = 0;
    Msisdn recipient;
    /// Of the parts that have no report yet.
    std::vector<std::uint8_t> references;
  };
  struct Unsent {
    std::uint64_t submission = 0;
    Bytes tpdu;
    const char* reason = "";
  };
  struct Stored {
    std::optional<sip::Dialog> session;
    Table<std::uint64_t, Submission> submissions;
    Table<PartKey, std::uint64_t> parts;
    /// The first is the one that is being submitted.
    std::deque<Unsent> queue;
    std::uint64_t lastSubmission = 0;
    std::uint8_t lastReference = 0;
  };

  void proceed();
  void invite(sip::Message request, bool mayBeChallenged);
  void submit();
  void receive(const SipEndpoint::Exchange& exchange, const sip::Message& request);
  void conclude(std::uint64_t submission, SmsSender::Outcome outcome);
  void failQueue();
  void failAll();

  Node& node_;
  SmsSender::Handler handler_;
  const Peer& smsc_;
  SipEndpoint sip_;
  sip::DigestClient digest_;
  Timer reportTimer_;
  Stored& stored_ = node_.stored<Stored>();
  Machine<SipSubmissionStates> machine_{node_};
  Current<SipSubmissionStates> state_;
  EventHandle reportWait_;
};

}  // namespace pushlab
