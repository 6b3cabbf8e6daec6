#pragma once

#include "emulators/codecs/sms/sms_text.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/transport/smpp_links.h"

namespace pushlab {

struct SmppClientStates {
  enum class State : std::uint8_t { Closed, Binding, Bound };
  using enum State;

  static constexpr MachineText<State> kText{.name = "SMPP session",
                                            .help = "The session with the SMS centre",
                                            .clause = "SMPP 3.4 2.2",
                                            .states = {"CLOSED", "OPEN", "BOUND_TRX"}};
  static constexpr auto kRules = rules<State>({
      {Closed, "session needed", Binding, "SMPP 3.4 4.1",
       "There is a message to submit or a receipt to await, so the client logs in."},
      {Binding, "centre accepts", Bound, "SMPP 3.4 4.1", "Messages can be submitted, and receipts can come."},
      {{Binding, Bound},
       "connection ends",
       Closed,
       "SMPP 3.4 2.2",
       "What is unanswered counts as failed, since sending it again could show it twice."},
  });
};

class SipSmsSender;

/// The SMPP client of an application server or a proxy. It binds when it first has something to send, and follows
/// each message to its receipt. If it is to use SIP instead, it hands its messages to a SipSmsSender.
class SmsSender {
 public:
  static constexpr Setting<NodeName> kSmsc{
      {.name = "smsc", .help = "The SMS centre that it submits to", .fallback = "smsc", .choices = "smsc"}};
  static constexpr Setting<std::string> kPassword{
      {.name = "smpp_password", .help = "Its password at the SMS centre", .fallback = "lab", .most = "8"}};
  static constexpr Setting<Msisdn> kOriginator{
      {.name = "sms_originator", .help = "The number that its short messages come from", .fallback = "447700900999"}};
  static constexpr TimerSpec kResponse{{.title = "SMPP response",
                                        .name = "smpp_timeout",
                                        .fallback = "5min",
                                        .help = "How long to wait for an SMPP response before dropping the session",
                                        .clause = "SMPP 3.4 2.9",
                                        .sort = TimerText::Sort::Transport}};
  static constexpr TimerSpec kReceiptWait{
      {.title = "Receipt wait",
       .name = "receipt_wait",
       .fallback = "2d",
       .help = "How long after its latest message it gives up on receipts; keep it above the centre's validity",
       .sort = TimerText::Sort::Housekeeping}};
  enum class Access : std::uint8_t { Smpp, Sip };
  static constexpr Setting<Access> kAccess{{.name = "smsc_access",
                                            .help = "The protocol towards the SMS centre",
                                            .fallback = "smpp",
                                            .clause = "TR 23.974 7.4.7",
                                            .choices = "smpp|sip"}};
  static SettingList settings() { return {&kSmsc, &kAccess, &kPassword, &kOriginator, &kResponse, &kReceiptWait}; }

  enum class Outcome { Delivered, Expired, Failed };
  /// Called once for each message, with the token that it was sent under.
  using Handler = std::function<void(std::uint64_t token, Outcome)>;

  SmsSender(TcpStack& tcp, Handler handler);
  ~SmsSender();

  /// While `wanted` holds, the centre is asked to keep nothing for an absent user. Such a message goes to `onAbsent` in
  /// place of an outcome, and `onAlert` hears when its user is back (TR 23.974 7.4.6).
  void takeAlerts(const bool& wanted, std::function<void(std::uint64_t token)> onAbsent,
                  std::function<void(Msisdn)> onAlert);

  bool available() const { return !smsc_.empty(); }

  void sendText(std::uint64_t token, Msisdn to, const sms::Text& text, const char* reason);
  /// `pdu` is a connectionless WSP push.
  void sendWapPush(std::uint64_t token, Msisdn to, ByteView pdu, const char* reason);

 private:
  struct Submission {
    std::uint64_t token = 0;
    SubscriberId subscriber{};
  };
  struct Unsent {
    std::uint32_t sequence;
    smpp::ShortMessage message;
    Bytes userData;
    const char* reason;
    SubscriberId subscriber;
  };

  struct Stored {
    Table<std::uint32_t, Submission> unanswered;
    Table<std::string, Submission> awaitingReceipt;
    std::uint8_t lastConcatenation = 0;
  };

  void submit(std::uint64_t token, Msisdn to, smpp::ShortMessage message, const char* reason);
  void submitBySip(std::uint64_t token, Msisdn to, const sms::Text& content, std::optional<tp::Ports> ports,
                   const char* reason);
  void refuse(std::uint64_t token);
  void resume();
  void bind();
  void receive(const smpp::Pdu& pdu);
  void bound();
  bool isBound() const { return session_ == SmppClientStates::Bound; }
  void answered(std::uint32_t sequence, const std::string& messageId);
  void receipt(const smpp::ShortMessage& message);
  void closed();
  template <typename Key>
  void failAll(Table<Key, Submission>& submissions);
  void watchForSilence();

  Node& node_;
  IpStack& ip_;
  const Access& access_;
  std::unique_ptr<SipSmsSender> bySip_;
  Handler handler_;
  const bool* wantsAlerts_ = nullptr;
  std::function<void(std::uint64_t)> onAbsent_;
  std::function<void(Msisdn)> onAlert_;
  const IpAddress& smsc_;
  const std::string& originator_;
  SmppLinks links_;
  Timer responseTimer_;
  Timer rebindTimer_;
  Timer receiptTimer_;
  ConnectionId connection_ = ConnectionId::None;
  Machine<SmppClientStates> machine_{node_};
  Current<SmppClientStates> session_;
  std::vector<Unsent> unsent_;
  Table<std::uint32_t, Submission>& unanswered_ = node_.stored<Stored>().unanswered;
  Table<std::string, Submission>& awaitingReceipt_ = node_.stored<Stored>().awaitingReceipt;
  EventHandle wait_;
  EventHandle receiptWait_;
};

}  // namespace pushlab
