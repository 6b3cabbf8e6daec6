#include "emulators/codecs/si.h"

#include <wbxml/wbxml.h>

#include <cstdlib>
#include <memory>

#include "emulators/codecs/common/xml.h"
#include "emulators/codecs/common/xml_writer.h"

namespace pushlab::si {

std::string toXml(const ServiceIndication& indication) {
  xml::DocumentWriter out("si", R"(si PUBLIC "-//WAPFORUM//DTD SI 1.0//EN" "http://www.wapforum.org/DTD/si.dtd")");
  out.open("indication").setUnlessEmpty("href", indication.href).setUnlessEmpty("si-id", indication.id);
  return out.text(indication.text).finish();
}

Decoded<ServiceIndication> fromXml(std::string_view xml) {
  pugi::xml_document document;
  const auto root = xml::parse(document, xml, "si");
  if (!root) return tl::unexpected(root.error());
  const pugi::xml_node element = xml::child(*root, "indication");
  if (!element) return undecodable(DecodeError::Kind::MissingElement, "the SI has no indication");
  return ServiceIndication{xml::get(element, "si-id"), xml::get(element, "href"), xml::textIn(element)};
}

Bytes toWbxml(const ServiceIndication& indication) {
  WBXMLConvXML2WBXML* converter = nullptr;
  if (wbxml_conv_xml2wbxml_create(&converter) != WBXML_OK) return {};
  const std::unique_ptr<WBXMLConvXML2WBXML, decltype(&wbxml_conv_xml2wbxml_destroy)> owner(
      converter, wbxml_conv_xml2wbxml_destroy);
  wbxml_conv_xml2wbxml_set_version(converter, WBXML_VERSION_12);
  wbxml_conv_xml2wbxml_enable_preserve_whitespaces(converter);
  wbxml_conv_xml2wbxml_disable_string_table(converter);

  std::string source = toXml(indication);
  WB_UTINY* octets = nullptr;
  WB_ULONG size = 0;
  const WBXMLError error = wbxml_conv_xml2wbxml_run(converter, reinterpret_cast<WB_UTINY*>(source.data()),
                                                    static_cast<WB_ULONG>(source.size()), &octets, &size);
  const std::unique_ptr<WB_UTINY, decltype(&std::free)> result(octets, std::free);
  return error == WBXML_OK ? copyOf({octets, size}) : Bytes{};
}

}  // namespace pushlab::si
