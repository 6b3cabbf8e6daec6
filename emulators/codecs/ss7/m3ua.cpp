#include "emulators/codecs/ss7/m3ua.h"

#include "emulators/base/identities.h"
#include "emulators/codecs/common/tlv.h"

namespace pushlab::m3ua {
namespace {

/// The message class and type together (3.1.2).
enum class Type : std::uint16_t {
  Data = 0x0101,
  AspUp = 0x0301,
  AspUpAck = 0x0304,
  AspActive = 0x0401,
  AspActiveAck = 0x0403
};

constexpr std::uint8_t kVersion = 1;
constexpr std::size_t kHeaderSize = 8;
constexpr unsigned kProtocolData = 0x0210;

Data readData(Reader& message) {
  Reader in(tlv::readAll<tlv::kSigtran>(message).need(kProtocolData, "M3UA DATA has no protocol data"));
  Data data{.originatingPointCode = in.u32(),
            .destinationPointCode = in.u32(),
            .serviceIndicator = in.u8(),
            .networkIndicator = in.u8()};
  in.skip(1);
  data.linkSelection = in.u8();
  data.payload = in.takeRest();
  message.adopt(in);
  return data;
}

Message readBody(Reader& in, Type type) {
  switch (type) {
    case Type::Data: return readData(in);
    case Type::AspUp: return AspUp{};
    case Type::AspUpAck: return AspUpAck{};
    case Type::AspActive: return AspActive{};
    case Type::AspActiveAck: return AspActiveAck{};
  }
  in.fail(DecodeError::Kind::UnknownMessage, "the M3UA message type is unknown");
  return {};
}

}  // namespace

Writer encode(const Message& message) {
  constexpr std::array<Type, std::variant_size_v<Message>> kTypes{Type::Data, Type::AspUp, Type::AspUpAck,
                                                                  Type::AspActive, Type::AspActiveAck};
  Writer out;
  out.u8(kVersion);
  out.u8(0);
  out.u16(raw(kTypes[message.index()]));
  out.u32(0);
  if (const auto* data = std::get_if<Data>(&message)) {
    tlv::nest<tlv::kSigtran>(out, kProtocolData, [&] {
      out.u32(data->originatingPointCode);
      out.u32(data->destinationPointCode);
      out.u8(data->serviceIndicator);
      out.u8(data->networkIndicator);
      out.u8(0);
      out.u8(data->linkSelection);
      out.octets(data->payload);
    });
  }
  out.setU32(4, out.size());
  return out;
}

Decoded<Message> decode(ByteView octets, Layout* layout) {
  Reader in(octets, layout);
  in.require(in.u8() == kVersion, "the M3UA version is not 1");
  in.skip(1);
  const Type type{in.u16()};
  const LengthField length = in.length<4>();
  in.require(length.value >= kHeaderSize, "the M3UA length is less than its header");
  Reader body = in.within(in.takeCounted(length, "the M3UA message", kHeaderSize));
  const Message message = readBody(body, type);
  in.adopt(body);
  return in.finish(message);
}

}  // namespace pushlab::m3ua
