#pragma once

#include "emulators/codecs/common/tlv.h"
#include "emulators/codecs/gtp/gtp.h"

/// The information elements of TS 29.060 7.7, for the GTP encoder and decoder.
namespace pushlab::gtp {

namespace ie {
enum : std::uint8_t {
  Cause = 1,
  Imsi = 2,
  RoutingArea = 3,
  Tlli = 4,
  Ptmsi = 5,
  ReorderingRequired = 8,
  Recovery = 14,
  SelectionMode = 15,
  DataTeid = 16,
  ControlTeid = 17,
  DataTeidTwo = 18,
  Teardown = 19,
  Nsapi = 20,
  ChargingId = 127,
  EndUserAddress = 128,
  MmContext = 129,
  PdpContext = 130,
  Apn = 131,
  GsnAddress = 133,
  Msisdn = 134,
  QosProfile = 135,
  Tft = 137,
  ExtensionHeaderTypes = 141,
  PrivateExtension = 255
};
}

constexpr tlv::Shape shapeOf(unsigned tag) {
  // Table 37, by type. Zero marks a type that is not assigned.
  constexpr std::array<std::uint8_t, 30> kSizes{0, 1, 8, 6, 4, 4, 0, 0, 1, 28, 0, 1, 3, 1, 1,
                                                1, 4, 4, 5, 1, 1, 1, 9, 1, 1,  2, 2, 2, 2, 1};
  if (tag >= 128) return {tag == ie::ExtensionHeaderTypes ? tlv::Shape::Length8 : tlv::Shape::Length16};
  if (tag == ie::ChargingId) return {tlv::Shape::Fixed, 4};
  if (tag >= kSizes.size() || kSizes[tag] == 0) return {tlv::Shape::Unknown};
  return {tlv::Shape::Fixed, kSizes[tag]};
}
inline constexpr tlv::Format kFormat{.shapeOf = shapeOf, .element = "a GTP element"};

/// The security modes of an MM context (7.7.28).
enum class SecurityMode : std::uint8_t {
  UsedCipherAndUmtsKeys = 0,
  GsmKeyAndTriplets = 1,
  UmtsKeys = 2,
  GsmKeyAndQuintuplets = 3
};
inline constexpr std::size_t kGsmKeySize = 8;
inline constexpr std::uint8_t kExtendedTransactionId = 7;

/// A response that is nothing but its cause.
template <typename T>
concept CauseOnly = std::is_same_v<decltype(T::cause), Cause> && sizeof(T) == sizeof(Cause);

void writeBody(Writer& out, const Message& message);

}  // namespace pushlab::gtp
