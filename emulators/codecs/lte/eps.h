#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "emulators/base/reader.h"
#include "emulators/base/writer.h"

/// What S1AP, NAS and GTPv2-C have in common.
namespace pushlab::eps {

/// An EPS bearer identity, which is also the bearer's E-RAB ID.
enum class Ebi : std::uint8_t { None = 0, First = 5, Last = 15 };

/// The lab has one cell and one tracking area, in the test network 001-01, and one MME.
inline constexpr std::array<std::uint8_t, 3> kPlmn{0x00, 0xf1, 0x10};
inline constexpr std::uint16_t kTrackingArea = 1;
inline constexpr unsigned kEnb = 1;
inline constexpr unsigned kCell = kEnb << 8U | 1U;
inline constexpr std::uint16_t kMmeGroup = 0x8001;
inline constexpr std::uint8_t kMmeCode = 1;

/// The part of a GUTI that tells the MME's phones apart (TS 23.003 2.8).
enum class MTmsi : std::uint32_t {};

/// The protocol configuration options that the lab knows: container 0017H (TS 24.008 10.5.6.3).
struct Options {
  /// From the phone: whether 3GPP PS Data Off is activated. Nothing if the feature is not spoken of.
  std::optional<bool> dataOff;
  /// From the P-GW.
  bool supportsDataOff = false;

  bool empty() const { return !dataOff && !supportsDataOff; }
  bool operator==(const Options&) const = default;
};

void writeOptions(Writer& out, const Options& options);
Options readOptions(Reader& message, ByteView value);

}  // namespace pushlab::eps
