#include <fmt/format.h>

#include "emulators/codecs/ss7/map.h"
#include "emulators/messages/table.h"

namespace pushlab::messages {
namespace {

// Wireshark's numbers for the kinds of component.
constexpr unsigned kMapInvoke = 1;
constexpr unsigned kMapResult = 2;

std::string componentFilter(unsigned component, map::Operation operation) {
  return fmt::format("gsm_map.old.Component == {} && gsm_old.localValue == {}", component, raw(operation));
}

/// A result with no parameter has no operation code either, so only its dialogue's context tells it from others.
std::string emptyResultFilter(std::optional<tcap::ApplicationContext> context) {
  std::string anyEmpty = fmt::format("gsm_map.old.Component == {} && !gsm_old.localValue", kMapResult);
  if (!context) return anyEmpty;
  return fmt::format("{} && tcap.application_context_name == 0.4.0.0.1.0.{}.{}", anyEmpty, context->id,
                     context->version);
}

template <typename Argument>
void addOperation(Table& table, std::optional<tcap::ApplicationContext> context = Argument::kContext) {
  using Outcome = typename Argument::Result;
  table.request(Argument::kName, componentFilter(kMapInvoke, Argument::kOperation));
  table.answer(Outcome::kName, std::is_empty_v<Outcome> ? emptyResultFilter(context)
                                                        : componentFilter(kMapResult, Argument::kOperation));
}

}  // namespace

void addSs7(Table& table) {
  table.begin(Protocol::Map, "gsm_map.old.Component");
  addOperation<map::UpdateGprsLocation>(table);
  addOperation<map::UpdateLocation>(table);
  addOperation<map::CancelLocation>(table);
  // It may continue the dialogue of a location update, and its result then names no context.
  addOperation<map::InsertSubscriberData>(table, std::nullopt);
  addOperation<map::SendRoutingInfoForGprs>(table);
  addOperation<map::FailureReport>(table);
  addOperation<map::NoteMsPresentForGprs>(table);
  addOperation<map::SendRoutingInfoForSm>(table);
  addOperation<map::MtForwardSm>(table);
  addOperation<map::MoForwardSm>(table);
  addOperation<map::ReportSmDeliveryStatus>(table);
  addOperation<map::AlertServiceCentre>(table);
  addOperation<map::ReadyForSm>(table);
  table.notice(map::Reset::kName, componentFilter(kMapInvoke, map::Reset::kOperation));
  table.answerToAny("MAP Error", 3, kAlways);
  table.answerToAny("TCAP Reject", 4, kAlways);
  table.notice("TCAP Abort", "tcap.abort_element", kAlways);
}

}  // namespace pushlab::messages
