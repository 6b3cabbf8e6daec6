#include "emulators/codecs/ss7/m3ua.h"
#include "emulators/codecs/ss7/map.h"
#include "emulators/codecs/ss7/sccp.h"
#include "emulators/codecs/ss7/tcap.h"
#include "sessions/labels/values.h"

namespace pushlab::labels {
namespace {

template <typename Parameter>
void describeParameter(ByteView octets, Values& values) {
  const auto parameter = map::decode<Parameter>(octets);
  if (!parameter) return;
  if constexpr (requires { parameter->tpdu; }) {
    describeTpdu(parameter->tpdu, values);
  } else if constexpr (requires { parameter->notReachableReason; }) {
    values.add("SGSN", parameter->sgsnAddress.empty() ? "" : parameter->sgsnAddress.toString());
    values.add(parameter->notReachableReason);
  } else {
    if constexpr (requires { parameter->outcome; }) values.add(parameter->outcome);
    values.addUsual(*parameter);
  }
}

template <typename... Arguments>
struct Operations {
  static void describe(const tcap::Invoke& invoke, Values& values) {
    ((invoke.operation == raw(Arguments::kOperation) ? describeParameter<Arguments>(invoke.parameter, values) : void()),
     ...);
  }
  static void describe(const tcap::ReturnResult& result, Values& values) {
    ((result.operation == raw(Arguments::kOperation)
          ? describeParameter<typename Arguments::Result>(result.parameter, values)
          : void()),
     ...);
  }
  static void describe(const tcap::ReturnError& returned, Values& values) {
    if (const auto error = map::decodeError(returned.code, returned.parameter)) {
      values.add(error->code);
      values.add(error->diagnostic);
    }
  }
  static void describe(const tcap::Reject& reject, Values& values) { values.add(reject.problem); }
};

using Map = Operations<map::UpdateGprsLocation, map::UpdateLocation, map::CancelLocation, map::InsertSubscriberData,
                       map::SendRoutingInfoForGprs, map::FailureReport, map::NoteMsPresentForGprs,
                       map::SendRoutingInfoForSm, map::MtForwardSm, map::MoForwardSm, map::ReportSmDeliveryStatus,
                       map::AlertServiceCentre, map::ReadyForSm>;

}  // namespace

void describeM3ua(ByteView octets, Values& values) {
  const auto message = m3ua::decode(octets);
  const auto* data = message ? std::get_if<m3ua::Data>(&*message) : nullptr;
  if (data == nullptr) return;
  const auto unit = sccp::decode(data->payload);
  if (!unit || unit->called.subsystem == sccp::Subsystem::Bssap) return describeAInterface(data->payload, values);
  const auto transaction = tcap::decode(unit->payload);
  if (!transaction) return;
  values.add(transaction->abortCause);
  if (transaction->component) {
    std::visit([&](const auto& component) { Map::describe(component, values); }, *transaction->component);
  }
}

}  // namespace pushlab::labels
