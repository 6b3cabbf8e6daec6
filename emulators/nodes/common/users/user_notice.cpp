#include "emulators/nodes/common/users/user_notice.h"

#include <nlohmann/json.hpp>

namespace pushlab {
namespace {

http::Headers headers() { return {{"Content-Type", "application/json"}}; }

constexpr std::array<std::string_view, 4> kTrafficClasses{"conversational", "streaming", "interactive", "background"};

std::string toJson(const UserNotice& notice) {
  nlohmann::ordered_json object{{"user_id", notice.user.toString()}};
  if (!notice.address.empty()) object["address"] = notice.address.toString();
  if (!notice.state.empty()) object["state"] = notice.state;
  if (notice.trafficClass)
    object["qos"] = {{"class", kTrafficClasses[raw(*notice.trafficClass) - 1U]}, {"kbit_s", notice.kilobits}};
  return object.dump();
}

}  // namespace

std::optional<UserNotice> UserNotice::parse(std::string_view body) {
  const auto object = nlohmann::ordered_json::parse(body, nullptr, false);
  const auto text = [&](const char* key) {
    const auto found = object.find(key);
    return found != object.end() && found->is_string() ? found->get<std::string>() : "";
  };
  const auto user = parseMsisdn(text("user_id"));
  if (!user) return std::nullopt;
  UserNotice notice{*user, parseIpAddress(text("address")).value_or(IpAddress{}), text("state")};
  const auto qos = object.find("qos");
  if (qos == object.end()) return notice;
  if (!qos->is_object() || !qos->contains("class") || !qos->contains("kbit_s") ||
      !qos->at("kbit_s").is_number_unsigned())
    return std::nullopt;
  for (std::size_t i = 0; i < kTrafficClasses.size(); ++i) {
    if (qos->at("class") == std::string(kTrafficClasses[i])) notice.trafficClass = static_cast<TrafficClass>(i + 1);
  }
  notice.kilobits = qos->at("kbit_s").get<std::uint32_t>();
  return notice.trafficClass ? std::optional(notice) : std::nullopt;
}

http::Request UserNotice::request(std::string_view target) const {
  return {.target = std::string(target), .headers = headers(), .body = toJson(*this)};
}

http::Response UserNotice::response(unsigned status) const { return {status, headers(), toJson(*this)}; }

}  // namespace pushlab
