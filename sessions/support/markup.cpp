#include "sessions/support/markup.h"

#include <cctype>
#include <utility>

namespace pushlab::markup {
namespace {

constexpr std::string_view kMarks = "*`\\";

bool isWordy(std::string_view text, std::size_t at) {
  return at < text.size() && (std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] == '#');
}
bool isBlank(std::string_view text, std::size_t at) {
  return at >= text.size() || std::isspace(static_cast<unsigned char>(text[at])) != 0;
}

/// Where the mark that opens at `at` is closed. Marks stand outside words, so `2*3*4` and `*#06#` stay as they are.
std::size_t partnerOf(std::string_view text, std::size_t at, std::string_view mark) {
  constexpr std::size_t kLongestSpan = 400;
  const std::size_t inside = at + mark.size();
  if ((at > 0 && isWordy(text, at - 1)) || isBlank(text, inside) || text[inside] == mark.front()) return text.npos;
  text = text.substr(0, at + kLongestSpan);
  for (std::size_t end = text.find(mark, inside); end != text.npos; end = text.find(mark, end + 1)) {
    const bool isHalfOfBold = mark == "*" && (text[end - 1] == '*' || text.substr(end).starts_with("**"));
    if (!isBlank(text, end - 1) && text[end - 1] != '\\' && !isWordy(text, end + mark.size()) && !isHalfOfBold)
      return end;
  }
  return text.npos;
}

void parseInto(std::string_view text, const Span& style, std::vector<Span>& spans) {
  Span run = style;
  const auto flush = [&] {
    if (!run.text.empty()) spans.push_back(std::exchange(run, style));
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\\' && at + 1 < text.size() && kMarks.contains(text[at + 1])) {
      run.text += text[++at];
      continue;
    }
    const std::string_view mark = text.substr(at, text.substr(at).starts_with("**") ? 2 : 1);
    const bool opens = mark == "`" || (mark == "*" && !style.italic) || (mark == "**" && !style.bold);
    const std::size_t end = opens ? partnerOf(text, at, mark) : text.npos;
    if (end == text.npos) {
      run.text += text[at];
      continue;
    }
    flush();
    const std::string_view inside = text.substr(at + mark.size(), end - at - mark.size());
    if (mark == "`") {
      spans.push_back({std::string(inside), style.bold, style.italic, true});
    } else {
      parseInto(inside, {"", style.bold || mark == "**", style.italic || mark == "*"}, spans);
    }
    at = end + mark.size() - 1;
  }
  flush();
}

}  // namespace

std::vector<Span> parse(std::string_view text) {
  std::vector<Span> spans;
  parseInto(text, {}, spans);
  return spans;
}

std::string plain(std::string_view text) {
  std::string words;
  for (const Span& span : parse(text)) words += span.text;
  return words;
}

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char letter : text) {
    if (kMarks.contains(letter)) safe += '\\';
    safe += letter;
  }
  return safe;
}

}  // namespace pushlab::markup
