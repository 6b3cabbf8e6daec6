#pragma once

#include "emulators/codecs/common/codec.h"
#include "emulators/codecs/gtp/gtp_lab.h"
#include "emulators/codecs/gtp/gtp_mobility.h"
#include "emulators/codecs/gtp/gtp_path.h"
#include "emulators/codecs/gtp/gtp_tunnels.h"

/// GTP version 1 (TS 29.060), and the lab's own messages that borrow its header and elements.
/// A response whose cause is a refusal carries no other element, unless its comment says so. An empty identity,
/// address or APN is left out where the standard lets it be.
namespace pushlab::gtp {

inline constexpr std::uint16_t kControlPort = 2123;
inline constexpr std::uint16_t kUserPort = 2152;
inline constexpr std::uint16_t kLabPort = 32123;

using Message =
    std::variant<GPdu, EchoRequest, EchoResponse, VersionNotSupported, ErrorIndication, CreatePdpContextRequest,
                 CreatePdpContextResponse, UpdatePdpContextRequest, UpdatePdpContextResponse, DeletePdpContextRequest,
                 DeletePdpContextResponse, PduNotificationRequest, PduNotificationResponse,
                 PduNotificationRejectRequest, PduNotificationRejectResponse, SgsnContextRequest, SgsnContextResponse,
                 SgsnContextAcknowledge, NotificationRequest, NotificationResponse, SubscribeRequest, SubscribeResponse,
                 UeAvailableRequest, UeAvailableResponse, StateNotificationRequest, StateNotificationResponse,
                 PushRequest, PushConfirm, IpAddressQuery, IpAddressResponse, UpdateArRequest, UpdateArResponse>;

struct Packet {
  Teid teid{};
  /// A G-PDU leaves it out when it is zero.
  std::uint16_t sequence = 0;
  Message message;

  bool operator==(const Packet&) const = default;
};

struct Header {
  Type type = Type::GPdu;
  Teid teid{};
  std::uint16_t sequence = 0;
  /// What follows the optional fields and extension headers: the elements, or the user's packet.
  ByteView body;

  bool operator==(const Header&) const = default;
};

Writer encode(const Packet& packet);
Decoded<Packet> decode(ByteView octets, Layout* layout = nullptr);

/// Accepts any message type. Its only UnknownMessage error is for another version of GTP.
Decoded<Header> decodeHeader(ByteView octets, Layout* layout = nullptr);
Decoded<Message> decodeBody(const Header& header, Layout* layout = nullptr);

Type typeOf(const Message& message);
/// Whether the type answers a request. SGSN Context Response and Acknowledge both do.
bool isResponse(Type type);
/// The response to `request` that holds only a cause; nothing if that type has no such response.
std::optional<Message> responseTo(Type request, Cause cause);
/// The cause with which to refuse a request that could not be decoded (11.1).
Cause causeOf(const DecodeError& error);

}  // namespace pushlab::gtp
