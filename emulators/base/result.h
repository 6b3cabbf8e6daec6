#pragma once

#include <expected>
#include <string>
#include <utility>

namespace pushlab {

/// A value, or a sentence for the user that says why there is none.
template <typename T>
using Result = std::expected<T, std::string>;

inline std::unexpected<std::string> failure(std::string cause) { return std::unexpected(std::move(cause)); }

/// Why some octets are not a message. It holds no allocated text, so bad input is as cheap as good.
struct DecodeError {
  enum class Kind { Truncated, Invalid, MissingElement, UnknownMessage, BadChecksum };

  Kind kind = Kind::Invalid;
  const char* what = "";

  bool operator==(const DecodeError&) const = default;
};

template <typename T>
using Decoded = std::expected<T, DecodeError>;

inline std::unexpected<DecodeError> undecodable(DecodeError::Kind kind, const char* what) {
  return std::unexpected(DecodeError{kind, what});
}

/// Builds a visitor for std::visit from lambdas.
template <typename... Handlers>
struct Overloaded : Handlers... {
  using Handlers::operator()...;
};

}  // namespace pushlab
