#include "emulators/codecs/pidf.h"

#include "emulators/base/text.h"
#include "emulators/codecs/common/xml.h"

namespace pushlab::pidf {
namespace {

IpAddress hostOf(std::string_view uri) {
  if (const auto bare = parseIpAddress(uri)) return *bare;
  const std::size_t at = uri.find('@');
  std::string_view host = uri.substr((at != std::string_view::npos ? at : uri.find(':')) + 1);
  if (host.starts_with("//")) host.remove_prefix(2);
  host = host.starts_with('[') ? host.substr(1, host.find(']') - 1) : host.substr(0, host.find_first_of(":;/?"));
  return parseIpAddress(host).value_or(IpAddress{});
}

}  // namespace

std::string toXml(const Presence& presence) {
  pugi::xml_document document;
  pugi::xml_node root = xml::begin(document, "presence");
  xml::set(root, "xmlns", "urn:ietf:params:xml:ns:pidf");
  xml::set(root, "entity", presence.entity);
  pugi::xml_node tuple = root.append_child("tuple");
  xml::set(tuple, "id", "ue");
  xml::addText(tuple.append_child("status").append_child("basic"), presence.open ? "open" : "closed");
  if (!presence.contact.empty()) {
    const std::string host = presence.contact.toString();
    xml::addText(tuple.append_child("contact"), presence.contact.isV4() ? "sip:" + host : "sip:[" + host + "]");
  }
  if (!presence.note.empty()) xml::addText(tuple.append_child("note"), presence.note);
  return xml::toString(document);
}

Decoded<Presence> fromXml(std::string_view xml) {
  pugi::xml_document document;
  const auto root = xml::parse(document, xml, "presence");
  if (!root) return tl::unexpected(root.error());
  if (root->attribute("entity").empty())
    return undecodable(DecodeError::Kind::MissingElement, "the presence document has no entity");
  const pugi::xml_node tuple = xml::child(*root, "tuple");
  const pugi::xml_node note = xml::child(tuple, "note");
  return Presence{.entity = xml::get(*root, "entity"),
                  .open = trimmed(xml::textIn(xml::child(xml::child(tuple, "status"), "basic"))) == "open",
                  .contact = hostOf(trimmed(xml::textIn(xml::child(tuple, "contact")))),
                  .note = xml::textIn(note.empty() ? xml::child(*root, "note") : note)};
}

}  // namespace pushlab::pidf
