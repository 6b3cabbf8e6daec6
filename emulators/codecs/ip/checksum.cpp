#include "emulators/codecs/ip/checksum.h"

#include <array>
#include <bit>
#include <cstring>
#include "emulators/base/layout.h"

namespace pushlab {
namespace {

static_assert(std::endian::native == std::endian::little, "the word-wise sums below load octets low first");

template <typename Word>
Word load(const std::uint8_t* at) {
  Word word = 0;
  std::memcpy(&word, at, sizeof word);
  return word;
}

std::uint64_t halves(std::uint64_t word) { return (word >> 32U) + (word & 0xffff'ffffU); }

std::uint16_t fold(std::uint64_t sum) {
  sum = halves(halves(sum));
  sum = (sum >> 16U) + (sum & 0xffffU);
  return static_cast<std::uint16_t>((sum >> 16U) + sum);
}

// The sum does not depend on byte order (RFC 1071 2), so it is taken in the machine's and swapped once.
std::uint16_t onesComplementSum(ByteView octets) {
  __uint128_t sum = 0;
  const std::uint8_t* at = octets.data();
  std::size_t left = octets.size();
  const auto add = [&]<typename Word>(Word /*size*/) {
    sum += load<Word>(at);
    at += sizeof(Word);
  };
  for (; left >= 32; left -= 32) {
#pragma GCC unroll 4
    for (int i = 0; i < 4; ++i) add(std::uint64_t{});
  }
  if ((left & 16U) != 0) {
    add(std::uint64_t{});
    add(std::uint64_t{});
  }
  if ((left & 8U) != 0) add(std::uint64_t{});
  if ((left & 4U) != 0) add(std::uint32_t{});
  if ((left & 2U) != 0) add(std::uint16_t{});
  if ((left & 1U) != 0) add(std::uint8_t{});
  return __builtin_bswap16(fold(halves(static_cast<std::uint64_t>(sum)) + static_cast<std::uint64_t>(sum >> 64U)));
}

std::uint64_t sumOf(IpAddress address) {
  return address.isV4() ? address.v4Value() : halves(address.high()) + halves(address.low());
}

/// A bit-reflected CRC of up to 32 bits, eight octets at a step.
class SlicedCrc {
 public:
  explicit constexpr SlicedCrc(std::uint32_t polynomial) {
    for (std::uint32_t octet = 0; octet < 256; ++octet) {
      std::uint32_t crc = octet;
      for (auto& table : tables_) {
        for (int bit = 0; bit < 8; ++bit) crc = crc >> 1U ^ ((crc & 1U) != 0 ? polynomial : 0);
        table[octet] = crc;
      }
    }
  }

  std::uint32_t update(std::uint32_t crc, ByteView octets) const {
    const std::uint8_t* at = octets.data();
    std::size_t left = octets.size();
    for (; left >= 8; at += 8, left -= 8) {
      const std::uint64_t word = load<std::uint64_t>(at) ^ crc;
      crc = 0;
#pragma GCC unroll 8
      for (std::size_t i = 0; i < 8; ++i) crc ^= tables_[7 - i][word >> (8 * i) & 0xffU];
    }
    for (; left != 0; ++at, --left) crc = crc >> 8U ^ tables_[0][(crc ^ *at) & 0xffU];
    return crc;
  }

 private:
  std::array<std::array<std::uint32_t, 256>, 8> tables_{};
};

constexpr SlicedCrc kCastagnoli(0x82f63b78);
constexpr SlicedCrc kLlc(0xad85dd);

#ifdef __x86_64__
[[gnu::target("sse4.2")]] std::uint32_t castagnoliByInstruction(std::uint32_t crc, ByteView octets) {
  for (; octets.size() >= 8; octets = octets.subspan(8)) {
    crc = static_cast<std::uint32_t>(__builtin_ia32_crc32di(crc, load<std::uint64_t>(octets.data())));
  }
  for (const std::uint8_t octet : octets) crc = __builtin_ia32_crc32qi(crc, octet);
  return crc;
}
#endif

}  // namespace

std::uint16_t internetChecksum(ByteView octets) { return static_cast<std::uint16_t>(~onesComplementSum(octets)); }

std::uint16_t transportChecksum(ByteView octets, IpAddress source, IpAddress destination, ip::Protocol protocol) {
  const std::uint64_t pseudoHeader =
      sumOf(source) + sumOf(destination) + static_cast<std::uint8_t>(protocol) + octets.size();
  return static_cast<std::uint16_t>(~fold(pseudoHeader + onesComplementSum(octets)));
}

std::uint16_t transportChecksum(ByteView octets, ByteView addresses, ip::Protocol protocol) {
  const std::size_t size = addresses.size() / 2;
  return transportChecksum(octets, IpAddress::fromOctets(addresses.first(size)),
                           IpAddress::fromOctets(addresses.last(size)), protocol);
}

Bytes internetChecksumRule(ByteView covered, ByteView /*addresses*/) { return bigEndian(internetChecksum(covered), 2); }

std::uint32_t crc32c(ByteView octets, std::uint32_t previous) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("sse4.2")) return ~castagnoliByInstruction(~previous, octets);
#endif
  return ~kCastagnoli.update(~previous, octets);
}

std::uint32_t crc24(ByteView octets) { return kLlc.update(0xffffff, octets) ^ 0xffffffU; }

}  // namespace pushlab
