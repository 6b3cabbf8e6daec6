#pragma once

#include "emulators/nodes/common/support/pacer.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/messaging/smsc/mailbox_states.h"
#include "emulators/nodes/messaging/smsc/short_message.h"
#include "emulators/transport/map_service.h"

namespace pushlab::smsc {

/// Keeps each message until it is delivered, refused for good, or too old (TS 23.040 3.2, 10.1).
class StoreAndForward {
 public:
  static constexpr TimerSpec kValidity{{.title = "Validity",
                                        .name = "validity",
                                        .fallback = "24h",
                                        .help = "How long a message is kept, unless its sender says",
                                        .clause = "TS 23.040 3.2.1",
                                        .sort = TimerText::Sort::Background}};
  static constexpr TimerSpec kRetry{{.title = "Retry",
                                     .name = "retry",
                                     .fallback = "1min",
                                     .help = "The pause after a temporary failure",
                                     .clause = "TS 23.040 3.3",
                                     .sort = TimerText::Sort::Background}};
  static constexpr TimerSpec kAbsentRetry{{.title = "Absent retry",
                                           .name = "absent_retry",
                                           .fallback = "30min",
                                           .help = "How long to wait for an alert before trying an absent user anyway",
                                           .clause = "TS 23.040 3.2.5",
                                           .sort = TimerText::Sort::Background}};
  static constexpr Setting<bool> kGprs{{.name = "gprs",
                                        .help = "It can deliver through an SGSN; otherwise only through an MSC",
                                        .fallback = "on",
                                        .clause = "TS 23.040 8.1"}};
  static constexpr Setting<bool> kSecondPath{
      {.name = "second_path",
       .help = "Try the MSC at once when the SGSN cannot reach a phone that is in both domains",
       .fallback = "off",
       .clause = "TS 23.040 8.1.1"}};
  static constexpr Setting<bool> kRetriesBarred{
      {.name = "retry_barred",
       .help = "Take Call barred and Facility not supported as temporary, as the standard does",
       .fallback = "off",
       .clause = "TS 23.040 3.3.1"}};
  static SettingList settings() {
    return {&kGprs, &kSecondPath, &kRetriesBarred, &kHlrSetting, &kHlrRate, &kValidity, &kRetry, &kAbsentRetry};
  }

  class Listener {
   public:
    virtual ~Listener() = default;
    virtual void ended(const ShortMessage& message, smpp::MessageState state) = 0;
    /// In place of ended(), for a message whose sender wants an alert.
    virtual void givenBack(const ShortMessage& message) = 0;
    virtual void userIsBack(Msisdn user) = 0;
  };

  StoreAndForward(Node& node, MapService& map);
  /// Before any message is stored.
  void reportTo(Listener& listener) { listener_ = &listener; }

  /// The outcomes of the messages that came by SIP go to `handler` instead.
  void reportSipTo(std::function<void(const ShortMessage&, smpp::MessageState)> handler) {
    sipHandler_ = std::move(handler);
  }

  std::size_t size() const { return messages_.size(); }
  std::uint64_t newId() { return ++node_.stored<Store>().lastId; }
  void store(ShortMessage message, std::optional<Duration> validity);

 private:
  struct Stored {
    ShortMessage message;
    CalendarTime timeStamp;
    std::size_t partsDelivered = 0;
    /// Stopped if the validity ran out during an attempt, which is then the last.
    EventHandle validity;
    Time expires;
  };
  /// The messages for one recipient, which go one at a time and in order.
  struct Mailbox {
    Current<MailboxStates> state;
    Current<WaitingListStates> atHlr;
    /// An alert has come during the attempt, so an "absent" may be stale.
    bool alerted = false;
    /// The latest attempt has failed for lack of room in the phone.
    bool isFull = false;
    std::vector<std::uint64_t> queue;
    CalendarTime lastTimeStamp;
    map::SendRoutingInfoForSmResult route;
    EventHandle timer;
  };

  struct Store {
    Table<std::uint64_t, Stored> messages;
    Table<Msisdn, Mailbox> mailboxes;
    std::uint64_t lastId = 0;
  };

  void resume();
  void attempt(Msisdn recipient, EventOf<MailboxStates> event);
  void askHlr(Msisdn recipient);
  void forward(Msisdn recipient);
  void forwarded(Msisdn recipient, std::size_t parts);
  void failed(Msisdn recipient, const map::Error& error, bool atHlr);
  void pause(Msisdn recipient, EventOf<MailboxStates> event);
  void alert(Msisdn recipient);
  void expire(std::uint64_t id);
  void finish(std::uint64_t id, smpp::MessageState state);
  ShortMessage remove(std::uint64_t id);
  void describe();

  Node& node_;
  MapService& map_;
  Listener* listener_ = nullptr;
  std::function<void(const ShortMessage&, smpp::MessageState)> sipHandler_;
  const bool& usesGprs_;
  const bool& hasSecondPath_ = node_.live(kSecondPath);
  const bool& retriesBarred_ = node_.live(kRetriesBarred);
  const sccp::Address& hlr_;
  Machine<MailboxStates> machine_{node_};
  Machine<WaitingListStates> waitingList_{node_};
  Pacer<Msisdn> hlrQueries_;
  Timer validity_;
  Timer retry_;
  Timer absentRetry_;
  Gauge& waitingOctets_;
  Table<std::uint64_t, Stored>& messages_ = node_.stored<Store>().messages;
  Table<Msisdn, Mailbox>& mailboxes_ = node_.stored<Store>().mailboxes;
};

}  // namespace pushlab::smsc
