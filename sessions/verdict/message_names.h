#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pushlab {

/// As "unknown message 'Pageing'; did you mean 'Paging'?", if no node could send a message of this name.
std::optional<std::string> doubtAboutMessage(std::string_view name);

}  // namespace pushlab
