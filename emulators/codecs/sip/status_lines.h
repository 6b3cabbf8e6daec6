#pragma once

#include <array>

namespace pushlab::sip {

/// The statuses that a chart names with their code.
inline constexpr std::array kStatusLines{"100 Trying",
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
                                         "420 Bad Extension",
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

}  // namespace pushlab::sip
