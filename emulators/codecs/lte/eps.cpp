#include "emulators/codecs/lte/eps.h"

#include "emulators/codecs/common/tlv.h"

namespace pushlab::eps {
namespace {

constexpr std::uint8_t kForPppWithIp = 0x80;
constexpr std::uint16_t kDataOffContainer = 0x0017;
constexpr std::uint8_t kDeactivated = 1;
constexpr std::uint8_t kActivated = 2;

}  // namespace

/// The container holds the status on its way up, and nothing on its way down.
void writeOptions(Writer& out, const Options& options) {
  out.u8(kForPppWithIp);
  out.u16(kDataOffContainer);
  tlv::nestLv(out, [&] {
    if (options.dataOff) out.u8(*options.dataOff ? kActivated : kDeactivated);
  });
}

Options readOptions(Reader& message, ByteView value) {
  Options options;
  Reader in = message.within(value);
  if (!in.atEnd()) in.skip(1);
  while (!in.atEnd()) {
    const std::uint16_t container = in.u16();
    const ByteView contents = tlv::readLv(in);
    if (container != kDataOffContainer) continue;
    if (contents.empty()) {
      options.supportsDataOff = true;
    } else {
      options.dataOff = contents.front() == kActivated;
    }
  }
  message.adopt(in);
  return options;
}

}  // namespace pushlab::eps
