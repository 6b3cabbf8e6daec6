#include "emulators/codecs/sip/ussd.h"

#include "emulators/codecs/common/xml.h"
#include "emulators/codecs/common/xml_writer.h"

namespace pushlab::ussd {

std::string toXml(std::string_view text) {
  xml::DocumentWriter out("ussd-data");
  out.open("language").text("en").close().open("ussd-string").text(text);
  return out.finish();
}

Decoded<std::string> fromXml(std::string_view xml) {
  pugi::xml_document document;
  const auto root = xml::parse(document, xml, "ussd-data");
  if (!root) return std::unexpected(root.error());
  const pugi::xml_node text = xml::child(*root, "ussd-string");
  if (text.empty()) return undecodable(DecodeError::Kind::MissingElement, "the USSD document has no string");
  return xml::textIn(text);
}

}  // namespace pushlab::ussd
