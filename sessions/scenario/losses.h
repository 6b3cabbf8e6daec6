#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pushlab {

/// The faults that an exploration tries.
enum class FaultKind : std::uint8_t { Drop, Repeat, Delay, Restart, Cut, Power, Coverage, Move };
inline constexpr std::string_view kFaultKindNames = "drop|repeat|delay|restart|cut|power|coverage|move";

/// The ways in which an explored run can end badly. A scenario may declare only the first three as its own.
enum class BadEnd : std::uint8_t { NoRecovery, Duplicate, WrongPhone, Disagreement, Leak, Outcome, NoRest, Crash };
inline constexpr std::string_view kBadEndNames =
    "no-recovery|duplicate|wrong-phone|disagreement|leak|outcome|no-rest|crash";

/// How a phone differs, once all is quiet, from the same phone in the run with no fault.
enum class PhoneChange : std::uint8_t { None, NoContext, OtherAddress };

/// A bad end that belongs to the architecture, and is no fault of the nodes'.
struct DeclaredLoss {
  struct Cause {
    FaultKind kind{};
    /// The message, the node or the link. Empty for any.
    std::string subject;
  };

  BadEnd end{};
  // It has at least one of these two.
  std::optional<PhoneChange> phone;
  std::vector<Cause> after;
  std::string clause;
  std::string text;
};

}  // namespace pushlab
