#include <fmt/format.h>

#include "emulators/codecs/lte/gtpv2.h"
#include "emulators/codecs/lte/nas.h"
#include "emulators/codecs/lte/s1ap.h"
#include "emulators/messages/table.h"

namespace pushlab::messages {
namespace {

const char* nasName(nas::EmmType type) { return nas::nameOf(nas::Emm{type}); }
const char* nasName(nas::EsmType type) { return nas::nameOf(nas::Esm{type}); }

void addNas(Table& table) {
  using Emm = nas::EmmType;
  using Esm = nas::EsmType;
  const auto request = [&](auto type) { table.request(nasName(type), type); };
  const auto accept = [&](auto type) { table.answer(nasName(type), type); };
  const auto reject = [&](auto type) { table.answer(nasName(type), type, kAlways); };

  table.begin(Protocol::Nas, "nas_eps.nas_msg_emm_type");
  request(Emm::AttachRequest);
  accept(Emm::AttachAccept);
  reject(Emm::AttachReject);
  table.answerTo({nasName(Emm::AttachAccept)}, nasName(Emm::AttachComplete), Emm::AttachComplete);
  request(Emm::DetachRequest);
  accept(Emm::DetachAccept);
  request(Emm::UpdateRequest);
  accept(Emm::UpdateAccept);
  reject(Emm::UpdateReject);
  table.request(nasName(Emm::ServiceRequest), "nas_eps.security_header_type == 12");
  reject(Emm::ServiceReject);
  request(Emm::SecurityModeCommand);
  accept(Emm::SecurityModeComplete);

  table.begin(Protocol::Nas, "nas_eps.nas_msg_esm_type");
  request(Esm::PdnConnectivityRequest);
  reject(Esm::PdnConnectivityReject);
  request(Esm::ActivateDefaultBearerRequest);
  accept(Esm::ActivateDefaultBearerAccept);
  request(Esm::PdnDisconnectRequest);
  reject(Esm::PdnDisconnectReject);
  request(Esm::DeactivateBearerRequest);
  accept(Esm::DeactivateBearerAccept);
}

std::string s1apFilter(s1ap::Type type) {
  return fmt::format("s1ap.S1AP_PDU == {} && s1ap.procedureCode == {}", raw(type) >> 8U, raw(type) & 0xffU);
}

/// One that carries a NAS message goes by that message's name.
void addS1ap(Table& table) {
  using Type = s1ap::Type;
  const auto pair = [&](Type request, Type response) {
    table.request(toString(request), s1apFilter(request));
    table.answer(toString(response), s1apFilter(response));
  };
  table.begin(Protocol::S1ap);
  pair(Type::SetupRequest, Type::SetupResponse);
  pair(Type::InitialContextSetupRequest, Type::InitialContextSetupResponse);
  pair(Type::ErabSetupRequest, Type::ErabSetupResponse);
  table.answerAcross({nasName(nas::EsmType::DeactivateBearerRequest), Protocol::Nas},
                     toString(Type::ErabReleaseResponse), s1apFilter(Type::ErabReleaseResponse));
  table.notice(toString(Type::ContextReleaseRequest), s1apFilter(Type::ContextReleaseRequest));
  pair(Type::ContextReleaseCommand, Type::ContextReleaseComplete);
  table.notice(toString(Type::Paging), s1apFilter(Type::Paging));
  table.notice(toString(Type::ErrorIndication), s1apFilter(Type::ErrorIndication), kAlways);
}

void addGtpv2(Table& table) {
  using Type = gtpv2::Type;
  table.begin(Protocol::GtpV2, "gtpv2.message_type");
  table.heartbeat(toString(Type::EchoRequest), Type::EchoRequest, toString(Type::EchoResponse), Type::EchoResponse);
  for (const Type request :
       {Type::CreateSessionRequest, Type::ModifyBearerRequest, Type::DeleteSessionRequest, Type::DeleteBearerRequest,
        Type::ReleaseAccessBearersRequest, Type::DownlinkDataNotification}) {
    table.request(toString(request), request);
    // TS 29.274 8.4.
    table.answer(toString(responseTo(request)), responseTo(request), "gtpv2.cause >= 64");
  }
}

}  // namespace

void addLte(Table& table) {
  addNas(table);
  addS1ap(table);
  addGtpv2(table);
}

}  // namespace pushlab::messages
