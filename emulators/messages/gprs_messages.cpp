#include "emulators/codecs/gprs/bssgp.h"
#include "emulators/codecs/gprs/gmm.h"
#include "emulators/codecs/gprs/sm.h"
#include "emulators/codecs/gprs/sndcp.h"
#include "emulators/messages/table.h"

namespace pushlab::messages {

void addGprs(Table& table) {
  table.begin(Protocol::Bssgp, "bssgp.pdu_type");
  table.request("Paging", 0x06);
  table.notice(bssgp::RadioStatus::kName, 0x0a);

  table.begin(Protocol::Llc);
  // Any LLC frame would do, and the lab's phones send an empty one.
  table.answerAcross({"Paging", Protocol::Bssgp}, "Paging Response",
                     "bssgp.pdu_type == 1 && llcgprs.sapib == 1 && !gsm_a.dtap");

  table.begin(Protocol::Sndcp);
  table.transport(sndcp::Unitdata::kName, "sndcp");

  table.begin(Protocol::Gmm, "gsm_a.dtap.msg_gmm_type");
  table.request(gmm::AttachRequest::kName, 0x01);
  table.answer(gmm::AttachAccept::kName, 0x02);
  table.answer(gmm::AttachReject::kName, 0x04, kAlways);
  table.answerTo({gmm::AttachAccept::kName}, gmm::AttachComplete::kName, 0x03);
  table.request(gmm::UplinkDetachRequest::kName, 0x05);
  table.answer(gmm::DownlinkDetachAccept::kName, 0x06);
  table.request(gmm::RoutingAreaUpdateRequest::kName, 0x08);
  table.answer(gmm::RoutingAreaUpdateAccept::kName, 0x09);
  table.answer(gmm::RoutingAreaUpdateReject::kName, 0x0b, kAlways);
  table.answerTo({gmm::RoutingAreaUpdateAccept::kName}, gmm::RoutingAreaUpdateComplete::kName, 0x0a);
  table.request(gmm::IdentityRequest::kName, 0x15);
  table.answer(gmm::IdentityResponse::kName, 0x16);
  table.notice(gmm::Status::kName, 0x20, kAlways);

  table.begin(Protocol::Sm, "gsm_a.dtap.msg_sm_type");
  table.request(sm::ActivateRequest::kName, 0x41);
  table.answer(sm::ActivateAccept::kName, 0x42);
  table.answer(sm::ActivateReject::kName, 0x43, kAlways);
  table.request(sm::RequestActivation::kName, 0x44);
  table.answer(sm::RequestActivationReject::kName, 0x45, kAlways);
  table.request(sm::DeactivateRequest::kName, 0x46);
  table.answer(sm::DeactivateAccept::kName, 0x47);
  table.request(sm::ActivateSecondaryRequest::kName, 0x4d);
  table.answer(sm::ActivateSecondaryAccept::kName, 0x4e);
  table.answer(sm::ActivateSecondaryReject::kName, 0x4f, kAlways);
  table.notice(sm::Status::kName, 0x55, kAlways);
}

}  // namespace pushlab::messages
