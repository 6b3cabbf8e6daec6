#include "emulators/codecs/common/xml_writer.h"

#include <algorithm>
#include <utility>

#include "emulators/base/utf8.h"

namespace pushlab::xml {
namespace {

constexpr auto kStandsForItself = [] {
  std::array<bool, 256> table{};
  for (std::size_t c = ' '; c <= '~'; ++c) table[c] = c != '"' && c != '&' && c != '<' && c != '>';
  return table;
}();
constexpr auto standsForItself = [](char c) { return kStandsForItself[static_cast<unsigned char>(c)]; };

/// Null for a character that needs none. A parser would turn a raw carriage return into a line feed, and any raw white
/// space in an attribute into a space.
const char* referenceFor(char32_t c, bool inAttribute) {
  switch (c) {
    case '&': return "&amp;";
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '\r': return "&#13;";
    case '"': return inAttribute ? "&quot;" : nullptr;
    case '\t': return inAttribute ? "&#9;" : nullptr;
    case '\n': return inAttribute ? "&#10;" : nullptr;
    default: return c < ' ' || c == 0xfffe || c == 0xffff ? "\uFFFD" : nullptr;
  }
}

}  // namespace

DocumentWriter::DocumentWriter(const char* root, std::string_view documentType) {
  out_.text(R"(<?xml version="1.0"?>)");
  if (!documentType.empty()) {
    out_.text("<!DOCTYPE ");
    out_.text(documentType);
    out_.u8('>');
  }
  open(root);
}

void DocumentWriter::endStartTag() {
  if (std::exchange(inStartTag_, false)) out_.u8('>');
}

DocumentWriter& DocumentWriter::open(const char* name) {
  endStartTag();
  out_.u8('<');
  out_.text(open_.at(depth_++) = name);
  inStartTag_ = true;
  return *this;
}

DocumentWriter& DocumentWriter::close() {
  const char* name = open_.at(--depth_);
  if (std::exchange(inStartTag_, false)) {
    out_.text("/>");
  } else {
    out_.text("</");
    out_.text(name);
    out_.u8('>');
  }
  return *this;
}

DocumentWriter& DocumentWriter::set(const char* attribute, std::string_view value) {
  out_.u8(' ');
  out_.text(attribute);
  out_.text("=\"");
  escape(value, true);
  out_.u8('"');
  return *this;
}

DocumentWriter& DocumentWriter::setUnlessEmpty(const char* attribute, std::string_view value) {
  return value.empty() ? *this : set(attribute, value);
}

DocumentWriter& DocumentWriter::text(std::string_view text) {
  if (!text.empty()) endStartTag();
  escape(text, false);
  return *this;
}

void DocumentWriter::escape(std::string_view text, bool inAttribute) {
  while (true) {
    const auto plain = static_cast<std::size_t>(std::ranges::find_if_not(text, standsForItself) - text.begin());
    out_.text(text.substr(0, plain));
    text.remove_prefix(plain);
    if (text.empty()) return;
    const std::string_view before = text;
    const char* reference = referenceFor(utf8::takeFirst(text).value_or(0), inAttribute);
    out_.text(reference != nullptr ? reference : before.substr(0, before.size() - text.size()));
  }
}

std::string DocumentWriter::finish() {
  while (depth_ > 0) close();
  return std::string(textOf(out_));
}

}  // namespace pushlab::xml
