#include "emulators/transport/sip/captions.h"

#include <array>

#include "emulators/base/text.h"
#include "emulators/codecs/sip/status_lines.h"

namespace pushlab::sip {
namespace {

constexpr std::array kMethodNames{"INVITE",    "ACK",    "BYE",     "CANCEL",  "REGISTER",
                                  "SUBSCRIBE", "NOTIFY", "MESSAGE", "PUBLISH", "OPTIONS"};

const char* nameOf(const Message& message) {
  if (message.isRequest()) {
    for (const char* name : kMethodNames) {
      if (message.method == name) return name;
    }
    return "SIP request";
  }
  if (message.status == 481 && (message.cseq.method == "SUBSCRIBE" || message.cseq.method == "NOTIFY"))
    return "481 Subscription Does Not Exist";
  for (const char* line : kStatusLines) {
    if (parseInteger<unsigned>({line, 3}) == message.status) return line;
  }
  return reasonPhrase(message.status);
}

}  // namespace

Caption captionOf(const Message& message, const char* reason) { return {nameOf(message), reason, Protocol::Sip}; }

}  // namespace pushlab::sip
