#include "emulators/nodes/push/as/push_book.h"

#include <fmt/core.h>

#include <numeric>
#include "emulators/codecs/common/base64.h"
#include "emulators/codecs/wap/sl.h"
#include "emulators/nodes/common/push/push_content.h"

namespace pushlab::as {

namespace {

bool isOver(const PushBook::Push& push) {
  return std::accumulate(push.results.begin(), push.results.end(), 0U) == push.recipients.size();
}

std::optional<std::string> octetsIn(std::string text, PushBook::Encoding encoding) {
  if (encoding == PushBook::Encoding::Text) return text;
  if (encoding == PushBook::Encoding::Base64) return base64::decode(text);
  std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
  if (text.size() % 2 != 0 || text.find_first_not_of("0123456789abcdefABCDEF") != std::string::npos)
    return std::nullopt;
  return std::string(textOf(fromHex(text)));
}

std::string textShownFor(const multipart::Part& file) {
  const std::string media = http::mediaType(file.contentType);
  if (media != si::kXmlContentType && media != si::kWbxmlContentType) return captionOf(media, octetsOf(file.body));
  return (media == si::kXmlContentType ? si::fromXml(file.body) : si::fromWbxml(octetsOf(file.body)))
      .value_or(si::ServiceIndication{})
      .text;
}

}  // namespace

PushBook::PushBook(Node& node) : node_(node), resultWait_(node, kResultWait, std::bind_front(&PushBook::giveUp, this)) {
  node.onRestart([this] {
    for (Push& push : pushes_) {
      if (!isOver(push)) resultWait_.start(push.wait, push.serial, push.deadline - node_.now());
    }
  });
  node.addTable("Pushes", {"Push", "Method", "Recipients", "Confirmed", "Sent unconfirmed", "Failed", "Text"},
                [this](StateWriter& out) {
                  for (const Push& push : pushes_) {
                    const auto count = [&](PushResult result) { return std::to_string(push.results[raw(result)]); };
                    const bool hasRoom = out.addForAll([&]() -> StateTable::Row {
                      return {push.content.id,
                              std::string(push.action->name),
                              std::to_string(push.recipients.size()),
                              count(PushResult::Confirmed),
                              count(PushResult::SentUnconfirmed),
                              count(PushResult::Failed),
                              push.content.text};
                    });
                    if (!hasRoom) return;
                  }
                });
}

const PushBook::Push& PushBook::open(const Stimulus& stimulus) {
  const auto serial = static_cast<std::uint32_t>(pushes_.size() + 1);
  Push& push = pushes_.emplace_back(
      Push{.serial = serial,
           .action = stimulus.action,
           .content = {.id = fmt::format("{}@{}.example", serial, node_.name()), .text = stimulus.arguments[kText]},
           .recipients = stimulus.subscribers});
  resultWait_.start(push.wait, serial);
  push.deadline = *push.wait.due();
  std::string& text = push.content.text;
  text.resize(std::max(text.size(), static_cast<std::size_t>(stimulus.arguments[kSize])), '.');
  if (stimulus.arguments[kLink]) push.content.href = pageOf(serial);
  push.kind = stimulus.arguments[kContent];
  if (push.kind == Kind::File) {
    if (auto octets = octetsIn(stimulus.arguments[kText], stimulus.arguments[kEncoding])) {
      octets->resize(std::max(octets->size(), static_cast<std::size_t>(stimulus.arguments[kSize])), '.');
      push.file = {.contentType = stimulus.arguments[kType], .body = std::move(*octets)};
      text = textShownFor(*push.file);
    }
  }
  stimulus.subscribers.forEach([&](SubscriberId recipient) {
    const Node::TurnTo turn(node_, recipient);
    machine_.takeFrom(CopyStates::None, "told to push");
    unconcluded_.insert(Copy{serial, recipient}.packed());
    for (PushObserver* observer : node_.pushObservers())
      observer->submitted(node_.now(), {node_.id(), serial, recipient}, text);
  });
  return push;
}

std::string PushBook::pageOf(std::uint32_t serial) const {
  return fmt::format("http://{}{}{}", http::hostOf(node_.self().address), kPagesTarget, serial);
}

std::optional<multipart::Part> PushBook::entityOf(const Push& push) {
  switch (push.kind) {
    case Kind::Si: return {{.contentType = std::string(si::kXmlContentType), .body = si::toXml(push.content)}};
    case Kind::Sl: return {{.contentType = std::string(sl::kXmlContentType), .body = sl::toXml({pageOf(push.serial)})}};
    case Kind::Text: return {{.contentType = "text/plain; charset=utf-8", .body = push.content.text}};
    case Kind::File: break;
  }
  if (!push.file) {
    node_.setback("Push not sent", "its text is not hex or base64, as its encoding says");
    giveUp(push.serial);
  }
  return push.file;
}

const PushBook::Push* PushBook::find(std::uint32_t serial) const {
  return serial >= 1 && serial <= pushes_.size() ? &pushes_[serial - 1] : nullptr;
}

void PushBook::giveUp(std::uint64_t serial) {
  const Push& push = pushes_[serial - 1];
  push.recipients.forEach([&](SubscriberId recipient) { conclude({push.serial, recipient}, PushResult::Failed); });
}

bool PushBook::conclude(Copy copy, PushResult result) {
  if (unconcluded_.erase(copy.packed()) == 0) return false;
  Push& push = pushes_[copy.serial - 1];
  ++push.results[raw(result)];
  if (isOver(push)) push.wait.stop();
  const Node::TurnTo turn(node_, copy.recipient);
  using Event = EventOf<CopyStates>;
  machine_.takeFrom(CopyStates::UnderWay, result == PushResult::Confirmed ? Event("confirmed")
                                          : result == PushResult::Failed  ? Event("fails")
                                                                          : Event("sent with no confirmation"));
  for (PushObserver* observer : node_.pushObservers()) {
    observer->concluded(node_.now(), {node_.id(), copy.serial, copy.recipient}, result);
  }
  return true;
}

}  // namespace pushlab::as
