#pragma once

#include <optional>
#include <vector>

#include "emulators/codecs/common/pdp.h"
#include "emulators/codecs/gprs/l3.h"
#include "emulators/codecs/gtp/gtp_types.h"

// Mobility management (TS 29.060 7.5).
namespace pushlab::gtp {

struct SgsnContextRequest {
  static constexpr Type kType = Type::SgsnContextRequest;
  static constexpr const char* kName = "SGSN Context Request";
  Imsi imsi;
  /// The old routing area.
  RoutingArea area;
  std::optional<Tlli> tlli;
  std::optional<Ptmsi> ptmsi;
  Teid controlTeid{};
  IpAddress sgsnControlAddress;

  bool operator==(const SgsnContextRequest&) const = default;
};

/// 7.7.28, in its GSM form. The lab does not cipher, so it holds no key and no triplets.
struct MmContext {
  /// 7 says that there is no key.
  std::uint8_t keySequence = 7;
  std::uint16_t drxParameter = 0;

  bool operator==(const MmContext&) const = default;
};

/// 7.7.29.
struct PdpContext {
  Nsapi nsapi{5};
  std::uint8_t sapi = 3;
  /// Stands for the subscribed, the requested and the negotiated profile.
  Qos qos;
  Teid ggsnControlTeid{};
  Teid ggsnDataTeid{};
  std::uint8_t contextId = 1;
  PdpAddress address;
  IpAddress ggsnControlAddress;
  IpAddress ggsnUserAddress;
  Apn apn;
  /// As the SGSN sends it to the mobile.
  l3::TransactionId transaction;

  bool operator==(const PdpContext&) const = default;
};

struct SgsnContextResponse {
  static constexpr Type kType = Type::SgsnContextResponse;
  static constexpr const char* kName = "SGSN Context Response";
  Cause cause = Cause::RequestAccepted;
  /// Also in a refusal.
  Imsi imsi;
  Teid controlTeid{};
  MmContext mmContext;
  std::vector<PdpContext> pdpContexts;
  IpAddress sgsnControlAddress;

  bool operator==(const SgsnContextResponse&) const = default;
};

struct SgsnContextAcknowledge {
  static constexpr Type kType = Type::SgsnContextAcknowledge;
  static constexpr const char* kName = "SGSN Context Acknowledge";
  Cause cause = Cause::RequestAccepted;
  /// Where the old SGSN is to forward packets.
  std::vector<std::pair<Nsapi, Teid>> dataTeids;
  IpAddress sgsnUserAddress;

  bool operator==(const SgsnContextAcknowledge&) const = default;
};

}  // namespace pushlab::gtp
