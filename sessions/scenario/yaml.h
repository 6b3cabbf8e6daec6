#pragma once

#include <string>
#include <string_view>

#include "sessions/scenario/entry.h"

namespace pushlab {

/// Reads one YAML document in UTF-8, or in UTF-16 with a byte order mark. Throws a Mistake that names `source`.
Entry parseYaml(std::string_view octets, const std::string& source);

std::string toYaml(const Entry& document);

}  // namespace pushlab
