#pragma once

#include "emulators/base/identities.h"
#include "emulators/codecs/common/codec.h"

/// TS 48.018.
namespace pushlab::bssgp {

enum class RadioCause : std::uint8_t { ContactLost = 0, LinkQualityInsufficient = 1, CellReselectionOrdered = 2 };
const char* toString(RadioCause cause);

struct Cell {
  RoutingArea area;
  std::uint16_t identity = 0;

  bool operator==(const Cell&) const = default;
};

struct UlUnitdata {
  static constexpr const char* kName = "UL-UNITDATA";
  Tlli tlli{};
  Cell cell;
  /// An LLC frame.
  ByteView payload;

  bool operator==(const UlUnitdata&) const = default;
};

struct DlUnitdata {
  static constexpr const char* kName = "DL-UNITDATA";
  Tlli tlli{};
  std::optional<Imsi> imsi;
  std::optional<Tlli> oldTlli;
  /// An LLC frame.
  ByteView payload;

  bool operator==(const DlUnitdata&) const = default;
};

struct PagingPs {
  static constexpr const char* kName = "PAGING-PS";
  Imsi imsi;
  /// Left at its default when a peer pages by cell, location area or whole BSS.
  RoutingArea area;
  std::optional<Ptmsi> ptmsi;

  bool operator==(const PagingPs&) const = default;
};

struct RadioStatus {
  static constexpr const char* kName = "RADIO-STATUS";
  // One of these three names the mobile.
  std::optional<Tlli> tlli;
  std::optional<Ptmsi> ptmsi;
  std::optional<Imsi> imsi;
  RadioCause cause = RadioCause::ContactLost;

  bool operator==(const RadioStatus&) const = default;
};

using Message = std::variant<UlUnitdata, DlUnitdata, PagingPs, RadioStatus>;

Writer encode(const Message& message);
Decoded<Message> decode(ByteView octets, Layout* layout = nullptr);

}  // namespace pushlab::bssgp
