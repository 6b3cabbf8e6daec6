#include "emulators/base/ip_address.h"

#include <arpa/inet.h>
#include <fmt/compile.h>

#include <array>

#include "emulators/base/reader.h"
#include "emulators/base/text.h"
#include "emulators/base/writer.h"

namespace pushlab {

IpAddress IpAddress::fromOctets(ByteView octets) {
  Reader in(octets);
  if (octets.size() == 4) return v4(in.u32());
  if (octets.size() != 16) return {};
  const std::uint64_t high = in.u64();
  return v6(high, in.u64());
}

void IpAddress::write(Writer& out) const {
  if (isV4()) return out.u32(low_);
  out.u64(high_);
  out.u64(low_);
}

std::string IpAddress::toString() const {
  if (empty()) return {};
  if (isV4()) {
    const std::uint32_t value = v4Value();
    std::array<char, sizeof "255.255.255.255"> text{};
    return {text.data(), fmt::format_to(text.data(), FMT_COMPILE("{}.{}.{}.{}"), value >> 24U, value >> 16U & 0xffU,
                                        value >> 8U & 0xffU, value & 0xffU)};
  }
  Writer octets;
  write(octets);
  std::array<char, INET6_ADDRSTRLEN> text{};
  return inet_ntop(AF_INET6, octets.data(), text.data(), text.size());
}

Result<IpAddress> parseIpAddress(std::string_view text) {
  const std::string terminated(trimmed(text));
  std::array<std::uint8_t, 16> octets{};
  if (inet_pton(AF_INET, terminated.c_str(), octets.data()) == 1) return IpAddress::fromOctets({octets.data(), 4});
  if (inet_pton(AF_INET6, terminated.c_str(), octets.data()) == 1) return IpAddress::fromOctets(octets);
  return failure(fmt::format("'{}' is not an IP address", text));
}

Result<IpPrefix> parseIpPrefix(std::string_view text) {
  const auto parts = split(trimmed(text), '/');
  const auto first = parseIpAddress(parts.front());
  const auto length = parseInteger<unsigned>(parts.back());
  if (parts.size() == 2 && first && first->isV4() && length && *length >= 8 && *length <= 30) {
    const std::uint32_t size = 1U << (32 - *length);
    if (first->v4Value() % size == 0) return IpPrefix{*first, size};
  }
  return failure(fmt::format("'{}' is not an IPv4 prefix from /8 to /30, such as 10.64.0.0/10", text));
}

Result<Ipv6Prefix> parseIpv6Prefix(std::string_view text) {
  if (equalIgnoringCase(trimmed(text), "none")) return Ipv6Prefix{};
  const auto parts = split(trimmed(text), '/');
  const auto first = parseIpAddress(parts.front());
  const auto length = parseInteger<unsigned>(parts.back());
  if (parts.size() == 2 && first && first->high() != 0 && first->low() == 0 && length && *length >= 40 &&
      *length <= 62) {
    const std::uint32_t size = 1U << (64 - *length);
    if (first->high() % size == 0) return Ipv6Prefix{first->high(), size};
  }
  return failure(fmt::format("'{}' is not an IPv6 prefix from /40 to /62, such as 2001:db8:40::/48", text));
}

}  // namespace pushlab
