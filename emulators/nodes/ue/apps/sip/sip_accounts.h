#pragma once

#include "emulators/nodes/common/ims/sip_service.h"
#include "emulators/nodes/ue/access/data_off.h"
#include "emulators/nodes/ue/access/packet_access.h"
#include "emulators/nodes/ue/apps/sip/account_states.h"
#include "emulators/nodes/ue/apps/sip/push_receiver.h"
#include "emulators/transport/sip/digest.h"

namespace pushlab::ue {

/// Keeps each handset registered while it has a connection (RFC 3261 10.2; TS 24.229 5.1.1), and tells IMS of its PS
/// Data Off status (the study's 6.5.1.1, 6.5.1.3).
class SipAccounts final : private ContextListener {
 public:
  static constexpr Setting<Duration> kExpiry{{.name = "sip_registration",
                                              .help = "For how long a phone asks to be registered",
                                              .fallback = "1h",
                                              .clause = "TR 23.974 7.6.5.2",
                                              .least = "1s",
                                              .most = "30d"}};
  static constexpr TimerSpec kRetry{{.title = "Registration retry",
                                     .name = "sip_register_retry",
                                     .fallback = "30s",
                                     .help = "The pause after a failed SIP registration, which doubles six times",
                                     .clause = "RFC 5626 4.5",
                                     .sort = TimerText::Sort::Background,
                                     .least = "1s",
                                     .most = "1h"}};
  static constexpr Setting<bool> kByMulticast{
      {.name = "sip_multicast",
       .help = "Find a SIP proxy by sending the first REGISTER to 224.0.1.75, on IPv4",
       .fallback = "off",
       .clause = "TR 23.974 7.6.2"}};
  static constexpr Setting<bool> kTakesSms{{.name = "sms_over_ims",
                                            .help = "Register for short messages over IMS, and be able to send them",
                                            .fallback = "off",
                                            .clause = "TS 24.341 5.3.2.2"}};
  static SettingList settings() { return {&kExpiry, &kRetry, &kByMulticast, &kTakesSms, &sip_service::kPassword}; }
  static std::vector<const Action*> actions();

  class Listener {
   public:
    virtual ~Listener() = default;
    /// Also after each refresh.
    virtual void registered(SubscriberId subscriber) = 0;
    virtual void unregistered(SubscriberId subscriber) = 0;
  };

  enum class Then : std::uint8_t { Stay, Release };

  SipAccounts(PacketAccess& access, SipEndpoint& sip, const PushReceiver& receiver, DataOff* dataOff,
              std::function<IpAddress(SubscriberId)> outbound);

  void addListener(Listener& listener) { listeners_.push_back(&listener); }

  bool isRegistered(SubscriberId subscriber);
  bool allows(SubscriberId subscriber, DataOff::Service service) const {
    return dataOff_ == nullptr || dataOff_->allows(subscriber, service);
  }
  /// The same for something that the user wants to send, with a note in the chart if it may not.
  bool maySend(SubscriberId subscriber, DataOff::Service service, const char* objection);

  // These are for a subscriber who has a home.
  std::string identityOf(SubscriberId subscriber) const;
  const std::string& domainOf(SubscriberId subscriber) const { return servers_.homeOf(subscriber)->domain; }
  std::string contactOf(SubscriberId subscriber) const;
  /// The URI of a node's name or of a phone number; empty if it is neither.
  std::string uriOf(SubscriberId subscriber, std::string_view party) const;

  // These are for one who is registered.
  const Flow& flowOf(SubscriberId subscriber) { return accounts_[subscriber].flow; }
  /// A request outside any dialog, with the route that the registration has given.
  sip::Message request(SubscriberId subscriber, const char* method, const std::string& uri);

  void deregister(SubscriberId subscriber, Then then, const char* reason);

 private:
  struct Account {
    Flow flow;
    std::string callId;
    std::uint32_t sequence = 0;
    /// The seconds that it asks for, which are zero while it leaves.
    std::uint32_t asked = 0;
    Current<AccountStates> state;
    Then then = Then::Stay;
    Time registeredUntil;
    std::string serviceRoute;
    sip::DigestClient digest;
    /// How often this attempt has been sent back, and how many attempts in a row have failed.
    std::uint8_t rounds = 0;
    std::uint8_t failures = 0;
    SipEndpoint::Ticket ticket = 0;
    EventHandle timer;
  };

  void contextUp(SubscriberId subscriber) override;
  void contextDown(SubscriberId subscriber) override { forget(subscriber); }
  void dataSwitched(SubscriberId subscriber);
  bool hasService(SubscriberId subscriber) const;
  IpAddress outboundFor(SubscriberId subscriber) const;
  std::string featuresOf(SubscriberId subscriber) const;

  void begin(SubscriberId subscriber, const char* reason);
  void send(SubscriberId subscriber, const char* reason);
  void answered(SubscriberId subscriber, const sip::Message* response);
  void succeed(SubscriberId subscriber, const sip::Message& response);
  void fail(SubscriberId subscriber, const sip::Message* response);
  void finishLeaving(SubscriberId subscriber, Then then);
  void forget(SubscriberId subscriber);
  void describe();

  PacketAccess& access_;
  SipEndpoint& sip_;
  Node& node_;
  const PushReceiver& receiver_;
  DataOff* dataOff_;
  std::function<IpAddress(SubscriberId)> outbound_;
  sip_service::Servers servers_{node_};
  const Duration& expiry_ = node_.live(kExpiry);
  const bool& byMulticast_ = node_.live(kByMulticast);
  const bool& takesSms_ = node_.live(kTakesSms);
  const std::string& password_ = node_.live(sip_service::kPassword);
  Machine<AccountStates> machine_{node_};
  Timer start_;
  Timer refresh_;
  Timer retry_;
  Table<SubscriberId, Account> accounts_;
  /// Those who have left IMS because their data is off.
  Table<SubscriberId, bool> suspended_;
  std::vector<Listener*> listeners_;
};

}  // namespace pushlab::ue
