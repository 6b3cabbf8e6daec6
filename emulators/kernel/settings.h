#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include <map>
#include <memory>
#include "emulators/base/identities.h"
#include "emulators/base/ip_address.h"
#include "emulators/base/time.h"

namespace pushlab {

/// The name of another node of the same network, or "none".
struct NodeName {
  std::string name;
};

/// Several such names. A scenario gives a list, or names with commas between them; "none" is the empty list.
struct NodeList {
  std::vector<std::string> names;
};

/// An IpAddress that is spelled "none" is empty.
using Value = std::variant<bool, std::int64_t, double, Duration, std::string, NodeName, Apn, IpPrefix, Imsi, Msisdn,
                           IpAddress, NodeList, Ipv6Prefix>;

/// What a setting says about itself. Values are spelled as a scenario spells them.
struct SettingText {
  std::string_view name;
  std::string_view help;
  std::string_view fallback;
  std::string_view clause;
  /// The range of a number or a duration, or of a text's length in octets.
  std::string_view least;
  std::string_view most;
  /// For an enumeration, the names of its values in order, separated by '|'. For a node, the kinds it may be of.
  std::string_view choices;
  /// A node may give it another value for each APN. See ByApn.
  bool perApn = false;
};

struct SettingSpec : SettingText {
  enum class Kind {
    Flag,
    Count,
    Real,
    Duration,
    Text,
    Node,
    Apn,
    Prefix,
    Imsi,
    Msisdn,
    Address,
    Nodes,
    Prefix6,
    Choice
  };

  Kind kind = Kind::Text;

  /// Reads `text`, and checks it against the range.
  Result<Value> parse(std::string_view text) const;
  /// What parse() has to guess about `text`, after the setting's name. Empty if nothing.
  std::string doubtAbout(std::string_view text) const;
};

/// A setting of a node or a link, or an argument of an action. T is a type of Value or an enumeration.
template <typename T>
struct Setting : SettingSpec {
  constexpr explicit Setting(SettingText text) : SettingSpec{text, kindOf()} {}

 private:
  template <std::size_t Index = 0>
  static constexpr Kind kindOf() {
    if constexpr (std::is_enum_v<T>) {
      return Kind::Choice;
    } else if constexpr (std::is_same_v<T, std::variant_alternative_t<Index, Value>>) {
      return static_cast<Kind>(Index);
    } else {
      return kindOf<Index + 1>();
    }
  }
};

using SettingList = std::vector<const SettingSpec*>;

/// The values that were given; every other setting has its default.
class Settings {
 public:
  /// Fails, and changes nothing, if `text` does not suit the setting.
  Result<void> set(const SettingSpec& spec, std::string_view text);
  /// Reads the defaults now, and not each time that a node is made.
  void prepareDefaults(const SettingList& specs);
  bool has(const SettingSpec& spec) const;
  Value value(const SettingSpec& spec) const;
  /// The value as it was spelled.
  std::string_view text(const SettingSpec& spec) const;

  template <typename T>
  T operator[](const Setting<T>& spec) const {
    if constexpr (std::is_enum_v<T>) {
      return static_cast<T>(std::get<std::int64_t>(value(spec)));
    } else {
      return std::get<T>(value(spec));
    }
  }

 private:
  struct Given {
    const SettingSpec* spec;
    std::string text;
    Value value;
  };

  std::vector<Given> given_;
  std::shared_ptr<const std::map<const SettingSpec*, Value>> defaults_;
};

}  // namespace pushlab
