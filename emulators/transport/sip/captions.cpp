#include "emulators/transport/sip/captions.h"

#include <array>

#include "emulators/base/text.h"

namespace pushlab::sip {
namespace {

constexpr std::array kMethodNames{"INVITE",    "ACK",    "BYE",     "CANCEL",  "REGISTER",
                                  "SUBSCRIBE", "NOTIFY", "MESSAGE", "PUBLISH", "OPTIONS"};
constexpr std::array kStatusLines{"100 Trying",
                                  "180 Ringing",
                                  "183 Session Progress",
                                  "200 OK",
                                  "202 Accepted",
                                  "400 Bad Request",
                                  "401 Unauthorized",
                                  "403 Forbidden",
                                  "404 Not Found",
                                  "405 Method Not Allowed",
                                  "406 Not Acceptable",
                                  "408 Request Timeout",
                                  "412 Conditional Request Failed",
                                  "413 Request Entity Too Large",
                                  "415 Unsupported Media Type",
                                  "423 Interval Too Brief",
                                  "480 Temporarily Unavailable",
                                  "481 Call/Transaction Does Not Exist",
                                  "483 Too Many Hops",
                                  "486 Busy Here",
                                  "487 Request Terminated",
                                  "488 Not Acceptable Here",
                                  "489 Bad Event",
                                  "500 Server Internal Error",
                                  "503 Service Unavailable",
                                  "603 Decline"};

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
