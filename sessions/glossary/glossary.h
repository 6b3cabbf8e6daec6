#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pushlab {

struct Term {
  std::string abbreviation;
  std::string expansion;
  /// One sentence.
  std::string meaning;
};

/// In alphabetical order, whatever the letter case. The terms last as long as the program.
std::span<const Term> glossary();

/// A term in a text. It is measured in octets, and includes the s of a plural.
struct Mention {
  std::size_t offset = 0;
  std::size_t length = 0;
  const Term* term = nullptr;
};

/// The terms that stand in `text` as whole words, in order. Of two that begin at one place the longer is taken, so
/// "GTP-U" is not "GTP". Letter case matters.
std::vector<Mention> mentionsIn(std::string_view text);

}  // namespace pushlab
