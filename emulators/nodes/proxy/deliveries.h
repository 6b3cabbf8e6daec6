#pragma once

#include <memory>

#include "emulators/codecs/pap.h"
#include "emulators/nodes/common/pacer.h"
#include "emulators/nodes/common/sms_sender.h"
#include "emulators/nodes/proxy/locator.h"
#include "emulators/nodes/proxy/wsp_sessions.h"

namespace pushlab::proxy {

/// A push that has been accepted. Its recipients share it.
struct Push {
  std::string id;
  /// A compiled Service Indication.
  Bytes content;
  bool confirmed = true;
  /// Where its results go; nowhere if the address is empty.
  Endpoint notifyServer;
  std::string notifyTarget;
};

/// The connectionless mode: takes a push to one recipient, by IP if it can and by SMS if it may (TR 23.974 7.2.2.2,
/// 7.5.7 to 7.5.9).
class Deliveries {
 public:
  static constexpr Setting<double> kRate{{.name = "push_rate",
                                          .help = "How many deliveries it starts in a second; 0 for no limit",
                                          .fallback = "10000",
                                          .least = "0",
                                          .most = "1000000"}};
  static SettingList settings() { return joined({{&kRate}, SmsSender::settings()}); }

  struct Outcome {
    pap::MessageState state{};
    pap::Code code{};
    const char* description = "";
  };
  using Handler = std::function<void(const std::shared_ptr<const Push>&, Msisdn, const Outcome&)>;

  Deliveries(TcpStack& tcp, Locator& locator, WspSessions& sessions, Handler onOutcome);

  void start(std::shared_ptr<const Push> push, Msisdn recipient);

 private:
  enum class State : std::uint8_t { Queued, Locating, AwaitingSession, Confirming, BySms };

  struct Delivery {
    std::shared_ptr<const Push> push;
    Msisdn recipient;
    State state = State::Queued;
  };

  struct Stored {
    Table<std::uint64_t, Delivery> deliveries;
    std::uint64_t lastSerial = 0;
  };

  Delivery& enter(std::uint64_t serial, State state);
  void locate(std::uint64_t serial);
  void sendConfirmed(std::uint64_t serial);
  void sendUnconfirmed(std::uint64_t serial, IpAddress address);
  void fallBack(std::uint64_t serial, Obstacle obstacle);
  void finish(std::uint64_t serial, const Outcome& outcome);
  void resume();
  void describe();

  IpStack& ip_;
  Locator& locator_;
  WspSessions& sessions_;
  Handler onOutcome_;
  SmsSender sms_;
  Pacer<std::uint64_t> queue_;
  Gauge& waitingOctets_;
  Table<std::uint64_t, Delivery>& deliveries_ = ip_.node().stored<Stored>().deliveries;
  std::uint64_t& lastSerial_ = ip_.node().stored<Stored>().lastSerial;
};

}  // namespace pushlab::proxy
