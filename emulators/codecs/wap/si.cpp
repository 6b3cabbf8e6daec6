#include "emulators/codecs/wap/si.h"

#include "emulators/codecs/common/xml.h"
#include "emulators/codecs/common/xml_writer.h"
#include "emulators/codecs/wap/wbxml.h"

namespace pushlab::si {

std::string toXml(const ServiceIndication& indication) {
  xml::DocumentWriter out("si", R"(si PUBLIC "-//WAPFORUM//DTD SI 1.0//EN" "http://www.wapforum.org/DTD/si.dtd")");
  out.open("indication").setUnlessEmpty("href", indication.href).setUnlessEmpty("si-id", indication.id);
  return out.text(indication.text).finish();
}

Decoded<ServiceIndication> fromXml(std::string_view xml) {
  pugi::xml_document document;
  const auto root = xml::parse(document, xml, "si");
  if (!root) return std::unexpected(root.error());
  const pugi::xml_node element = xml::child(*root, "indication");
  if (!element) return undecodable(DecodeError::Kind::MissingElement, "the SI has no indication");
  return ServiceIndication{xml::get(element, "si-id"), xml::get(element, "href"), xml::textIn(element)};
}

Bytes toWbxml(const ServiceIndication& indication) { return wbxml::compile(toXml(indication)); }

}  // namespace pushlab::si
