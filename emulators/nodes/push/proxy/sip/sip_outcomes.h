#pragma once

#include "emulators/nodes/push/proxy/sip/sip_push.h"

namespace pushlab::proxy {

/// The proxy's own SIP identity.
inline constexpr std::string_view kSenderDomain = "proxy.example";

/// The PAP result for the final status of a MESSAGE, a NOTIFY or an INVITE (OMA SIP Push 7.2, function 6).
inline SipResult resultOfStatus(unsigned status) {
  using pap::Code;
  using pap::MessageState;
  const auto settled = [](MessageState state, Code code, const char* description) {
    return SipResult{.outcome = {state, code, description}};
  };
  if (status / 100 == 2)
    return {.outcome = Outcome::delivered(Outcome::Via::Sip, "the phone has confirmed the push, by SIP")};
  switch (status) {
    case 403:
      return settled(MessageState::Rejected, Code::Forbidden, "SIP 403: the network or the phone forbids the push");
    case 404:
    case 410:
    case 604: return settled(MessageState::Rejected, Code::AddressNotFound, "SIP knows no such user");
    case 405:
    case 420:
    case 488:
    case 501:
    case 606:
      return settled(MessageState::Undeliverable, Code::RequiredCapabilitiesNotSupported,
                     "the phone lacks the SIP method or the application");
    case 406:
    case 415:
      return settled(MessageState::Undeliverable, Code::TransformationFailure, "the phone does not take the content");
    case 413:
    case 513: return settled(MessageState::Undeliverable, Code::ServiceFailure, "the SIP message is too long");
    case 486:
    case 600:
    case 603: return settled(MessageState::Aborted, Code::MobileClientAborted, "the phone has refused");
    default: return {SipResult::Kind::Unreachable};
  }
}

}  // namespace pushlab::proxy
