#include "emulators/codecs/gprs/llc.h"

#include "emulators/base/identities.h"
#include "emulators/base/reader.h"
#include "emulators/codecs/ip/checksum.h"

namespace pushlab::llc {
namespace {

constexpr unsigned kNotLlc = 0x80;
constexpr unsigned kCommandFromSgsn = 0x40;
constexpr unsigned kUiFormat = 0xc000;
constexpr unsigned kCiphered = 2;
constexpr unsigned kProtected = 1;
constexpr unsigned kNullCommand = 0xe0;
constexpr unsigned kPollBit = 0x10;
constexpr std::size_t kFcsSize = 3;
/// In unprotected mode the FCS covers the header and N202 octets of information.
constexpr std::size_t kUnprotectedCover = 3 + 4;

/// As it stands in the frame, low octet first.
std::uint32_t fcsOf(ByteView covered) { return __builtin_bswap32(crc24(covered)) >> 8U; }

}  // namespace

Writer encode(const Message& message) {
  Writer out;
  std::visit(
      [&](const auto& frame) {
        out.u8((frame.direction == LinkDirection::Downlink ? kCommandFromSgsn : 0) | raw(frame.sapi));
      },
      message);
  if (const auto* ui = std::get_if<Ui>(&message)) {
    out.u16(kUiFormat | (ui->sequence & (kSequenceModulus - 1U)) << 2U | kProtected);
    out.octets(ui->payload);
  } else {
    out.u8(kNullCommand);
  }
  out.u24(fcsOf(out));
  return out;
}

Decoded<Message> decode(ByteView octets, Layout* layout) {
  if (octets.size() < 2 + kFcsSize) return undecodable(DecodeError::Kind::Truncated, "the LLC frame is cut short");
  ByteView covered = octets.first(octets.size() - kFcsSize);
  Reader in(covered);
  const unsigned address = in.u8();
  if ((address & kNotLlc) != 0)
    return undecodable(DecodeError::Kind::Invalid, "the protocol discriminator is not LLC's");
  const bool isUi = in.peek() >> 5U == kUiFormat >> 13U;
  const unsigned control = isUi ? in.u16() : in.u8();
  if (isUi && (control & kCiphered) != 0) return undecodable(DecodeError::Kind::Invalid, "the LLC frame is ciphered");
  if (isUi && (control & kProtected) == 0) covered = covered.first(std::min(covered.size(), kUnprotectedCover));
  if (layout != nullptr) {
    layout->noteChecksum(octets.last(kFcsSize), covered,
                         [](ByteView frame, ByteView) { return bigEndian(fcsOf(frame), kFcsSize); });
  } else if (fcsOf(covered) != Reader(octets.last(kFcsSize)).u24()) {
    return undecodable(DecodeError::Kind::BadChecksum, "the LLC frame check sequence is wrong");
  }

  const auto direction = (address & kCommandFromSgsn) != 0 ? LinkDirection::Downlink : LinkDirection::Uplink;
  const auto sapi = static_cast<Sapi>(address & 0xfU);
  if (isUi)
    return in.finish(
        Message{Ui{direction, sapi, static_cast<std::uint16_t>((control >> 2U) % kSequenceModulus), in.takeRest()}});
  if ((control & ~kPollBit) == kNullCommand) return Null{direction, sapi};
  return undecodable(DecodeError::Kind::UnknownMessage, "the LLC frame is neither UI nor NULL");
}

}  // namespace pushlab::llc
