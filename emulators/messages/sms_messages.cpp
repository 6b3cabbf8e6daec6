#include <fmt/format.h>

#include "emulators/codecs/circuit/at.h"
#include "emulators/codecs/sms/cbsp.h"
#include "emulators/codecs/sms/cp.h"
#include "emulators/codecs/sms/smpp.h"
#include "emulators/messages/table.h"

namespace pushlab::messages {
namespace {

constexpr std::string_view kSmppRefusal = "smpp.command_status != 0";
constexpr unsigned kSmppResponse = 0x8000'0000;

std::string commandFilter(unsigned id) { return fmt::format("smpp.command_id == {:#x}", id); }

void addCommand(Table& table, const char* name, unsigned id, const char* response, std::string_view failure = kNever) {
  table.request(name, commandFilter(id), failure);
  table.answer(response, commandFilter(kSmppResponse | id), kSmppRefusal);
}

std::string modemFilter(std::string_view payload) {
  return fmt::format("tcp.port == {} && tcp.payload{}", at::kPort, payload);
}

}  // namespace

void addSms(Table& table) {
  constexpr const char* kDeliver = "CP-DATA (SMS-DELIVER)";
  constexpr const char* kSubmit = "CP-DATA (SMS-SUBMIT)";
  table.begin(Protocol::Sms, "gsm_a.dtap.msg_sms_type");
  // The RP message types of TS 24.011 8.2.2.
  table.request(kDeliver, "gsm_a.rp.msg_type == 1");
  table.request(kSubmit, "gsm_a.rp.msg_type == 0");
  table.request("CP-DATA (RP-SMMA)", "gsm_a.rp.msg_type == 6");
  table.answerToAny("CP-DATA (RP-ACK)", "gsm_a.rp.msg_type in {2, 3}");
  table.answerToAny("CP-DATA (RP-ERROR)", "gsm_a.rp.msg_type in {4, 5}", kAlways);
  const Table::Names anyData{kDeliver, kSubmit, "CP-DATA (RP-SMMA)", "CP-DATA (RP-ACK)", "CP-DATA (RP-ERROR)"};
  table.answerTo(anyData, cp::Ack::kName, 0x04);
  table.answerTo(anyData, cp::Error::kName, 0x10, kAlways);

  table.request("AT CMGS", modemFilter(R"( contains "AT+CMGS=")"));
  table.answer("AT prompt", modemFilter(R"( contains "> ")"));
  table.answer("AT ERROR", modemFilter(R"( contains "\nERROR")"), kAlways);
  // Ctrl-Z ends the PDU (TS 27.005 3.5.1).
  table.request("AT CMGS (SMS-SUBMIT)", modemFilter(R"( contains "\x1a")"));
  table.answer("AT OK", modemFilter(R"( contains "\nOK")"));
  table.answer("CMS ERROR", modemFilter(R"( contains "+CMS ERROR")"), kAlways);

  table.begin(Protocol::Smpp);
  for (const auto mode : {smpp::BindMode::Receiver, smpp::BindMode::Transmitter, smpp::BindMode::Transceiver})
    addCommand(table, toString(mode), raw(mode), smpp::commandName(smpp::BindResp{mode}));
  addCommand(table, smpp::SubmitSm::kName, 0x04, smpp::SubmitSmResp::kName);
  addCommand(table, smpp::DeliverSm::kName, 0x05, smpp::DeliverSmResp::kName, "smpp.message_state in {3, 4, 5, 8}");
  addCommand(table, smpp::Unbind::kName, 0x06, smpp::UnbindResp::kName);
  table.answerToAny(smpp::GenericNack::kName, commandFilter(kSmppResponse), kAlways);
  table.notice(smpp::AlertNotification::kName, commandFilter(0x102));
  table.heartbeat(smpp::EnquireLink::kName, commandFilter(0x15), smpp::EnquireLinkResp::kName,
                  commandFilter(kSmppResponse | 0x15));
  table.notice(kUnreadable, fmt::format("tcp.port == {}", smpp::kPort));

  table.begin(Protocol::Cbsp, "cbsp.msg_type");
  table.request(cbsp::WriteReplace::kName, 1);
  table.answer(cbsp::WriteReplaceComplete::kName, 2);
  table.answer(cbsp::WriteReplaceFailure::kName, 3, kAlways);
}

}  // namespace pushlab::messages
