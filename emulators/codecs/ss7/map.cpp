#include "emulators/codecs/ss7/map.h"

#include "emulators/codecs/ss7/map_fields.h"

namespace pushlab::map {
namespace {

using ber::constructed;
using ber::kEnumerated;
using ber::kNull;
using ber::kOctetString;
using ber::kSequence;
using ber::primitive;

constexpr const char* kNoImsi = "the IMSI is missing";
constexpr const char* kNoMsisdn = "the MSISDN is missing";
constexpr const char* kNoCentre = "the service centre address is missing";
constexpr const char* kNoSgsnAddress = "the SGSN address is missing";
constexpr const char* kNoGgsnNumber = "the GGSN number is missing";

/// T, whether it is being written (and so const) or read.
template <typename Given, typename T>
concept Is = std::is_same_v<std::remove_const_t<Given>, T>;

void describe(auto& fields, Is<UpdateGprsLocation> auto& argument) {
  fields.mandatory(kOctetString, argument.imsi, kNoImsi);
  fields.mandatory({kOctetString, 1}, argument.sgsnNumber, "the SGSN number is missing");
  fields.mandatory({kOctetString, 2}, argument.sgsnAddress, kNoSgsnAddress);
}

void describe(auto& fields, Is<UpdateGprsLocationResult> auto& result) {
  fields.mandatory(kOctetString, result.hlrNumber, "the HLR number is missing");
}

void describe(auto& fields, Is<UpdateLocation> auto& argument) {
  fields.mandatory(kOctetString, argument.imsi, kNoImsi);
  fields.mandatory(primitive(1), argument.mscNumber, "the MSC number is missing");
  fields.mandatory({kOctetString, 1}, argument.vlrNumber, "the VLR number is missing");
}

void describe(auto& fields, Is<UpdateLocationResult> auto& result) {
  fields.mandatory(kOctetString, result.hlrNumber, "the HLR number is missing");
}

void describe(auto& fields, Is<CancelLocation> auto& argument) {
  fields.mandatory(kOctetString, argument.imsi, kNoImsi);
  fields.defaulted(kEnumerated, argument.type);
}

void describePdpContext(auto& fields, auto& argument, std::uint8_t id, auto& apn, auto& address) {
  static constexpr std::array<std::uint8_t, 2> kIpv4{0xf1, raw(PdpType::Ipv4)};
  static constexpr std::array<std::uint8_t, 2> kIpv6{0xf1, raw(PdpType::Ipv6)};
  static constexpr Qos kSubscribed;
  fields.constant(ber::kInteger, std::array{id});
  fields.constant(primitive(16), (address.empty() ? !argument.ipv6 : address.isV4()) ? kIpv4 : kIpv6);
  fields.bareAddress(primitive(17), address);
  fields.constant(primitive(18), ByteView(kSubscribed.octets).first(3));
  fields.flag(primitive(19), argument.visitedGgsnAllowed);
  fields.mandatory(primitive(20), apn, "the subscribed APN is missing");
}

void describe(auto& fields, Is<InsertSubscriberData> auto& argument) {
  fields.optional(primitive(0), argument.imsi);
  fields.optional(primitive(1), argument.msisdn);
  fields.optional(primitive(3), argument.status);
  fields.sequence(constructed(8), Presence::Optional, argument.status != SubscriberStatus::ServiceGranted,
                  [&](auto& barring) {
                    constexpr unsigned kBitString = 3;
                    static constexpr std::array<std::uint8_t, 3> kAllPacketServices{0, 0x00, 0x01};
                    barring.constant(kBitString, kAllPacketServices);
                  });
  fields.sequence(constructed(16), Presence::Optional, !argument.apn.empty(), [&](auto& subscription) {
    subscription.constant(kNull, {});  // completeDataListIncluded
    subscription.sequence(constructed(1), Presence::Mandatory, true, [&](auto& list) {
      list.sequence(kSequence, Presence::Mandatory, true, [&](auto& context) {
        describePdpContext(context, argument, 1, argument.apn, argument.staticAddress);
      });
      IpAddress dynamic;
      list.sequence({kSequence, 1}, Presence::Optional, !argument.secondApn.empty(),
                    [&](auto& context) { describePdpContext(context, argument, 2, argument.secondApn, dynamic); });
    });
  });
}

void describe(auto& fields, Is<SendRoutingInfoForGprs> auto& argument) {
  fields.mandatory(primitive(0), argument.imsi, kNoImsi);
  fields.optional(primitive(1), argument.ggsnAddress);
  fields.mandatory(primitive(2), argument.ggsnNumber, kNoGgsnNumber);
}

void describe(auto& fields, Is<SendRoutingInfoForGprsResult> auto& result) {
  fields.mandatory(primitive(0), result.sgsnAddress, kNoSgsnAddress);
  fields.optional(primitive(2), result.notReachableReason);
}

void describe(auto& fields, Is<FailureReport> auto& argument) {
  fields.mandatory(primitive(0), argument.imsi, kNoImsi);
  fields.mandatory(primitive(1), argument.ggsnNumber, kNoGgsnNumber);
  fields.optional(primitive(2), argument.ggsnAddress);
}

void describe(auto& fields, Is<NoteMsPresentForGprs> auto& argument) {
  fields.mandatory(primitive(0), argument.imsi, kNoImsi);
  fields.mandatory(primitive(1), argument.sgsnAddress, kNoSgsnAddress);
  fields.optional(primitive(2), argument.ggsnAddress);
}

void describe(auto& fields, Is<SendRoutingInfoForSm> auto& argument) {
  fields.mandatory(primitive(0), argument.msisdn, kNoMsisdn);
  fields.mandatory(primitive(1), argument.priority, "the priority is missing");
  fields.mandatory(primitive(2), argument.serviceCentre, kNoCentre);
  fields.flag(primitive(7), argument.gprsSupport);
}

void describe(auto& fields, Is<SendRoutingInfoForSmResult> auto& result) {
  fields.mandatory(kOctetString, result.imsi, kNoImsi);
  fields.sequence(constructed(0), Presence::Mandatory, true, [&](auto& location) {
    location.mandatory(primitive(1), result.networkNodeNumber, "the network node number is missing");
    location.flag(primitive(5), result.gprsNode);
    location.sequence(constructed(6), Presence::Optional, !result.additionalNumber.empty(),
                      [&](auto& choice) { choice.optional(primitive(0), result.additionalNumber); });
  });
}

void describe(auto& fields, Is<MtForwardSm> auto& argument) {
  fields.mandatory(primitive(0), argument.imsi, kNoImsi);
  fields.mandatory(primitive(4), argument.serviceCentre, kNoCentre);
  fields.mandatory(kOctetString, argument.tpdu, "the short message is missing");
  fields.flag(kNull, argument.moreMessagesToSend);
}

void describe(auto& fields, Is<MoForwardSm> auto& argument) {
  fields.mandatory(primitive(4), argument.serviceCentre, kNoCentre);
  fields.mandatory(primitive(2), argument.originator, kNoMsisdn);
  fields.mandatory(kOctetString, argument.tpdu, "the short message is missing");
}

void describe(auto& fields, Is<ReportSmDeliveryStatus> auto& argument) {
  fields.mandatory(kOctetString, argument.msisdn, kNoMsisdn);
  fields.mandatory({kOctetString, 1}, argument.serviceCentre, kNoCentre);
  fields.mandatory(kEnumerated, argument.outcome, "the delivery outcome is missing");
  fields.optional(primitive(0), argument.diagnostic);
  // gprsSupportIndicator, then deliveryOutcomeIndicator, which is read last and so decides.
  fields.flag(primitive(2), argument.gprs);
  fields.flag(primitive(3), argument.gprs);
}

void describe(auto& fields, Is<AlertServiceCentre> auto& argument) {
  fields.mandatory(kOctetString, argument.msisdn, kNoMsisdn);
  fields.mandatory({kOctetString, 1}, argument.serviceCentre, kNoCentre);
}

void describe(auto& fields, Is<Reset> auto& argument) {
  fields.mandatory(kOctetString, argument.hlrNumber, "the HLR number is missing");
}

void describe(auto& fields, Is<ReadyForSm> auto& argument) {
  fields.mandatory(primitive(0), argument.imsi, kNoImsi);
  fields.mandatory(kEnumerated, argument.reason, "the alert reason is missing");
  fields.flag(kNull, argument.gprs);
}

enum class AbsentReason : std::uint8_t { ImsiDetach = 0, RestrictedArea = 1, NoPageResponse = 2, PurgedMs = 3 };

std::optional<AbsentReason> reasonOf(std::optional<AbsentDiagnostic> diagnostic) {
  if (!diagnostic) return std::nullopt;
  switch (*diagnostic) {
    case AbsentDiagnostic::ImsiDetached:
    case AbsentDiagnostic::GprsDetached: return AbsentReason::ImsiDetach;
    case AbsentDiagnostic::RoamingRestriction: return AbsentReason::RestrictedArea;
    case AbsentDiagnostic::NoPagingResponseViaMsc:
    case AbsentDiagnostic::NoPagingResponseViaSgsn: return AbsentReason::NoPageResponse;
    case AbsentDiagnostic::PurgedForNonGprs:
    case AbsentDiagnostic::PurgedForGprs: return AbsentReason::PurgedMs;
    default: return std::nullopt;
  }
}

std::optional<AbsentDiagnostic> diagnosticOf(std::optional<AbsentReason> reason) {
  if (!reason) return std::nullopt;
  switch (*reason) {
    case AbsentReason::ImsiDetach: return AbsentDiagnostic::ImsiDetached;
    case AbsentReason::RestrictedArea: return AbsentDiagnostic::RoamingRestriction;
    case AbsentReason::NoPageResponse: return AbsentDiagnostic::NoPagingResponseViaSgsn;
    case AbsentReason::PurgedMs: return AbsentDiagnostic::PurgedForGprs;
  }
  return std::nullopt;
}

template <typename Parameter>
constexpr unsigned kOuterTag = std::is_same_v<Parameter, CancelLocation> ? constructed(3) : kSequence;

}  // namespace

const char* toString(ErrorCode code) {
  switch (code) {
    case ErrorCode::UnknownSubscriber: return "Unknown Subscriber";
    case ErrorCode::UnidentifiedSubscriber: return "Unidentified Subscriber";
    case ErrorCode::AbsentSubscriberSm: return "Absent Subscriber SM";
    case ErrorCode::CallBarred: return "Call Barred";
    case ErrorCode::FacilityNotSupported: return "Facility Not Supported";
    case ErrorCode::AbsentSubscriber: return "Absent Subscriber";
    case ErrorCode::SubscriberBusyForMtSms: return "Subscriber Busy for MT SMS";
    case ErrorCode::SmDeliveryFailure: return "SM Delivery Failure";
    case ErrorCode::SystemFailure: return "System Failure";
    case ErrorCode::DataMissing: return "Data Missing";
    case ErrorCode::UnexpectedDataValue: return "Unexpected Data Value";
  }
  return "Unknown MAP error";
}

const char* toString(AbsentDiagnostic diagnostic) {
  switch (diagnostic) {
    case AbsentDiagnostic::NoPagingResponseViaMsc: return "no paging response via the MSC";
    case AbsentDiagnostic::ImsiDetached: return "IMSI detached";
    case AbsentDiagnostic::RoamingRestriction: return "roaming restriction";
    case AbsentDiagnostic::DeregisteredForNonGprs: return "deregistered in the HLR for non GPRS";
    case AbsentDiagnostic::PurgedForNonGprs: return "MS purged for non GPRS";
    case AbsentDiagnostic::NoPagingResponseViaSgsn: return "no paging response via the SGSN";
    case AbsentDiagnostic::GprsDetached: return "GPRS detached";
    case AbsentDiagnostic::DeregisteredForGprs: return "deregistered in the HLR for GPRS";
    case AbsentDiagnostic::PurgedForGprs: return "MS purged for GPRS";
    case AbsentDiagnostic::UnidentifiedViaMsc: return "unidentified subscriber via the MSC";
    case AbsentDiagnostic::UnidentifiedViaSgsn: return "unidentified subscriber via the SGSN";
  }
  return "unknown reason for absence";
}

const char* toString(DeliveryFailureCause cause) {
  switch (cause) {
    case DeliveryFailureCause::MemoryCapacityExceeded: return "memory capacity exceeded";
    case DeliveryFailureCause::EquipmentProtocolError: return "equipment protocol error";
    case DeliveryFailureCause::EquipmentNotSmEquipped: return "equipment not SM-equipped";
  }
  return "unknown delivery failure cause";
}

const char* toString(DeliveryOutcome outcome) {
  switch (outcome) {
    case DeliveryOutcome::MemoryCapacityExceeded: return "memory capacity exceeded";
    case DeliveryOutcome::AbsentSubscriber: return "absent subscriber";
    case DeliveryOutcome::SuccessfulTransfer: return "successful transfer";
  }
  return "unknown delivery outcome";
}

template <typename Parameter>
Writer encode(const Parameter& parameter) {
  Writer out;
  if constexpr (!std::is_empty_v<Parameter>) {
    FieldWriter fields(out);
    ber::nest(out, kOuterTag<Parameter>, [&] { describe(fields, parameter); });
  }
  return out;
}

template <typename Parameter>
Decoded<Parameter> decode(ByteView parameter) {
  Parameter value;
  if constexpr (std::is_empty_v<Parameter>) {
    return value;
  } else {
    Reader in(parameter);
    FieldReader fields(in, ber::expect(in, kOuterTag<Parameter>, "the MAP parameter is absent or of another type"));
    describe(fields, value);
    return in.finish(std::move(value));
  }
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define PUSHLAB_MAP_OPERATION(Argument)            \
  template Writer encode(const Argument&);         \
  template Writer encode(const Argument::Result&); \
  template Decoded<Argument> decode(ByteView);     \
  template Decoded<Argument::Result> decode(ByteView)
// NOLINTEND(bugprone-macro-parentheses)

PUSHLAB_MAP_OPERATION(UpdateGprsLocation);
PUSHLAB_MAP_OPERATION(UpdateLocation);
PUSHLAB_MAP_OPERATION(CancelLocation);
PUSHLAB_MAP_OPERATION(InsertSubscriberData);
PUSHLAB_MAP_OPERATION(SendRoutingInfoForGprs);
PUSHLAB_MAP_OPERATION(FailureReport);
PUSHLAB_MAP_OPERATION(NoteMsPresentForGprs);
PUSHLAB_MAP_OPERATION(SendRoutingInfoForSm);
PUSHLAB_MAP_OPERATION(MtForwardSm);
PUSHLAB_MAP_OPERATION(MoForwardSm);
PUSHLAB_MAP_OPERATION(ReportSmDeliveryStatus);
PUSHLAB_MAP_OPERATION(AlertServiceCentre);
PUSHLAB_MAP_OPERATION(ReadyForSm);
template Writer encode(const Reset&);
template Decoded<Reset> decode(ByteView);

Writer encode(const Error& error) {
  Writer out;
  const auto writeOnly = [&](unsigned tag, auto value) {
    if (value) ber::nest(out, kSequence, [&] { ber::writeInteger(out, tag, raw(*value)); });
  };
  if (error.code == ErrorCode::AbsentSubscriberSm) writeOnly(ber::kInteger, error.diagnostic);
  if (error.code == ErrorCode::AbsentSubscriber) writeOnly(primitive(0), reasonOf(error.diagnostic));
  if (error.code == ErrorCode::SmDeliveryFailure) writeOnly(kEnumerated, std::optional(error.failureCause));
  return out;
}

Decoded<Error> decodeError(std::uint8_t code, ByteView parameter) {
  Error error{.code = ErrorCode{code}};
  Reader in(parameter);
  FieldReader fields(in, in.peek() == kSequence ? ber::read(in).value : ByteView{});
  if (error.code == ErrorCode::AbsentSubscriberSm) fields.optional(ber::kInteger, error.diagnostic);
  if (error.code == ErrorCode::SmDeliveryFailure)
    fields.mandatory(kEnumerated, error.failureCause, "the delivery failure cause is missing");
  if (error.code == ErrorCode::AbsentSubscriber) {
    std::optional<AbsentReason> reason;
    fields.optional(primitive(0), reason);
    error.diagnostic = diagnosticOf(reason);
  }
  return in.finish(error);
}

}  // namespace pushlab::map
