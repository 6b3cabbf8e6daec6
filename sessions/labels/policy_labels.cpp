#include "emulators/codecs/policy/cops.h"
#include "emulators/codecs/policy/diameter.h"
#include "sessions/labels/values.h"

namespace pushlab::labels {

void describeCops(ByteView segment, Values& values) {
  const auto message = cops::decode(segment);
  if (!message) return;
  values.add(message->pepId);
  if (message->operation < cops::Operation::ClientOpen) values.add("handle", std::to_string(message->handle));
  values.add(message->address);
  if (message->operation == cops::Operation::DeleteRequestState) values.add(message->reason);
}

void describeDiameter(ByteView segment, Values& values) {
  const auto message = diameter::decode(segment);
  if (!message) return;
  values.add(message->result);
  values.refuseIf(message->result && raw(*message->result) >= 3000);
  if (message->command == diameter::Command::CapabilitiesExchange) values.add(message->originHost);
  values.add(message->framedAddress);
  if (message->abortCause) values.add("bearer released");
  if (!message->credit) return;
  if (message->isRequest) values.add(message->credit->type);
  describeDataOff(message->credit->dataOff, values);
  for (const std::string& name : message->credit->removed) values.add("remove", name);
  for (const diameter::Rule& rule : message->credit->installed) values.add(rule.gateOpen ? "open" : "gate", rule.name);
}

}  // namespace pushlab::labels
