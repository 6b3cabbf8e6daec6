#pragma once

#include <initializer_list>

#include "emulators/messages/registry.h"

// Internal to the registry: the form in which each protocol family lists its messages.
namespace pushlab::messages {

/// A whole display filter, or a value of the protocol's type field.
class Match {
 public:
  Match(const char* filter) : filter_(filter) {}
  Match(const std::string& filter) : filter_(filter) {}
  Match(unsigned type) : type_(type) {}
  template <typename Type>
  requires std::is_enum_v<Type> Match(Type type) : type_(static_cast<unsigned>(type)) {}

  std::string filterWith(std::string_view typeField) const;

 private:
  std::string_view filter_;
  unsigned type_ = 0;
};

/// In place of a display filter for a refusal.
inline constexpr std::string_view kAlways = "always";
inline constexpr std::string_view kNever;

/// Names are not copied, so they are literals, as a caption's are.
class Table {
 public:
  using Names = std::initializer_list<std::string_view>;

  /// Applies to the rows that follow.
  void begin(Protocol protocol, std::string_view typeField = {});

  void add(Purpose purpose, std::string_view name, Match match, std::string_view refusal = kNever);
  /// A request can refuse too, where it brings the news of a failure.
  void request(std::string_view name, Match match, std::string_view refusal = kNever) {
    add(Purpose::Request, name, match, refusal);
  }
  void notice(std::string_view name, Match match, std::string_view refusal = kNever) {
    add(Purpose::Notice, name, match, refusal);
  }
  void transport(std::string_view name, Match match) { add(Purpose::Transport, name, match); }
  /// To the latest request.
  void answer(std::string_view name, Match match, std::string_view refusal = kNever);
  void answerTo(Names requests, std::string_view name, Match match, std::string_view refusal = kNever);
  /// To every request of the protocol so far.
  void answerToAny(std::string_view name, Match match, std::string_view refusal = kNever);
  /// To a request of another protocol.
  void answerAcross(Key request, std::string_view name, Match match);
  void heartbeat(std::string_view name, Match match, std::string_view answer, Match answerMatch);

  std::vector<Entry> finish() && { return std::move(entries_); }

 private:
  std::vector<Entry> entries_;
  Protocol protocol_ = Protocol::Ip;
  std::string_view typeField_;
  std::string_view latestRequest_;
};

void addIp(Table& table);
void addGprs(Table& table);
void addGtp(Table& table);
void addSs7(Table& table);
void addCircuit(Table& table);
void addSms(Table& table);
void addLte(Table& table);
void addPolicy(Table& table);
void addInternet(Table& table);
void addHttp(Table& table);
void addWap(Table& table);
void addSip(Table& table);

}  // namespace pushlab::messages
