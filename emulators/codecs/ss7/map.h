#pragma once

#include "emulators/base/identities.h"
#include "emulators/base/ip_address.h"
#include "emulators/codecs/common/codec.h"
#include "emulators/codecs/ss7/tcap.h"

/// The parameters of MAP operations (TS 29.002), in version 3 wherever there is one.
namespace pushlab::map {

enum class Operation : std::uint8_t {
  UpdateLocation = 2,
  CancelLocation = 3,
  InsertSubscriberData = 7,
  UpdateGprsLocation = 23,
  SendRoutingInfoForGprs = 24,
  FailureReport = 25,
  NoteMsPresentForGprs = 26,
  Reset = 37,
  MtForwardSm = 44,
  SendRoutingInfoForSm = 45,
  MoForwardSm = 46,
  ReportSmDeliveryStatus = 47,
  AlertServiceCentre = 64,
  ReadyForSm = 66,
};

enum class ErrorCode : std::uint8_t {
  UnknownSubscriber = 1,
  UnidentifiedSubscriber = 5,
  AbsentSubscriberSm = 6,
  CallBarred = 13,
  FacilityNotSupported = 21,
  AbsentSubscriber = 27,
  SubscriberBusyForMtSms = 31,
  SmDeliveryFailure = 32,
  SystemFailure = 34,
  DataMissing = 35,
  UnexpectedDataValue = 36,
};
const char* toString(ErrorCode code);

/// AbsentSubscriberDiagnosticSM (TS 23.040 3.3.2).
enum class AbsentDiagnostic : std::uint8_t {
  NoPagingResponseViaMsc = 0,
  ImsiDetached = 1,
  RoamingRestriction = 2,
  DeregisteredForNonGprs = 3,
  PurgedForNonGprs = 4,
  NoPagingResponseViaSgsn = 5,
  GprsDetached = 6,
  DeregisteredForGprs = 7,
  PurgedForGprs = 8,
  UnidentifiedViaMsc = 9,
  UnidentifiedViaSgsn = 10,
};
const char* toString(AbsentDiagnostic diagnostic);

enum class DeliveryFailureCause : std::uint8_t {
  MemoryCapacityExceeded = 0,
  EquipmentProtocolError = 1,
  EquipmentNotSmEquipped = 2
};
const char* toString(DeliveryFailureCause cause);

enum class DeliveryOutcome : std::uint8_t { MemoryCapacityExceeded = 0, AbsentSubscriber = 1, SuccessfulTransfer = 2 };
const char* toString(DeliveryOutcome outcome);

enum class CancellationType : std::uint8_t { UpdateProcedure = 0, SubscriptionWithdraw = 1 };
enum class AlertReason : std::uint8_t { MsPresent = 0, MemoryAvailable = 1 };

struct Error {
  ErrorCode code = ErrorCode::SystemFailure;
  /// With AbsentSubscriberSm. AbsentSubscriber has a coarser reason, which keeps only ImsiDetached, RoamingRestriction,
  /// NoPagingResponseViaSgsn and PurgedForGprs, and gives the nearest of them for a detached, unanswering or purged
  /// mobile.
  std::optional<AbsentDiagnostic> diagnostic;
  /// With SmDeliveryFailure.
  DeliveryFailureCause failureCause = DeliveryFailureCause::EquipmentProtocolError;

  bool operator==(const Error&) const = default;
};

struct UpdateGprsLocationResult {
  static constexpr const char* kName = "Update GPRS Location Ack";
  NodeNumber hlrNumber;

  bool operator==(const UpdateGprsLocationResult&) const = default;
};

struct UpdateGprsLocation {
  static constexpr const char* kName = "Update GPRS Location";
  static constexpr Operation kOperation = Operation::UpdateGprsLocation;
  static constexpr tcap::ApplicationContext kContext{32, 3};
  using Result = UpdateGprsLocationResult;
  Imsi imsi;
  NodeNumber sgsnNumber;
  IpAddress sgsnAddress;

  bool operator==(const UpdateGprsLocation&) const = default;
};

struct UpdateLocationResult {
  static constexpr const char* kName = "Update Location Ack";
  NodeNumber hlrNumber;
  bool operator==(const UpdateLocationResult&) const = default;
};

struct UpdateLocation {
  static constexpr const char* kName = "Update Location";
  static constexpr Operation kOperation = Operation::UpdateLocation;
  static constexpr tcap::ApplicationContext kContext{1, 3};
  using Result = UpdateLocationResult;
  Imsi imsi;
  NodeNumber mscNumber;
  NodeNumber vlrNumber;
  bool operator==(const UpdateLocation&) const = default;
};

struct CancelLocationResult {
  static constexpr const char* kName = "Cancel Location Ack";

