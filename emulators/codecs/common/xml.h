#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "emulators/base/result.h"

/// What the XML decoders need of pugixml.
namespace pushlab::xml {

/// The root, which must have this name. Names are matched without their namespace prefix. No entity is ever expanded.
Decoded<pugi::xml_node> parse(pugi::xml_document& document, std::string_view text, std::string_view root);
pugi::xml_node child(pugi::xml_node element, std::string_view name);
// Both give well-formed UTF-8, and nothing for what is absent.
std::string get(pugi::xml_node element, const char* attribute);
std::string textIn(pugi::xml_node element);

}  // namespace pushlab::xml
