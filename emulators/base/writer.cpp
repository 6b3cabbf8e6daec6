#include "emulators/base/writer.h"

namespace pushlab {

Writer::Writer(Writer&& other) noexcept { octets(other.view()); }

void Writer::grow(std::size_t extra) {
  capacity_ = 2 * (size_ + extra);
  auto larger = std::make_unique_for_overwrite<std::uint8_t[]>(capacity_);
  std::memcpy(larger.get(), data_, size_);
  spilled_ = std::move(larger);
  data_ = spilled_.get();
}

}  // namespace pushlab
