#pragma once

#include <functional>
#include <optional>
#include "emulators/codecs/circuit/at.h"
#include "emulators/codecs/gprs/qos.h"
#include "emulators/kernel/frame.h"

namespace pushlab::ue {

/// Gives the data of a push session a connection of its own, on the same IP stack (TR 23.974 7.6.9).
class DataPaths {
 public:
  virtual ~DataPaths() = default;
  /// `done` gets its address, or none if the data must share the signalling's connection. It may be called at once.
  virtual void open(SubscriberId subscriber, const Qos& qos, std::function<void(IpAddress)> done) = 0;
  virtual void release(SubscriberId subscriber) = 0;
};

/// Sends short messages, one at a time for each handset.
class SmsSubmitter {
 public:
  /// Nothing for success. An RP cause keeps its number (TS 27.005 3.2.5).
  using Completion = std::function<void(std::optional<at::Failure>)>;

  virtual ~SmsSubmitter() = default;
  virtual bool isBusy(SubscriberId subscriber) = 0;
  virtual void submit(SubscriberId subscriber, const at::Pdu& pdu, Completion done) = 0;
  /// Tells the network that the phone has room for messages again.
  virtual void reportRoom(SubscriberId subscriber, Completion done) = 0;
};

/// GSM cells, which an access shares with the others that use the same radio.
class GsmCells {
 public:
  virtual ~GsmCells() = default;
  /// From 1.
  virtual std::uint16_t cellNumberOf(SubscriberId subscriber) const = 0;
  /// Nothing if there are no cells.
  virtual std::optional<std::uint16_t> locationAreaOf(SubscriberId subscriber) const = 0;
  virtual bool hasCellIn(std::uint16_t locationArea) const = 0;
};

/// What the applications take from any access, besides IP packets.
class Arrivals {
 public:
  /// Sends an RP-ACK or an RP-ERROR.
  using Answer = std::function<void(ByteView rpMessage, const Caption&)>;

  virtual ~Arrivals() = default;
  virtual void takeShortMessage(SubscriberId subscriber, ByteView rpData, const Answer& answer) = 0;
  /// `identity` is the same in each repetition.
  virtual void takeBroadcast(SubscriberId subscriber, std::uint32_t identity, std::uint16_t topic,
                             const std::string& text) = 0;
};

}  // namespace pushlab::ue
