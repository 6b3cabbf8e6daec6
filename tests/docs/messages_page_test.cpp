#include <fmt/format.h>
#include <fmt/ranges.h>

#include "emulators/messages/registry.h"
#include "tests/docs/generated_file.h"

namespace pushlab {
namespace {

std::string filterCell(std::string_view filter) {
  std::string cell = "`";
  for (const char letter : filter) cell += letter == '|' ? "\\|" : std::string(1, letter);
  return cell + "`";
}

std::string purposeCell(const messages::Entry& entry) {
  constexpr std::size_t kMostNamed = 2;
  if (!entry.isAnswer()) return toString(entry.purpose);
  if (entry.requests.size() > kMostNamed) return "answers several";
  std::vector<std::string_view> names;
  for (const messages::Key request : entry.requests) names.push_back(request.name);
  return fmt::format("answers {}", fmt::join(names, " or "));
}

std::string messageRow(const messages::Entry& entry) {
  using When = messages::Refusal::When;
  const When when = entry.refusal.when;
  return fmt::format("| {} | {} | {} | {} | {} |\n", toString(entry.protocol), entry.name, purposeCell(entry),
                     filterCell(entry.filter),
                     when == When::Never    ? "never"
                     : when == When::Always ? "always"
                                            : filterCell(entry.refusal.filter));
}

std::string messagesPage() {
  std::string page = R"(# Messages

Every name that the ladder can show. Expectations, faults and lessons take these names, in any case. This page is made
from `emulators/messages/` by `PUSHLAB_UPDATE_DOCS=1 ./check -R docs`.

The filter finds the message in Wireshark, in the frame where it is whole. Where the octets do not show all that the name
says, as in an HTTP response, it finds the like messages too. From Wireshark 4.2, write `nas-eps` for `nas_eps`.

A SIP status that is not listed goes by its bare phrase, such as Gone or Not Implemented, or else by Unknown.

| Protocol | Name | Role | Filter | Refuses |
| --- | --- | --- | --- | --- |
)";
  for (const messages::Entry& entry : messages::all()) {
    // These phrases are libosip2's, and differ between its versions.
    const bool isBarePhrase = entry.protocol == Protocol::Sip && entry.isAnswer() && entry.name.front() > '9';
    if (!isBarePhrase) page += messageRow(entry);
  }
  return page;
}

TEST(Docs, TheMessagesPageIsCurrent) { expectCurrent("docs/messages.md", messagesPage()); }

}  // namespace
}  // namespace pushlab
