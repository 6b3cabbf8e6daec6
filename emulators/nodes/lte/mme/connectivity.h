#pragma once

#include "emulators/nodes/lte/mme/area_updates.h"

namespace pushlab::mme {

/// Attach, which opens a phone's first PDN connection, and its requests for more (TS 23.401 5.3.2.1, 5.10.2).
class Connectivity {
 public:
  static constexpr TimerSpec kT3450{{.title = "T3450",
                                     .name = "t3450",
                                     .fallback = "6s",
                                     .help = "How long to wait for an answer to each of five Attach Accepts",
                                     .clause = "TS 24.301 10.2"}};
  static constexpr TimerSpec kT3460{{.title = "T3460",
                                     .name = "t3460",
                                     .fallback = "6s",
                                     .help = "How long to wait for an answer to each of five Security Mode Commands",
                                     .clause = "TS 24.301 10.2"}};
  static SettingList settings() { return {&kT3450, &kT3460}; }

  Connectivity(Node& node, Contexts& contexts, S1Links& links, Sessions& sessions, Releases& releases,
               ServiceRequests& service, AreaUpdates& updates);

  void attach(SubscriberId subscriber, const nas::Esm& request);
  void secured(SubscriberId subscriber);
  void attached(SubscriberId subscriber, const nas::Esm& accept);

  void connect(SubscriberId subscriber, const nas::Esm& request);
  void activated(SubscriberId subscriber, const nas::Esm& accept);

 private:
  using Request = GuardedRequest<SubscriberId>;

  Request::Steps stepsOf(EventOf<EmmStates> expiry, void (Connectivity::*send)(SubscriberId, bool));
  void sendCommand(SubscriberId subscriber, bool isRepeat);
  void sendAccept(SubscriberId subscriber, bool isRepeat);
  void answerAttach(SubscriberId subscriber, const Sessions::Outcome& outcome);
  void answerRequest(SubscriberId subscriber, std::uint8_t transaction, const Sessions::Outcome& outcome);

  Node& node_;
  Contexts& contexts_;
  S1Links& links_;
  Sessions& sessions_;
  Releases& releases_;
  ServiceRequests& service_;
  AreaUpdates& updates_;
  Request command_;
  Request accept_;
};

}  // namespace pushlab::mme
