#include "emulators/codecs/sip/pidf.h"

#include <algorithm>
#include <array>

#include "emulators/base/text.h"
#include "emulators/codecs/common/xml.h"
#include "emulators/codecs/common/xml_writer.h"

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

/// Each method is an element of its own.
constexpr std::array kMethods{"INVITE", "MESSAGE", "NOTIFY"};

void writeCapabilities(xml::DocumentWriter& out, const Capabilities& capabilities) {
  if (capabilities == Capabilities{}) return;
  out.open("servcaps").set("xmlns", "urn:ietf:params:xml:ns:pidf:caps").open("methods").open("supported");
  for (const char* method : kMethods) {
    if (std::ranges::count(capabilities.methods, method) > 0) out.open(method).close();
  }
  out.close().close();
  for (const std::string& type : capabilities.types) out.open("type").text(type).close();
  out.close();
}

Capabilities readCapabilities(pugi::xml_node element) {
  Capabilities capabilities;
  const pugi::xml_node supported = xml::child(xml::child(element, "methods"), "supported");
  for (const char* method : kMethods) {
    if (!xml::child(supported, method).empty()) capabilities.methods.emplace_back(method);
  }
  for (const pugi::xml_node child : element.children()) {
    const std::string_view name = child.name();
    if (name.substr(name.find(':') + 1) == "type") capabilities.types.emplace_back(trimmed(xml::textIn(child)));
  }
  return capabilities;
}

}  // namespace

std::string toXml(const Presence& presence) {
  xml::DocumentWriter out("presence");
  out.set("xmlns", "urn:ietf:params:xml:ns:pidf").set("entity", presence.entity).open("tuple").set("id", "ue");
  out.open("status").open("basic").text(presence.open ? "open" : "closed").close().close();
  writeCapabilities(out, presence.capabilities);
  if (!presence.contact.empty()) {
    const std::string host = presence.contact.toString();
    out.open("contact").text(presence.contact.isV4() ? "sip:" + host : "sip:[" + host + "]").close();
  }
  if (!presence.note.empty()) out.open("note").text(presence.note);
  return out.finish();
}

Decoded<Presence> fromXml(std::string_view xml) {
  pugi::xml_document document;
  const auto root = xml::parse(document, xml, "presence");
  if (!root) return std::unexpected(root.error());
  if (root->attribute("entity").empty())
    return undecodable(DecodeError::Kind::MissingElement, "the presence document has no entity");
  const pugi::xml_node tuple = xml::child(*root, "tuple");
  const pugi::xml_node note = xml::child(tuple, "note");
  return Presence{.entity = xml::get(*root, "entity"),
                  .open = trimmed(xml::textIn(xml::child(xml::child(tuple, "status"), "basic"))) == "open",
                  .contact = hostOf(trimmed(xml::textIn(xml::child(tuple, "contact")))),
                  .note = xml::textIn(note.empty() ? xml::child(*root, "note") : note),
                  .capabilities = readCapabilities(xml::child(tuple, "servcaps"))};
}

}  // namespace pushlab::pidf
