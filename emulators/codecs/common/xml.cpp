#include "emulators/codecs/common/xml.h"

#include <algorithm>

#include "emulators/codecs/utf8.h"

namespace pushlab::xml {
namespace {

std::string allowedCharacters(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) return std::string(text);
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const char32_t c = utf8::takeFirst(text).value_or(utf8::kReplacement);
    const bool allowed = c >= ' ' ? c != 0xfffe && c != 0xffff : c == '\t' || c == '\n' || c == '\r';
    utf8::append(result, allowed ? c : utf8::kReplacement);
  }
  return result;
}

// pugixml leaves a carriage return in text as it is, and every parser would read that as a line feed.
struct StringWriter : pugi::xml_writer {
  void write(const void* data, std::size_t size) override {
    std::string_view rest(static_cast<const char*>(data), size);
    for (std::size_t at = 0; (at = rest.find('\r')) != std::string_view::npos; rest.remove_prefix(at + 1)) {
      text.append(rest.substr(0, at)).append("&#13;");
    }
    text.append(rest);
  }

  std::string text;
};

}  // namespace

pugi::xml_node begin(pugi::xml_document& document, const char* root, const char* documentType) {
  if (*documentType != '\0') document.append_child(pugi::node_doctype).set_value(documentType);
  return document.append_child(root);
}

void set(pugi::xml_node element, const char* attribute, std::string_view value) {
  element.append_attribute(attribute).set_value(allowedCharacters(value).c_str());
}

void setUnlessEmpty(pugi::xml_node element, const char* attribute, std::string_view value) {
  if (!value.empty()) set(element, attribute, value);
}

void addText(pugi::xml_node element, std::string_view text) {
  if (!text.empty()) element.append_child(pugi::node_pcdata).set_value(allowedCharacters(text).c_str());
}

std::string toString(const pugi::xml_document& document) {
  StringWriter writer;
  document.save(writer, "", pugi::format_raw, pugi::encoding_utf8);
  return std::move(writer.text);
}

Decoded<pugi::xml_node> parse(pugi::xml_document& document, std::string_view text, std::string_view root) {
  if (!document.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata))
    return undecodable(DecodeError::Kind::Invalid, "the document is not well-formed XML");
  const pugi::xml_node element = child(document, root);
  if (!element) return undecodable(DecodeError::Kind::UnknownMessage, "the XML document is of another type");
  return element;
}

pugi::xml_node child(pugi::xml_node element, std::string_view name) {
  return element.find_child([name](pugi::xml_node candidate) {
    const std::string_view full = candidate.name();
    return full.substr(full.find(':') + 1) == name;
  });
}

std::string get(pugi::xml_node element, const char* attribute) {
  return utf8::repaired(element.attribute(attribute).value());
}

std::string textIn(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node piece : element.children()) {
    if (piece.type() == pugi::node_pcdata || piece.type() == pugi::node_cdata) text += piece.value();
  }
  return utf8::repaired(text);
}

}  // namespace pushlab::xml
