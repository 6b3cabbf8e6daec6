#include <fmt/format.h>

#include "emulators/codecs/gtp/gtp.h"
#include "emulators/messages/table.h"

namespace pushlab::messages {
namespace {

// TS 29.060 7.7.1.
constexpr std::string_view kGtpRefusal = "gtp.cause >= 192";
constexpr std::string_view kLabRefusal = "pushlab.cause >= 192";

template <typename Request, typename Response>
void addGtpPair(Table& table, std::string_view refusal) {
  table.request(Request::kName, Request::kType);
  table.answer(Response::kName, Response::kType, refusal);
}

void addGtpEcho(Table& table) {
  table.heartbeat(gtp::EchoRequest::kName, gtp::EchoRequest::kType, gtp::EchoResponse::kName, gtp::EchoResponse::kType);
}

}  // namespace

void addGtp(Table& table) {
  table.begin(Protocol::GtpC, "gtp.message");
  addGtpEcho(table);
  addGtpPair<gtp::CreatePdpContextRequest, gtp::CreatePdpContextResponse>(table, kGtpRefusal);
  addGtpPair<gtp::UpdatePdpContextRequest, gtp::UpdatePdpContextResponse>(table, kGtpRefusal);
  addGtpPair<gtp::DeletePdpContextRequest, gtp::DeletePdpContextResponse>(table, kGtpRefusal);
  addGtpPair<gtp::PduNotificationRequest, gtp::PduNotificationResponse>(table, kGtpRefusal);
  table.request(gtp::PduNotificationRejectRequest::kName, gtp::PduNotificationRejectRequest::kType, kAlways);
  table.answer(gtp::PduNotificationRejectResponse::kName, gtp::PduNotificationRejectResponse::kType, kGtpRefusal);
  addGtpPair<gtp::SgsnContextRequest, gtp::SgsnContextResponse>(table, kGtpRefusal);
  table.answerTo({gtp::SgsnContextResponse::kName}, gtp::SgsnContextAcknowledge::kName,
                 gtp::SgsnContextAcknowledge::kType, kGtpRefusal);
  table.notice(gtp::VersionNotSupported::kName, gtp::VersionNotSupported::kType, kAlways);
  table.notice(kUnreadable, fmt::format("udp.port == {}", gtp::kControlPort));

  table.begin(Protocol::GtpU, "gtp.message");
  addGtpEcho(table);
  table.transport(gtp::GPdu::kName, gtp::GPdu::kType);
  table.notice(gtp::ErrorIndication::kName, gtp::ErrorIndication::kType, kAlways);
  table.notice(kUnreadable, fmt::format("udp.port == {}", gtp::kUserPort));

  table.begin(Protocol::Notification, "pushlab.type");
  addGtpEcho(table);
  addGtpPair<gtp::NotificationRequest, gtp::NotificationResponse>(table, kLabRefusal);
  addGtpPair<gtp::SubscribeRequest, gtp::SubscribeResponse>(table, kLabRefusal);
  addGtpPair<gtp::UeAvailableRequest, gtp::UeAvailableResponse>(table, kLabRefusal);
  addGtpPair<gtp::PushRequest, gtp::PushConfirm>(table, kLabRefusal);
  addGtpPair<gtp::IpAddressQuery, gtp::IpAddressResponse>(table, kLabRefusal);
  addGtpPair<gtp::StateNotificationRequest, gtp::StateNotificationResponse>(table, kLabRefusal);
  addGtpPair<gtp::UpdateArRequest, gtp::UpdateArResponse>(table, kLabRefusal);
  table.notice(gtp::VersionNotSupported::kName, gtp::VersionNotSupported::kType, kAlways);
}

}  // namespace pushlab::messages
