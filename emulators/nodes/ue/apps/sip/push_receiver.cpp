#include "emulators/nodes/ue/apps/sip/push_receiver.h"

#include "emulators/nodes/common/ims/sip_service.h"

namespace pushlab::ue {
namespace {

constexpr Setting<std::string> kApplications{{.name = "push_applications",
                                              .help = "The phone's applications for SIP push, with commas between them",
                                              .fallback = sip_service::kDefaultApplication,
                                              .clause = "OMA SIP Push 12",
                                              .least = "1",
                                              .most = "200"}};
constexpr Setting<bool> kTakesMessages{{.name = "push_by_message",
                                        .help = "Whether the phone takes a push in a SIP MESSAGE",
                                        .fallback = "on",
                                        .clause = "OMA SIP Push 7.1.1"}};
constexpr Setting<bool> kTakesSessions{{.name = "push_by_invite",
                                        .help = "Whether the phone takes a push in a SIP session",
                                        .fallback = "on",
                                        .clause = "TR 23.974 7.6"}};

}  // namespace

SettingList PushReceiver::subscriberSettings() { return {&kApplications, &kTakesMessages, &kTakesSessions}; }

PushReceiver::PushReceiver(SipEndpoint& sip, Inbox& inbox, PushViewer* viewer)
    : inbox_(inbox),
      viewer_(viewer),
      terminals_(sip.node(), std::nullopt),
      applications_(sip.node().subscribers(), kApplications),
      takesMessages_(sip.node().subscribers(), kTakesMessages),
      takesSessions_(sip.node().subscribers(), kTakesSessions) {}

pidf::Capabilities PushReceiver::capabilitiesOf(SubscriberId subscriber) const {
  pidf::Capabilities capabilities{.types = terminals_[subscriber].profile.accept};
  if (takesSessions_[subscriber]) capabilities.methods.emplace_back("INVITE");
  if (takesMessages_[subscriber]) capabilities.methods.emplace_back("MESSAGE");
  capabilities.methods.emplace_back("NOTIFY");
  return capabilities;
}

PushReceiver::Verdict PushReceiver::examine(SubscriberId subscriber, std::string_view method,
                                            std::string_view application) const {
  if (!(method == "INVITE" ? takesSessions_ : takesMessages_)[subscriber])
    return {405, "the phone takes no push by that method"};
  if (std::ranges::count(applicationsOf(subscriber), application) == 0)
    return {488, "the phone has no such push application"};
  return {};
}

PushReceiver::Verdict PushReceiver::take(SubscriberId subscriber, const sip::Message& request, const char* bearer,
                                         std::string sender) {
  const std::string media = http::mediaType(request.contentType);
  return take(subscriber,
              {media, octetsOf(request.body), request.header(sip_service::kContentTag), bearer, std::move(sender)});
}

PushReceiver::Verdict PushReceiver::take(SubscriberId subscriber, PushViewer::Arrival arrival) {
  if (!terminals_[subscriber].profile.accepts(arrival.media)) return {415, "the phone does not take that type"};
  const bool isRead = viewer_ != nullptr ? viewer_->take(subscriber, std::move(arrival))
                                         : inbox_.showPush(subscriber, arrival.media, arrival.body, arrival.bearer,
                                                           std::move(arrival.sender), arrival.tag);
  return isRead ? Verdict{} : Verdict{415, "the phone cannot read the content"};
}

}  // namespace pushlab::ue
