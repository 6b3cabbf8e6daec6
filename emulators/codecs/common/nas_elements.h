#pragma once

#include "emulators/codecs/common/tlv.h"

// The optional elements of EPS NAS messages (TS 24.301 8, TS 24.007 11.2.4).
namespace pushlab::nas {

// Protocol discriminators.
inline constexpr unsigned kEsm = 2;
inline constexpr unsigned kEmm = 7;

namespace ie {
enum : std::uint8_t {
  Options = 0x27,
  Apn = 0x28,
  Guti = 0x50,
  Cause = 0x53,
  AreaList = 0x54,
  BearerStatus = 0x57,
  UpdatePeriod = 0x5a,
  EsmContainer = 0x78,
  // These have their value in the low half of the same octet.
  DeviceProperties = 0xd0,
  AdditionalUpdateResult = 0xf0,
};
}  // namespace ie

constexpr tlv::Shape shapeOf(unsigned tag) {
  if (tag == ie::Cause || tag == ie::UpdatePeriod) return {tlv::Shape::Fixed, 1};
  return {tag >= 0x80 ? tlv::Shape::Fixed : tag >= 0x70 ? tlv::Shape::Length16 : tlv::Shape::Length8};
}
inline constexpr tlv::Format kFormat{.shapeOf = shapeOf};

}  // namespace pushlab::nas