  bool operator==(const CancelLocationResult&) const = default;
};

struct CancelLocation {
  static constexpr const char* kName = "Cancel Location";
  static constexpr Operation kOperation = Operation::CancelLocation;
  static constexpr tcap::ApplicationContext kContext{2, 3};
  using Result = CancelLocationResult;
  Imsi imsi;
  CancellationType type = CancellationType::UpdateProcedure;

  bool operator==(const CancelLocation&) const = default;
};

enum class SubscriberStatus : std::uint8_t { ServiceGranted = 0, OperatorDeterminedBarring = 1 };

struct InsertSubscriberDataResult {
  static constexpr const char* kName = "Insert Subscriber Data Ack";

  bool operator==(const InsertSubscriberDataResult&) const = default;
};

struct InsertSubscriberData {
  static constexpr const char* kName = "Insert Subscriber Data";
  static constexpr Operation kOperation = Operation::InsertSubscriberData;
  /// For a dialogue of its own. During a location update it continues that one.
  static constexpr tcap::ApplicationContext kContext{16, 3};
  using Result = InsertSubscriberDataResult;
  /// Empty, and so left out, during a location update.
  Imsi imsi;
  Msisdn msisdn;
  /// The subscribed IPv4 context, or the first of several; "*" allows any APN. Empty means no GPRS subscription.
  Apn apn;
  IpAddress staticAddress;
  /// vplmnAddressAllowed: the context may end at a GGSN of a visited network.
  bool visitedGgsnAllowed = false;
  /// Barring is of all packet services.
  SubscriberStatus status = SubscriberStatus::ServiceGranted;
  /// The type of a dynamic address. It is written, and not read.
  bool ipv6 = false;
  /// A second subscribed context, with a dynamic address; empty if there is none.
  Apn secondApn;

  bool operator==(const InsertSubscriberData&) const = default;
};

struct SendRoutingInfoForGprsResult {
  static constexpr const char* kName = "Send Routing Info for GPRS Ack";
  IpAddress sgsnAddress;
  std::optional<AbsentDiagnostic> notReachableReason;

  bool operator==(const SendRoutingInfoForGprsResult&) const = default;
};

struct SendRoutingInfoForGprs {
  static constexpr const char* kName = "Send Routing Info for GPRS";
  static constexpr Operation kOperation = Operation::SendRoutingInfoForGprs;
  static constexpr tcap::ApplicationContext kContext{33, 3};
  using Result = SendRoutingInfoForGprsResult;
  Imsi imsi;
  /// Optional.
  IpAddress ggsnAddress;
  NodeNumber ggsnNumber;

  bool operator==(const SendRoutingInfoForGprs&) const = default;
};

struct FailureReportResult {
  static constexpr const char* kName = "Failure Report Ack";

  bool operator==(const FailureReportResult&) const = default;
};

struct FailureReport {
  static constexpr const char* kName = "Failure Report";
  static constexpr Operation kOperation = Operation::FailureReport;
  static constexpr tcap::ApplicationContext kContext{34, 3};
  using Result = FailureReportResult;
  Imsi imsi;
  NodeNumber ggsnNumber;
  /// Optional.
  IpAddress ggsnAddress;

  bool operator==(const FailureReport&) const = default;
};

struct NoteMsPresentForGprsResult {
  static constexpr const char* kName = "Note MS GPRS Present Ack";

  bool operator==(const NoteMsPresentForGprsResult&) const = default;
};

struct NoteMsPresentForGprs {
  static constexpr const char* kName = "Note MS GPRS Present";
  static constexpr Operation kOperation = Operation::NoteMsPresentForGprs;
  static constexpr tcap::ApplicationContext kContext{35, 3};
  using Result = NoteMsPresentForGprsResult;
  Imsi imsi;
  IpAddress sgsnAddress;
  /// Optional.
  IpAddress ggsnAddress;

  bool operator==(const NoteMsPresentForGprs&) const = default;
};

struct SendRoutingInfoForSmResult {
  static constexpr const char* kName = "Send Routing Info for SM Ack";
  Imsi imsi;
  NodeNumber networkNodeNumber;
  /// The number is an SGSN's.
  bool gprsNode = true;
  /// The MSC of a phone that is in both domains.
  NodeNumber additionalNumber;

