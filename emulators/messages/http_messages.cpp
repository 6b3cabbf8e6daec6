#include <fmt/format.h>

#include "emulators/base/text.h"
#include "emulators/codecs/internet/http.h"
#include "emulators/codecs/wap/pap.h"
#include "emulators/messages/table.h"

namespace pushlab::messages {
namespace {

constexpr std::string_view kHttpRefusal = "http.response.code >= 400";
/// The codes from 2000 up are errors (WAP-247 9.13).
constexpr std::string_view kPapRefusal = R"(http.file_data matches "code=.[2-5][0-9]{3}")";

std::string postTo(std::string_view path) {
  return fmt::format(R"(http.request.method == "POST" && http.request.uri contains "{}")", path);
}

template <typename Request, typename Response>
void addPapOperation(Table& table, const char* request, const char* response, std::string_view failure = kNever) {
  const auto holding = [](const char* element) { return fmt::format(R"(http.file_data contains "<{}")", element); };
  table.request(request, holding(Request::kName), failure);
  table.answer(response, holding(Response::kName), kPapRefusal);
}

void addPap(Table& table) {
  table.request("PAP Push", fmt::format(R"(http.file_data contains "<{}")", pap::PushMessage::kName));
  table.answer(
      "PAP Push Response",
      fmt::format(R"-(http.file_data matches "<({}|{})")-", pap::PushResponse::kName, pap::BadMessageResponse::kName),
      kPapRefusal);
  addPapOperation<pap::ResultNotification, pap::ResultNotificationResponse>(
      table, "PAP Result Notification", "PAP Result Notification Response",
      R"(!(http.file_data matches "message-state=.delivered"))");
  addPapOperation<pap::Cancel, pap::CancelResponse>(table, "PAP Cancel", "PAP Cancel Response");
  addPapOperation<pap::StatusQuery, pap::StatusResponse>(table, "PAP Status Query", "PAP Status Query Response");
  addPapOperation<pap::CapabilitiesQuery, pap::CapabilitiesResponse>(table, "PAP Capabilities Query",
                                                                     "PAP Capabilities Query Response");
}

}  // namespace

void addHttp(Table& table) {
  // Nothing in these responses says what they answer.
  const auto pair = [&](const char* request, Match match, const char* response) {
    table.request(request, match);
    table.answer(response, "http.response.code", kHttpRefusal);
  };
  table.begin(Protocol::Http, "http.response.code");
  addPap(table);
  pair("Connection Request", postTo("/connections"), "Connection Response");
  pair("Subscribe Request", postTo("/subscriptions"), "Subscribe Response");
  pair("Wake-up Request", postTo("/calls"), "Wake-up Response");
  pair("SMS Order", postTo("/messages"), "SMS Order Response");
  pair("Service Change", R"(http.request.method in {"PUT", "DELETE"})", "Service Change Response");
  table.request("Address Update", postTo("/updates"));
  table.request("Availability Notification", postTo("/notifications"));
  table.request("Broadcast Request", postTo("/broadcasts"));
  table.request("Registration", postTo("/register"));
  table.request("HTTP GET", R"(http.request.method == "GET")");
  table.request("HTTP OPTIONS", R"(http.request.method == "OPTIONS")");
  table.request("HTTP POST", R"(http.request.method == "POST")");
  table.request(http::Request::kName, "http.request.method");

  table.answerTo({"HTTP GET", "HTTP OPTIONS"}, "HTTP 200 OK", 200);
  for (const std::string_view line :
       {"204 No Content", "400 Bad Request", "401 Unauthorized", "404 Not Found", "405 Method Not Allowed",
        "408 Request Timeout", "412 Precondition Failed", "413 Content Too Large", "415 Unsupported Media Type"}) {
    const unsigned status = parseInteger<unsigned>(line.substr(0, 3)).value();
    table.answerToAny(line, status, status >= 400 ? kAlways : kNever);
  }
  for (const unsigned status : {202U, 502U, 503U, 504U})
    table.answerToAny(http::reasonPhrase(status), status, status >= 400 ? kAlways : kNever);
  table.notice(kUnreadable, fmt::format("tcp.port == {}", http::kPort));
}

}  // namespace pushlab::messages
