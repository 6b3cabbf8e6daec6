#include "emulators/nodes/push/proxy/delivery/admission.h"

#include <algorithm>
#include "emulators/codecs/wap/sia.h"
#include "emulators/kernel/hash_containers.h"
#include "emulators/nodes/push/proxy/model/adaptation.h"

namespace pushlab::proxy {

namespace {

using pap::Code;

/// Leaves room for the WSP, WTP, UDP and IP headers in one packet.
constexpr std::size_t kLongestContent = 65'000;
constexpr std::size_t kLongestType = 255;

}  // namespace

Admission::Admission(Node& node, Deliveries& deliveries, PushHistory& history)
    : node_(node),
      deliveries_(deliveries),
      history_(history),
      barredTypes_(node.derived([&node] { return itemsOf(node.setting(kBarredTypes)); })) {}

Admission::Verdict Admission::examine(Push& push, std::string_view contentType, std::string_view body) {
  if (history_.find(push.initiator, push.id))
    return {Code::DuplicatePushId, "the initiator has used that push id already"};
  if (push.deadline && *push.deadline <= std::max(node_.now(), push.notBefore.value_or(Time{})))
    return {Code::BadRequest, "the push would expire before it could be sent"};

  // RFC 2045 5.2.
  const std::string media = contentType.empty() ? "text/plain" : http::mediaType(contentType);
  if (media.find('/') == std::string::npos || media.size() > kLongestType)
    return {Code::BadRequest, "the content has no valid media type"};
  if (media == sia::kContentType) return {Code::Forbidden, "only the proxy may ask a phone to open a session"};
  auto content = compile(push, media, body);
  if (!content) return {Code::TransformationFailure, "the content is not what its type says"};
  if (ccpp::isAmong(media, barredTypes_) || ccpp::isAmong(content->media, barredTypes_))
    return {Code::Forbidden, "the operator's filter bars that type of content"};
  if (content->body.size() > kLongestContent) return {Code::Forbidden, "the content does not fit in one packet"};
  push.content = std::move(*content);
  return {};
}

void Admission::start(const SharedPush& push, const std::vector<Msisdn>& recipients) {
  history_.open(push);
  deliveries_.start(push, recipients);
}

void dropRepeats(std::vector<Msisdn>& recipients) {
  absl::flat_hash_set<Msisdn> seen;
  std::erase_if(recipients, [&](Msisdn recipient) { return !seen.insert(recipient).second; });
}

Time labTime(CalendarTime time) {
  constexpr std::chrono::seconds kFurthest = std::chrono::days(1000);
  return Time(std::clamp(time - kEpoch, -kFurthest, kFurthest));
}

}  // namespace pushlab::proxy
