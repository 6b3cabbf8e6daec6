#include <fmt/core.h>

#include "emulators/messages/registry.h"
#include "sessions/scenario/sections.h"

namespace pushlab {
namespace {

constexpr Setting<BadEnd> kEnd{{.name = "end", .choices = "no-recovery|duplicate|wrong-phone"}};
constexpr Setting<PhoneChange> kPhone{{.name = "phone", .choices = "unchanged|no-context|other-address"}};
constexpr Setting<FaultKind> kCause{{.name = "after", .choices = kFaultKindNames}};

DeclaredLoss::Cause readCause(const Entry& entry, const NetworkPlan& plan) {
  const std::string_view text = trimmed(entry.text());
  const std::string_view verb = text.substr(0, text.find(' '));
  const DeclaredLoss::Cause cause{static_cast<FaultKind>(std::get<std::int64_t>(entry.check(kCause.parse(verb)))),
                                  std::string(trimmed(text.substr(verb.size())))};
  if (cause.subject.empty()) return cause;
  if (cause.kind <= FaultKind::Delay) {
    if (const auto doubt = messages::doubtAbout(cause.subject)) refuse(entry.place, *doubt);
  } else if (cause.kind == FaultKind::Restart) {
    lookUp(plan.nodes, cause.subject, "node", entry.place);
  } else if (cause.kind == FaultKind::Cut) {
    lookUp(plan.links, cause.subject, "link", entry.place);
  } else {
    refuse(entry.place, fmt::format("'{}' takes no name after it", verb));
  }
  return cause;
}

}  // namespace

std::vector<DeclaredLoss> readLosses(const Entry& losses, const NetworkPlan& plan) {
  std::vector<DeclaredLoss> all;
  for (const Entry* entry : losses.items()) {
    entry->allowOnly({kEnd.name, kPhone.name, kCause.name, "clause", "text"});
    DeclaredLoss loss{.end = entry->get(kEnd),
                      .clause = std::string(trimmed(entry->required("clause").text())),
                      .text = std::string(trimmed(entry->required("text").text()))};
    (*entry)["text"].warnIfCutOff();
    if (entry->find(kPhone.name) != nullptr) loss.phone = entry->get(kPhone);
    for (const Entry* cause : (*entry)[kCause.name].items()) loss.after.push_back(readCause(*cause, plan));
    if (loss.after.empty() && loss.phone.value_or(PhoneChange::None) == PhoneChange::None)
      refuse(entry->place, "a loss needs 'after', or a change in 'phone'; otherwise it would excuse every such end");
    all.push_back(std::move(loss));
  }
  return all;
}

}  // namespace pushlab
