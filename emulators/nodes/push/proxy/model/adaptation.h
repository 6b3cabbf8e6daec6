#pragma once

#include <expected>

#include "emulators/nodes/push/proxy/model/push.h"

namespace pushlab::proxy {

/// Content in its form for the air: an SI or an SL is compiled, and all else goes as it is. Nothing if it is not what
/// its type says.
std::optional<Content> compile(const Push& push, std::string media, std::string_view body);

/// The push's content in a form that the phone takes, or why there is none (TR 23.974 7.7.2).
std::expected<std::shared_ptr<const Content>, Outcome> fit(const SharedPush& push, const ccpp::Profile& profile);

}  // namespace pushlab::proxy
