#include "emulators/codecs/sip/reginfo.h"

#include "emulators/base/text.h"
#include "emulators/codecs/common/xml.h"
#include "emulators/codecs/common/xml_writer.h"

namespace pushlab::reginfo {

std::string toXml(const Document& document) {
  const char* state = document.active ? "active" : document.contact.empty() ? "init" : "terminated";
  xml::DocumentWriter out("reginfo");
  out.set("xmlns", "urn:ietf:params:xml:ns:reginfo").set("version", std::to_string(document.version));
  out.set("state", "full").open("registration").set("aor", document.addressOfRecord).set("id", "r").set("state", state);
  if (document.contact.empty()) return out.finish();
  out.open("contact").set("id", "c").set("state", state).set("event", document.event);
  if (document.active) out.set("expires", std::to_string(document.expires));
  out.open("uri").text(document.contact);
  return out.finish();
}

Decoded<Document> fromXml(std::string_view xml) {
  pugi::xml_document document;
  const auto root = xml::parse(document, xml, "reginfo");
  if (!root) return std::unexpected(root.error());
  const pugi::xml_node registration = xml::child(*root, "registration");
  if (registration.empty()) return undecodable(DecodeError::Kind::MissingElement, "the document has no registration");
  const pugi::xml_node contact = xml::child(registration, "contact");
  return Document{.version = parseInteger<std::uint32_t>(xml::get(*root, "version")).value_or(0),
                  .addressOfRecord = xml::get(registration, "aor"),
                  .active = xml::get(registration, "state") == "active",
                  .contact = std::string(trimmed(xml::textIn(xml::child(contact, "uri")))),
                  .event = xml::get(contact, "event"),
                  .expires = parseInteger<std::uint32_t>(xml::get(contact, "expires")).value_or(0)};
}

}  // namespace pushlab::reginfo
