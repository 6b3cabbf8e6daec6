#include "emulators/codecs/wap/sl.h"

#include "emulators/codecs/common/xml.h"
#include "emulators/codecs/common/xml_writer.h"
#include "emulators/codecs/wap/wbxml.h"

namespace pushlab::sl {

std::string toXml(const ServiceLoading& loading) {
  xml::DocumentWriter out("sl", R"(sl PUBLIC "-//WAPFORUM//DTD SL 1.0//EN" "http://www.wapforum.org/DTD/sl.dtd")");
  return out.set("href", loading.href).finish();
}

Decoded<ServiceLoading> fromXml(std::string_view xml) {
  pugi::xml_document document;
  const auto root = xml::parse(document, xml, "sl");
  if (!root) return std::unexpected(root.error());
  ServiceLoading loading{xml::get(*root, "href")};
  if (loading.href.empty()) return undecodable(DecodeError::Kind::MissingElement, "the SL has no href");
  return loading;
}

Bytes toWbxml(const ServiceLoading& loading) { return wbxml::compile(toXml(loading)); }

}  // namespace pushlab::sl
