#pragma once

#include "emulators/codecs/common/codec.h"

/// Unacknowledged, unciphered logical link control (TS 44.064).
namespace pushlab::llc {

enum class Sapi : std::uint8_t { Gmm = 1, Data3 = 3, Data5 = 5, Sms = 7, Data9 = 9, Data11 = 11 };

inline constexpr std::uint16_t kSequenceModulus = 512;
/// The default N201-U of the data SAPIs: the longest information field of a UI frame.
inline constexpr std::size_t kMaxDataPayload = 500;

// Both frames are commands, so the C/R bit gives the direction (6.2.2).

struct Ui {
  static constexpr const char* kName = "UI";
  LinkDirection direction = LinkDirection::Uplink;
  Sapi sapi = Sapi::Gmm;
  /// N(U).
  std::uint16_t sequence = 0;
  ByteView payload;

  bool operator==(const Ui&) const = default;
};

/// What a mobile with nothing else to say sends to answer paging or to update its cell.
struct Null {
  static constexpr const char* kName = "NULL";
  LinkDirection direction = LinkDirection::Uplink;
  Sapi sapi = Sapi::Gmm;

  bool operator==(const Null&) const = default;
};

using Message = std::variant<Ui, Null>;

Writer encode(const Message& message);
Decoded<Message> decode(ByteView octets, Layout* layout = nullptr);

}  // namespace pushlab::llc
