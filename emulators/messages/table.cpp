#include "emulators/messages/table.h"

#include <fmt/format.h>

namespace pushlab::messages {

std::string Match::filterWith(std::string_view typeField) const {
  return filter_.empty() ? fmt::format("{} == {}", typeField, type_) : std::string(filter_);
}

void Table::begin(Protocol protocol, std::string_view typeField) {
  protocol_ = protocol;
  typeField_ = typeField;
}

void Table::add(Purpose purpose, std::string_view name, Match match, std::string_view refusal) {
  Entry& entry = entries_.emplace_back(Entry{{name, protocol_}, purpose, match.filterWith(typeField_)});
  if (refusal == kAlways) {
    entry.refusal.when = Refusal::When::Always;
  } else if (refusal != kNever) {
    entry.refusal = {Refusal::When::IfMatched, std::string(refusal)};
  }
  if (purpose == Purpose::Request) latestRequest_ = name;
}

void Table::answer(std::string_view name, Match match, std::string_view refusal) {
  answerTo({latestRequest_}, name, match, refusal);
}

void Table::answerTo(Names requests, std::string_view name, Match match, std::string_view refusal) {
  add(Purpose::Answer, name, match, refusal);
  for (const std::string_view request : requests) entries_.back().requests.push_back({request, protocol_});
}

void Table::answerToAny(std::string_view name, Match match, std::string_view refusal) {
  add(Purpose::Answer, name, match, refusal);
  for (const Entry& entry : entries_) {
    if (entry.protocol == protocol_ && entry.purpose == Purpose::Request) entries_.back().requests.push_back(entry);
  }
}

void Table::answerAcross(Key request, std::string_view name, Match match) {
  add(Purpose::Answer, name, match);
  entries_.back().requests.push_back(request);
}

void Table::heartbeat(std::string_view name, Match match, std::string_view answer, Match answerMatch) {
  add(Purpose::Heartbeat, name, match);
  add(Purpose::Heartbeat, answer, answerMatch);
  entries_.back().requests.push_back({name, protocol_});
}

}  // namespace pushlab::messages
