#pragma once

#include <string>
#include <tl/expected.hpp>
#include <utility>

namespace pushlab {

/// A value, or a sentence for the user that says why there is none.
template <typename T>
using Result = tl::expected<T, std::string>;

inline tl::unexpected<std::string> failure(std::string cause) { return tl::unexpected(std::move(cause)); }

/// Why some octets are not a message. It holds no allocated text, so bad input is as cheap as good.
struct DecodeError {
  enum class Kind { Truncated, Invalid, MissingElement, UnknownMessage, BadChecksum };

  Kind kind = Kind::Invalid;
  const char* what = "";

  bool operator==(const DecodeError&) const = default;
};

template <typename T>
using Decoded = tl::expected<T, DecodeError>;

inline tl::unexpected<DecodeError> undecodable(DecodeError::Kind kind, const char* what) {
  return tl::unexpected(DecodeError{kind, what});
}

/// Builds a visitor for std::visit from lambdas.
template <typename... Handlers>
struct Overloaded : Handlers... {
  using Handlers::operator()...;
};
template <typename... Handlers>
Overloaded(Handlers...) -> Overloaded<Handlers...>;

}  // namespace pushlab
