#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "emulators/base/text.h"
#include "emulators/codecs/sip/rtp.h"
#include "emulators/codecs/sip/sip.h"
#include "emulators/codecs/sip/status_lines.h"
#include "emulators/messages/table.h"

namespace pushlab::messages {
namespace {

/// A redirection is a refusal too: the request has not been carried out (RFC 3261 21.3).
std::string_view sipRefusalOf(unsigned status) { return status >= 300 ? kAlways : kNever; }

void addSipStatuses(Table& table) {
  constexpr unsigned kLastStatus = 699;
  std::vector<unsigned> named;
  for (const std::string_view line : sip::kStatusLines) {
    named.push_back(parseInteger<unsigned>(line.substr(0, 3)).value());
    table.answerToAny(line, named.back(), sipRefusalOf(named.back()));
  }
  // A proxy passes on any other status, under its bare reason phrase. A few codes share one.
  const std::string_view unknown = sip::reasonPhrase(0);
  std::vector<std::pair<std::string_view, std::vector<unsigned>>> phrases;
  for (unsigned status = 100; status <= kLastStatus; ++status) {
    const std::string_view phrase = sip::reasonPhrase(status);
    if (phrase == unknown || std::ranges::count(named, status) > 0) continue;
    const auto same = std::ranges::find_if(phrases, [&](const auto& known) { return known.first == phrase; });
    (same != phrases.end() ? *same : phrases.emplace_back(phrase, std::vector<unsigned>{})).second.push_back(status);
  }
  for (const auto& [phrase, statuses] : phrases)
    table.answerToAny(phrase, fmt::format("sip.Status-Code in {{{}}}", fmt::join(statuses, ", ")),
                      sipRefusalOf(statuses.front()));
  table.answerToAny(unknown, "sip.Status-Code", "sip.Status-Code >= 300");
}

}  // namespace

void addSip(Table& table) {
  const auto methodIs = [](const char* method) { return fmt::format(R"(sip.Method == "{}")", method); };
  table.begin(Protocol::Sip, "sip.Status-Code");
  for (const char* method :
       {"INVITE", "BYE", "CANCEL", "REGISTER", "SUBSCRIBE", "NOTIFY", "MESSAGE", "PUBLISH", "OPTIONS"})
    table.request(method, methodIs(method));
  table.request("SIP request", "sip.Method");
  table.notice("ACK", methodIs("ACK"));
  addSipStatuses(table);
  table.answerTo({"SUBSCRIBE", "NOTIFY"}, "481 Subscription Does Not Exist",
                 R"(sip.Status-Code == 481 && sip.CSeq.method in {"SUBSCRIBE", "NOTIFY"})", kAlways);
  table.notice(kUnreadable, fmt::format("udp.port == {}", sip::kPort));

  table.begin(Protocol::Rtp);
  table.notice(rtp::Packet::kName, "rtp");
}

}  // namespace pushlab::messages
