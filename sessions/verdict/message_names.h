#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace pushlab {

/// Every name that a node can give a message, among other words.
std::span<const std::string_view> messageNames();

/// As "unknown message 'Pageing'; did you mean 'Paging'?", if no node could send a message of this name.
std::optional<std::string> doubtAboutMessage(std::string_view name);

}  // namespace pushlab
