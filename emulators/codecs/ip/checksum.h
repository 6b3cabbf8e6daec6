#pragma once

#include <cstdint>

#include "emulators/base/bytes.h"
#include "emulators/base/ip_address.h"
#include "emulators/codecs/ip/ip.h"

namespace pushlab {

/// RFC 1071. Over octets that hold their own right checksum, it gives zero.
std::uint16_t internetChecksum(ByteView octets);
/// The same, with the pseudo-header of UDP and TCP in front.
std::uint16_t transportChecksum(ByteView octets, IpAddress source, IpAddress destination, ip::Protocol protocol);

/// The same, given the source and the destination as they stand in the IP header.
std::uint16_t transportChecksum(ByteView octets, ByteView addresses, ip::Protocol protocol);

/// internetChecksum(), as a ChecksumRule.
Bytes internetChecksumRule(ByteView covered, ByteView addresses);

/// RFC 9260 appendix A. Pass the result for the octets before these to continue it.
std::uint32_t crc32c(ByteView octets, std::uint32_t previous = 0);
/// The frame check sequence of TS 44.064 5.5.
std::uint32_t crc24(ByteView octets);

}  // namespace pushlab
