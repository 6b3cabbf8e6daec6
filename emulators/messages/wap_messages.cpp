#include "emulators/codecs/wap/wsp.h"
#include "emulators/codecs/wap/wtp.h"
#include "emulators/messages/table.h"

namespace pushlab::messages {

/// A WTP Invoke or Result goes by the name of the WSP message in it.
void addWap(Table& table) {
  table.begin(Protocol::Wap, "wsp.pdu_type");
  table.notice(wsp::Push::kName, 6);
  table.request(wsp::ConfirmedPush::kName, 7);
  table.request(wsp::Connect::kName, 1);
  table.answer(wsp::ConnectReply::kName, 2);
  table.answerTo({wsp::ConfirmedPush::kName, wsp::Connect::kName, wsp::ConnectReply::kName}, wtp::Ack::kName,
                 "wtp.pdu_type == 3");
  table.answerToAny(wtp::Abort::kName, "wtp.pdu_type == 4", kAlways);
}

}  // namespace pushlab::messages
