#include "emulators/messages/registry.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "emulators/base/text.h"
#include "emulators/messages/table.h"

namespace pushlab::messages {
namespace {

const Entry* findExactly(Key key) {
  static const auto index = [] {
    absl::flat_hash_map<std::pair<std::string_view, Protocol>, const Entry*> entries;
    for (const Entry& entry : all()) entries.try_emplace({entry.name, entry.protocol}, &entry);
    return entries;
  }();
  const auto found = index.find({key.name, key.protocol});
  return found != index.end() ? found->second : nullptr;
}

}  // namespace

const char* toString(Purpose purpose) {
  switch (purpose) {
    case Purpose::Request: return "request";
    case Purpose::Answer: return "answer";
    case Purpose::Notice: return "notice";
    case Purpose::Heartbeat: return "heartbeat";
    case Purpose::Transport: return "transport";
  }
  return "";
}

std::optional<std::string> Entry::refusalFilter() const {
  if (refusal.when == Refusal::When::Never) return std::nullopt;
  return refusal.when == Refusal::When::Always ? filter : fmt::format("({}) && ({})", filter, refusal.filter);
}

std::span<const Entry> all() {
  static const std::vector<Entry> entries = [] {
    Table table;
    for (const auto add :
         {addIp, addGprs, addGtp, addSs7, addCircuit, addSms, addLte, addPolicy, addInternet, addHttp, addWap, addSip})
      add(table);
    return std::move(table).finish();
  }();
  return entries;
}

const Entry* find(Key key) {
  // A GTPv1 caption has the protocol of its port, and an edit or a real peer can send any message to any of them.
  constexpr std::array kGtpPorts{Protocol::GtpC, Protocol::Notification, Protocol::GtpU};
  const Entry* entry = findExactly(key);
  if (std::ranges::count(kGtpPorts, key.protocol) == 0) return entry;
  for (const Protocol other : kGtpPorts) {
    if (entry == nullptr) entry = findExactly({key.name, other});
  }
  return entry;
}

std::optional<std::string> doubtAbout(std::string_view name) {
  constexpr std::size_t kLongestName = 80;
  if (std::ranges::any_of(all(), [&](const Entry& known) { return equalIgnoringCase(known.name, name); }))
    return std::nullopt;
  name = name.substr(0, kLongestName);
  std::vector<std::string_view> names;
  for (const Entry& entry : all()) names.push_back(entry.name);
  // With no near miss, the offer would be a list of hundreds.
  const std::string offer = offerNames(name, names);
  return fmt::format("unknown message '{}'; {}", name,
                     offer.ends_with('?') ? offer : "docs/messages.md lists the names");
}

}  // namespace pushlab::messages