  bool operator==(const SendRoutingInfoForSmResult&) const = default;
};

struct SendRoutingInfoForSm {
  static constexpr const char* kName = "Send Routing Info for SM";
  static constexpr Operation kOperation = Operation::SendRoutingInfoForSm;
  static constexpr tcap::ApplicationContext kContext{20, 3};
  using Result = SendRoutingInfoForSmResult;
  Msisdn msisdn;
  bool priority = false;
  NodeNumber serviceCentre;
  bool gprsSupport = true;

  bool operator==(const SendRoutingInfoForSm&) const = default;
};

struct MtForwardSmResult {
  static constexpr const char* kName = "MT Forward SM Ack";

  bool operator==(const MtForwardSmResult&) const = default;
};

struct MtForwardSm {
  static constexpr const char* kName = "MT Forward SM";
  static constexpr Operation kOperation = Operation::MtForwardSm;
  static constexpr tcap::ApplicationContext kContext{25, 3};
  using Result = MtForwardSmResult;
  Imsi imsi;
  NodeNumber serviceCentre;
  ByteView tpdu;
  bool moreMessagesToSend = false;

  bool operator==(const MtForwardSm&) const = default;
};

struct MoForwardSmResult {
  static constexpr const char* kName = "MO Forward SM Ack";

  bool operator==(const MoForwardSmResult&) const = default;
};

struct MoForwardSm {
  static constexpr const char* kName = "MO Forward SM";
  static constexpr Operation kOperation = Operation::MoForwardSm;
  static constexpr tcap::ApplicationContext kContext{21, 3};
  using Result = MoForwardSmResult;
  NodeNumber serviceCentre;
  Msisdn originator;
  ByteView tpdu;

  bool operator==(const MoForwardSm&) const = default;
};

struct ReportSmDeliveryStatusResult {
  static constexpr const char* kName = "Report SM Delivery Status Ack";

  bool operator==(const ReportSmDeliveryStatusResult&) const = default;
};

struct ReportSmDeliveryStatus {
  static constexpr const char* kName = "Report SM Delivery Status";
  static constexpr Operation kOperation = Operation::ReportSmDeliveryStatus;
  static constexpr tcap::ApplicationContext kContext{20, 3};
  using Result = ReportSmDeliveryStatusResult;
  Msisdn msisdn;
  NodeNumber serviceCentre;
  DeliveryOutcome outcome = DeliveryOutcome::AbsentSubscriber;
  std::optional<AbsentDiagnostic> diagnostic;
  /// The outcome is that of a delivery through an SGSN.
  bool gprs = true;

  bool operator==(const ReportSmDeliveryStatus&) const = default;
};

struct AlertServiceCentreResult {
  static constexpr const char* kName = "Alert Service Centre Ack";

  bool operator==(const AlertServiceCentreResult&) const = default;
};

struct AlertServiceCentre {
  static constexpr const char* kName = "Alert Service Centre";
  static constexpr Operation kOperation = Operation::AlertServiceCentre;
  static constexpr tcap::ApplicationContext kContext{23, 2};
  using Result = AlertServiceCentreResult;
  Msisdn msisdn;
  NodeNumber serviceCentre;

  bool operator==(const AlertServiceCentre&) const = default;
};

/// It has no result.
struct Reset {
  static constexpr const char* kName = "Reset";
  static constexpr Operation kOperation = Operation::Reset;
  static constexpr tcap::ApplicationContext kContext{10, 2};

  NodeNumber hlrNumber;

  bool operator==(const Reset&) const = default;
};

struct ReadyForSmResult {
  static constexpr const char* kName = "Ready for SM Ack";

  bool operator==(const ReadyForSmResult&) const = default;
};

struct ReadyForSm {
  static constexpr const char* kName = "Ready for SM";
  static constexpr Operation kOperation = Operation::ReadyForSm;
  static constexpr tcap::ApplicationContext kContext{24, 3};
  using Result = ReadyForSmResult;
  Imsi imsi;
  AlertReason reason = AlertReason::MsPresent;
  /// The alert comes from an SGSN.
  bool gprs = true;

  bool operator==(const ReadyForSm&) const = default;
};

// Both are defined for each argument and result above. A result with no fields encodes as no parameter at all.

template <typename Parameter>
Writer encode(const Parameter& parameter);
template <typename Parameter>
Decoded<Parameter> decode(ByteView parameter);

/// The parameter of a Return Error, often empty. The code travels in the component.
Writer encode(const Error& error);
Decoded<Error> decodeError(std::uint8_t code, ByteView parameter);

}  // namespace pushlab::map
