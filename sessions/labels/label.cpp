#include "sessions/labels/label.h"

#include <fmt/core.h>

#include "emulators/messages/registry.h"
#include "sessions/labels/values.h"
#include "sessions/support/printable.h"

namespace pushlab {
namespace labels {
namespace {

constexpr std::size_t kLongestValue = 48;

}  // namespace

void Values::add(std::string_view value) {
  if (value.empty()) return;
  if (!line_.empty()) line_ += ", ";
  line_ += printable(value, 2 * kLongestValue);
}

void Values::add(std::string_view name, std::string_view value) {
  if (!value.empty()) add(fmt::format("{} {}", name, value));
}

void Values::add(IpAddress address) {
  if (!address.empty()) add(address.toString());
}

void Values::add(Ptmsi ptmsi) { add(fmt::format("P-TMSI {:08x}", raw(ptmsi))); }

void Values::quote(std::string_view text) {
  if (!text.empty()) add(fmt::format("\"{}\"", printable(text, kLongestValue)));
}

}  // namespace labels

std::string keyValues(ByteView packet) {
  labels::Values values;
  labels::describeIp(packet, values);
  return values.take();
}

bool isRefusal(const Caption& caption, ByteView packet) {
  const messages::Entry* known = messages::find(caption);
  if (known == nullptr || known->refusal.when != messages::Refusal::When::IfMatched)
    return known != nullptr && known->refusal.when == messages::Refusal::When::Always;
  labels::Values values;
  labels::describeIp(packet, values);
  return values.refuses();
}

}  // namespace pushlab
