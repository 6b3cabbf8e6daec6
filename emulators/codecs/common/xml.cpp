#include "emulators/codecs/common/xml.h"

#include "emulators/base/utf8.h"

namespace pushlab::xml {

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
