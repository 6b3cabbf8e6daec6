#include "emulators/nodes/push/proxy/model/adaptation.h"

#include <fmt/core.h>
#include "emulators/codecs/wap/si.h"
#include "emulators/codecs/wap/sl.h"

namespace pushlab::proxy {

namespace {

using pap::Code;
using pap::MessageState;

std::string tagOf(const Push& push) { return fmt::format("\"{:08x}\"", fingerprint(octetsOf(push.key())) >> 16U); }

/// The other forms of the content, the richest first.
std::vector<Content> alternativesTo(const Push& push) {
  const auto form = [&](std::string_view media, std::string_view text) {
    return Content{std::string(media), copyOf(octetsOf(text)), tagOf(push)};
  };
  const Content& content = push.content;
  if (content.media == si::kWbxmlContentType) {
    const si::ServiceIndication indication = si::fromWbxml(content.body).value_or(si::ServiceIndication{});
    return {form(si::kXmlContentType, si::toXml(indication)), form("text/plain", indication.text)};
  }
  if (content.media == sl::kWbxmlContentType)
    return {form(sl::kXmlContentType, sl::toXml(sl::fromWbxml(content.body).value_or(sl::ServiceLoading{})))};
  if (content.media.starts_with("text/")) return {form("text/plain", textOf(content.body))};
  return {};
}

}  // namespace

std::optional<Content> compile(const Push& push, std::string media, std::string_view body) {
  Content content{std::move(media), copyOf(octetsOf(body)), tagOf(push)};
  if (content.media == si::kXmlContentType) {
    content = {std::string(si::kWbxmlContentType), si::fromXml(body).transform(si::toWbxml).value_or(Bytes{}),
               content.tag};
  } else if (content.media == sl::kXmlContentType) {
    content = {std::string(sl::kWbxmlContentType), sl::fromXml(body).transform(sl::toWbxml).value_or(Bytes{}),
               content.tag};
  }
  if (content.media == sl::kWbxmlContentType && !sl::fromWbxml(content.body)) return std::nullopt;
  if (content.media == si::kWbxmlContentType) {
    const auto indication = si::fromWbxml(content.body);
    if (!indication) return std::nullopt;
    if (!indication->id.empty()) content.tag.clear();
  }
  return content;
}

std::expected<std::shared_ptr<const Content>, Outcome> fit(const SharedPush& push, const ccpp::Profile& profile) {
  const Content& content = push->content;
  if (profile.blocks(content.media, push->initiator)) {
    return std::unexpected(Outcome{MessageState::Rejected, Code::Forbidden, "the user's filter has stopped the push"});
  }
  const auto suits = [&](const Content& form) {
    return profile.accepts(form.media) && !ccpp::isAmong(form.media, profile.blocked) &&
           (profile.largestPush == 0 || form.body.size() <= profile.largestPush);
  };
  if (suits(content)) return std::shared_ptr<const Content>(push, &content);
  for (Content& form : alternativesTo(*push)) {
    if (suits(form)) return std::make_shared<const Content>(std::move(form));
  }
  return std::unexpected(
      Outcome{MessageState::Undeliverable, Code::TransformationFailure, "the phone takes the content in no form"});
}

}  // namespace pushlab::proxy
