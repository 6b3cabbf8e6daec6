#include "emulators/nodes/ue/apps/inbox.h"

#include "emulators/codecs/wap/si.h"
#include "emulators/nodes/common/messaging/linked_text.h"
#include "emulators/nodes/common/push/push_content.h"
#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/lists.h"

namespace pushlab::ue {

Inbox::Inbox(Node& node, LinkHandler onLink) : node_(node), onLink_(std::move(onLink)) {
  node.addTable("Inbox", {"MSISDN", "Messages", "Latest at", "Bearer", "From", "Text"}, [this](StateWriter& out) {
    out.addEach([this](SubscriberId id) -> StateTable::Row {
      const auto* entries = entries_.find(raw(id));
      if (entries == nullptr || entries->empty()) return {};
      const InboxItem& item = *entries->back().item;
      return {node_.subscribers().msisdn(id).toString(),
              std::to_string(entries->size()),
              timeCell(entries->back().arrived),
              item.bearer,
              item.sender,
              item.text};
    });
  });
}

bool Inbox::isNew(SubscriberId subscriber, ByteView identity) {
  if (addOnce(seen_[raw(subscriber)], fingerprint(identity))) return true;
  node_.note("Repeat not shown", "the phone has this message already");
  return false;
}

void Inbox::add(SubscriberId subscriber, InboxItem item) {
  if (!latest_ || std::tie(item.bearer, item.sender, item.text, item.link) !=
                      std::tie(latest_->bearer, latest_->sender, latest_->text, latest_->link)) {
    latest_ = std::make_shared<const InboxItem>(std::move(item));
  }
  entries_[raw(subscriber)].push_back({node_.now(), latest_});
  node_.note("Shown to the user", latest_->bearer);
}

void Inbox::showInstantMessage(SubscriberId subscriber, InboxItem item) {
  add(subscriber, std::move(item));
  for (PushObserver* observer : node_.pushObservers()) observer->instantMessageShown(node_.now(), subscriber);
}

void Inbox::show(SubscriberId subscriber, InboxItem item) {
  add(subscriber, std::move(item));
  for (PushObserver* observer : node_.pushObservers()) observer->shown(node_.now(), subscriber, latest_->text);
  if (!latest_->link.empty()) onLink_(subscriber, latest_->link);
}

void Inbox::showBroadcast(SubscriberId subscriber, std::uint32_t identity, std::uint16_t topic,
                          const std::string& text) {
  Writer name;
  name.text("cell broadcast");
  name.u32(identity);
  if (!isNew(subscriber, name)) return;
  LinkedText parts = LinkedText::from(text);
  show(subscriber, {.bearer = "Cell broadcast",
                    .sender = "topic " + std::to_string(topic),
                    .text = std::move(parts.text),
                    .link = std::move(parts.link)});
}

bool Inbox::showPush(SubscriberId subscriber, std::string_view mediaType, ByteView body, const char* bearer,
                     std::string sender, std::string_view tag) {
  const bool isCompiled = mediaType == si::kWbxmlContentType;
  if (!isCompiled && mediaType != si::kXmlContentType) {
    if (mediaType.empty()) {
      node_.setback("Message discarded", "the phone does not know that type of content");
      return false;
    }
    if (tag.empty() || isNew(subscriber, octetsOf(tag)))
      show(subscriber, {.bearer = bearer, .sender = std::move(sender), .text = captionOf(mediaType, body)});
    return true;
  }
  auto indication = isCompiled ? si::fromWbxml(body) : si::fromXml(textOf(body));
  if (!indication) {
    node_.discard(indication.error());
    return false;
  }
  // Without an id or a tag, the link stands for it (WAP-167 5.2.1).
  const std::string_view id = !indication->id.empty() ? indication->id : !tag.empty() ? tag : indication->href;
  if (id.empty() || isNew(subscriber, octetsOf(id))) {
    show(subscriber, {.bearer = bearer,
                      .sender = std::move(sender),
                      .text = std::move(indication->text),
                      .link = std::move(indication->href)});
  }
  return true;
}

std::vector<InboxItem> Inbox::itemsOf(SubscriberId subscriber) const {
  std::vector<InboxItem> items;
  if (const auto* entries = entries_.find(raw(subscriber))) {
    for (const Entry& entry : *entries) items.emplace_back(*entry.item).arrived = entry.arrived;
  }
  return items;
}

}  // namespace pushlab::ue
