#pragma once

#include <string>
#include <string_view>

// A million messages would take a JSON library several times as long to write as Wireshark takes to read them.
namespace pushlab {

/// Appends a JSON string. Each of the text's lines must be printable.
inline void appendQuoted(std::string& out, std::string_view text) {
  out += '"';
  for (const char letter : text) {
    if (letter == '"' || letter == '\\' || letter == '\n') out += '\\';
    out += letter == '\n' ? 'n' : letter;
  }
  out += '"';
}

inline std::string jsonString(std::string_view text) {
  std::string out;
  appendQuoted(out, text);
  return out;
}

}  // namespace pushlab
