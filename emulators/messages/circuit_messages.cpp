#include "emulators/codecs/circuit/bssap.h"
#include "emulators/codecs/circuit/cc.h"
#include "emulators/codecs/circuit/mm.h"
#include "emulators/codecs/ss7/sccp_connection.h"
#include "emulators/messages/table.h"

namespace pushlab::messages {

void addCircuit(Table& table) {
  table.begin(Protocol::Bssap, "sccp.message_type");
  table.transport(sccp::ConnectionConfirm::kName, 2);
  table.transport(sccp::Released::kName, 4);
  table.transport(sccp::ReleaseComplete::kName, 5);

  table.begin(Protocol::Bssap, "gsm_a.bssmap.msgtype");
  table.request(bssap::Paging::kName, 0x52);
  table.answer(mm::PagingResponse::kName, "gsm_a.dtap.msg_rr_type == 0x27");
  table.request(bssap::AssignmentRequest::kName, 0x01);
  table.answer(bssap::AssignmentComplete::kName, 0x02);
  table.notice(bssap::ClearRequest::kName, 0x22);
  table.request(bssap::ClearCommand::kName, 0x20);
  table.answer(bssap::ClearComplete::kName, 0x21);

  table.begin(Protocol::Bssap, "gsm_a.dtap.msg_mm_type");
  table.request(mm::LocationUpdatingRequest::kName, 0x08);
  table.answer(mm::LocationUpdatingAccept::kName, 0x02);
  table.answer(mm::LocationUpdatingReject::kName, 0x04, kAlways);
  table.notice(mm::ImsiDetach::kName, 0x01);

  table.begin(Protocol::Cc, "gsm_a.dtap.msg_cc_type");
  table.request(toString(cc::Type::Setup), cc::Type::Setup);
  table.answer(toString(cc::Type::CallConfirmed), cc::Type::CallConfirmed);
  table.answer(toString(cc::Type::Connect), cc::Type::Connect);
  table.answerTo({toString(cc::Type::Connect)}, toString(cc::Type::ConnectAcknowledge), cc::Type::ConnectAcknowledge);
  table.request(toString(cc::Type::Disconnect), cc::Type::Disconnect);
  table.answer(toString(cc::Type::Release), cc::Type::Release);
  table.answerTo({toString(cc::Type::Release)}, toString(cc::Type::ReleaseComplete), cc::Type::ReleaseComplete);
}

}  // namespace pushlab::messages
