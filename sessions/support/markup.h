#pragma once

#include <string>
#include <string_view>
#include <vector>

// A lesson's **bold**, *italics* and `code`. Any other character, and a mark that has no partner, stands for itself.
namespace pushlab::markup {

struct Span {
  std::string text;
  bool bold = false;
  bool italic = false;
  bool code = false;

  bool operator==(const Span&) const = default;
};

std::vector<Span> parse(std::string_view text);
/// Without its marks.
std::string plain(std::string_view text);
/// Text that parse() gives back as it stands.
std::string escaped(std::string_view text);

}  // namespace pushlab::markup
