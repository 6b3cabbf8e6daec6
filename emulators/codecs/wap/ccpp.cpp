#include "emulators/codecs/wap/ccpp.h"

#include <algorithm>

#include "emulators/base/text.h"
#include "emulators/codecs/common/xml.h"
#include "emulators/codecs/common/xml_writer.h"

namespace pushlab::ccpp {
namespace {

void addBag(xml::DocumentWriter& out, const char* attribute, const std::vector<std::string>& items) {
  if (items.empty()) return;
  out.open(attribute).open("rdf:Bag");
  for (const std::string& item : items) out.open("rdf:li").text(item).close();
  out.close().close();
}

void readBag(pugi::xml_node attribute, std::vector<std::string>& items) {
  for (const pugi::xml_node item : xml::child(attribute, "Bag").children()) {
    if (item.type() == pugi::node_element) items.emplace_back(trimmed(xml::textIn(item)));
  }
}

}  // namespace

bool isAmong(std::string_view media, const std::vector<std::string>& patterns) {
  return std::ranges::any_of(patterns, [media](std::string_view pattern) {
    if (!pattern.ends_with("/*")) return equalIgnoringCase(pattern, media);
    pattern.remove_suffix(1);
    return pattern == "*/" || equalIgnoringCase(pattern, media.substr(0, pattern.size()));
  });
}

bool Profile::accepts(std::string_view media) const { return accept.empty() || isAmong(media, accept); }

bool Profile::blocks(std::string_view media, std::string_view service) const {
  return isAmong(media, blocked) || isAmong(service, blocked);
}

std::string toXml(const Profile& profile) {
  xml::DocumentWriter out("rdf:RDF");
  out.set("xmlns:rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#")
      .set("xmlns:prf", "http://www.wapforum.org/profiles/UAPROF/ccppschema-20010430#")
      .set("xmlns:lab", "http://pushlab.example/ccpp#");
  out.open("rdf:Description").set("rdf:ID", "Profile");
  out.open("prf:component").open("rdf:Description").set("rdf:ID", "PushCharacteristics");
  addBag(out, "prf:Push-Accept", profile.accept);
  if (profile.largestPush != 0) out.open("prf:Push-MsgSize").text(std::to_string(profile.largestPush)).close();
  addBag(out, "lab:Push-Block", profile.blocked);
  return out.finish();
}

Decoded<Profile> fromXml(std::string_view xml) {
  pugi::xml_document document;
  const auto root = xml::parse(document, xml, "RDF");
  if (!root) return std::unexpected(root.error());
  const pugi::xml_node description = xml::child(*root, "Description");
  if (!description) return undecodable(DecodeError::Kind::MissingElement, "the RDF document describes nothing");

  Profile profile;
  for (const pugi::xml_node component : description.children()) {
    const pugi::xml_node attributes = xml::child(component, "Description");
    readBag(xml::child(attributes, "Push-Accept"), profile.accept);
    readBag(xml::child(attributes, "Push-Block"), profile.blocked);
    if (const pugi::xml_node size = xml::child(attributes, "Push-MsgSize")) {
      const auto octets = parseInteger<std::uint32_t>(trimmed(xml::textIn(size)));
      if (!octets) return undecodable(DecodeError::Kind::Invalid, "Push-MsgSize is not a number");
      profile.largestPush = *octets;
    }
  }
  return profile;
}

}  // namespace pushlab::ccpp
