#include <fmt/format.h>

#include "emulators/codecs/policy/cops.h"
#include "emulators/codecs/policy/diameter.h"
#include "emulators/codecs/policy/radius.h"
#include "emulators/messages/table.h"

namespace pushlab::messages {
namespace {

void addRadius(Table& table) {
  table.begin(Protocol::Radius, "radius.Acct_Status_Type");
  table.request("Accounting-Request (Start)", radius::StatusType::Start);
  table.request("Accounting-Request (Stop)", radius::StatusType::Stop);
  table.request("Accounting-Request (Failed)", radius::StatusType::Failed, kAlways);
  table.request("Accounting-Request (On)", radius::StatusType::AccountingOn);
  table.request(radius::AccountingRequest::kName, "radius.code == 4");
  table.answerToAny(radius::AccountingResponse::kName, "radius.code == 5");
  table.notice(kUnreadable, fmt::format("udp.port == {}", radius::kAccountingPort));
}

void addCops(Table& table) {
  using Operation = cops::Operation;
  table.begin(Protocol::Cops, "cops.op_code");
  table.request(toString(Operation::ClientOpen), Operation::ClientOpen);
  table.answer(toString(Operation::ClientAccept), Operation::ClientAccept);
  table.request(toString(Operation::Request), Operation::Request);
  table.answer(toString(Operation::Decision), Operation::Decision);
  table.answerTo({toString(Operation::Decision)}, toString(Operation::ReportState), Operation::ReportState);
  table.notice(toString(Operation::DeleteRequestState), Operation::DeleteRequestState);
}

void addDiameter(Table& table) {
  using Command = diameter::Command;
  // RFC 3588 7.1.
  constexpr std::string_view kFailure = "diameter.Result-Code >= 3000";
  const auto nameOf = [](Command command, bool isRequest) {
    return diameter::nameOf({.command = command, .isRequest = isRequest});
  };
  table.begin(Protocol::Diameter);
  for (const Command command : {Command::CapabilitiesExchange, Command::Aa, Command::CreditControl,
                                Command::AbortSession, Command::SessionTermination}) {
    const std::string filter = fmt::format("diameter.cmd.code == {} && diameter.flags.request == ", raw(command));
    table.request(nameOf(command, true), filter + "1");
    table.answer(nameOf(command, false), filter + "0", kFailure);
  }
  // The answer to a command that is not supported has that command's code.
  table.notice(nameOf(Command{}, false), "diameter.flags.error == 1", kAlways);
}

}  // namespace

void addPolicy(Table& table) {
  addRadius(table);
  addCops(table);
  addDiameter(table);
}

}  // namespace pushlab::messages
