#pragma once

#include <memory>
#include <optional>
#include <string>
#include "emulators/base/ip_address.h"
#include "emulators/base/time.h"
#include "emulators/codecs/wap/pap.h"
#include "emulators/nodes/common/push/push_content.h"
#include "emulators/nodes/common/users/terminals.h"

namespace pushlab::proxy {

/// A push that has been accepted. Its recipients share it.
struct Push {
  std::string id;
  /// Its account, which is also the name of its service, or else its address.
  std::string initiator;
  Content content;
  bool confirmed = true;
  pap::Priority priority = pap::Priority::Medium;
  Bearers bearers = Bearers::Any;
  std::optional<Time> notBefore;
  /// The initiator's end of validity. With one, the proxy keeps trying until then (TR 23.974 7.7.7).
  std::optional<Time> deadline;
  /// Where its results go; nowhere if the address is empty.
  Endpoint notifyServer;
  std::string notifyTarget;
  /// The initiator has not used the recipients' numbers, so no answer may give them away.
  bool byAlias = false;
  /// Its results are in the same version, and name a quality of service if it did (WAP-247 9.5, 8.6).
  pap::Version version;
  bool namesQuality = false;

  /// Its deliveries have consecutive serials.
  std::uint64_t firstSerial = 0;
  std::uint32_t recipients = 0;
  std::uint32_t finished = 0;
  /// How many of those outcomes have dropped out of the history.
  std::uint32_t forgotten = 0;
  /// Its X-Wap-Application-Id; empty if it has none.
  std::string application;

  /// Distinct for each id of each initiator.
  std::string key() const { return initiator + '\n' + id; }
};

using SharedPush = std::shared_ptr<Push>;

/// What has become of a push, for one recipient.
struct Outcome {
  enum class Via : std::uint8_t { Nothing, WspUnconfirmed, Wsp, Http, Sms, Sip };

  pap::MessageState state{};
  pap::Code code{};
  const char* description = "";
  Via via = Via::Nothing;

  static Outcome delivered(Via via, const char* description) {
    return {pap::MessageState::Delivered, pap::Code::Ok, description, via};
  }
  static Outcome expired() { return {pap::MessageState::Expired, pap::Code::ServiceFailure, "its validity has ended"}; }
};

}  // namespace pushlab::proxy
