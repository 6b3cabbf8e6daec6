#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "emulators/kernel/subscribers.h"

namespace pushlab {

struct StateQuery {
  /// Leaves out the rows about anyone else.
  std::optional<SubscriberId> subscriber;
  std::size_t maxRows = 200;
};

/// Part of a node's state, as text. It is made only when someone asks.
struct StateTable {
  using Row = std::vector<std::string>;

  std::string title;
  Row columns;
  std::vector<Row> rows;
  /// There are more rows than the query allows.
  bool cutShort = false;
};

/// Fills a StateTable with the rows that a query asks for.
class StateWriter {
 public:
  StateWriter(StateTable& table, const StateQuery& query, const SubscriberBase& subscribers)
      : table_(table), query_(query), subscribers_(subscribers) {}

  /// Adds `makeRow()` if the subscriber, given by id, IMSI or MSISDN, is wanted. Returns false once the table is full.
  template <typename Who, typename MakeRow>
  bool add(Who who, MakeRow&& makeRow) {
    return (query_.subscriber && !isWanted(who)) || addForAll(makeRow);
  }

  /// The same for a row that is about no one subscriber.
  template <typename MakeRow>
  bool addForAll(MakeRow&& makeRow) {
    table_.cutShort = table_.rows.size() == query_.maxRows;
    if (!table_.cutShort) table_.rows.push_back(makeRow());
    return !table_.cutShort;
  }

  /// Offers `makeRow(id)` each wanted subscriber; it returns no cells for those that it has nothing on.
  template <typename MakeRow>
  void addEach(MakeRow&& makeRow) {
    const std::uint32_t first = query_.subscriber ? raw(*query_.subscriber) : 0;
    const std::uint32_t end = query_.subscriber ? first + 1 : subscribers_.size();
    for (std::uint32_t i = first; i < end && !table_.cutShort; ++i) {
      StateTable::Row row = makeRow(static_cast<SubscriberId>(i));
      if (!row.empty()) add(static_cast<SubscriberId>(i), [&] { return std::move(row); });
    }
  }

 private:
  bool isWanted(SubscriberId id) const { return id == query_.subscriber; }
  bool isWanted(Imsi imsi) const { return imsi == wantedImsi_; }
  bool isWanted(Msisdn msisdn) const { return msisdn == wantedMsisdn_; }

  StateTable& table_;
  const StateQuery& query_;
  const SubscriberBase& subscribers_;
  Imsi wantedImsi_ = query_.subscriber ? subscribers_.imsi(*query_.subscriber) : Imsi{};
  Msisdn wantedMsisdn_ = query_.subscriber ? subscribers_.msisdn(*query_.subscriber) : Msisdn{};
};

/// A quantity that a node holds, such as contexts or waiting octets, and the most that it has been.
struct Gauge {
  /// Its key in a report.
  const char* name = "";
  std::int64_t value = 0;
  std::int64_t peak = 0;
  /// It only counts up, so a report gives its value and not its peak.
  bool isTotal = false;

  void set(std::size_t level) { add(static_cast<std::int64_t>(level) - value); }
  void add(std::int64_t change) {
    value += change;
    if (value > peak) peak = value;
  }
};

class EventHandle;

/// A push that a node has not finished with.
struct HeldPush {
  enum class Purpose : std::uint8_t { Delivery, Report };

  Msisdn recipient;
  /// Report: its fate is settled, but the node has yet to get word of it to the sender.
  Purpose purpose = Purpose::Delivery;
  /// The timer that would move it. It lasts only until the run goes on.
  const EventHandle* timer = nullptr;
};

/// What the nodes own up to once a run has come to rest.
struct Audit {
  std::vector<HeldPush> held;
  /// Addresses, tunnels, transactions and timers that should have been released: how many, and what.
  std::vector<std::pair<std::size_t, const char*>> leaks;

  void hold(Msisdn recipient, const EventHandle& timer, std::size_t pushes = 1) {
    held.insert(held.end(), pushes, {recipient, HeldPush::Purpose::Delivery, &timer});
  }
  void expectNone(std::size_t count, const char* what) {
    if (count > 0) leaks.emplace_back(count, what);
  }
};

}  // namespace pushlab
