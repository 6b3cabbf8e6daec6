#include "emulators/codecs/stack/packet_layout.h"

#include "emulators/codecs/common/ber.h"
#include "emulators/codecs/gprs/bssgp.h"
#include "emulators/codecs/gprs/gmm.h"
#include "emulators/codecs/gprs/llc.h"
#include "emulators/codecs/gprs/ns.h"
#include "emulators/codecs/gprs/sm.h"
#include "emulators/codecs/gprs/sndcp.h"
#include "emulators/codecs/gtp/gtp.h"
#include "emulators/codecs/internet/dns.h"
#include "emulators/codecs/internet/header_lines.h"
#include "emulators/codecs/internet/l2tp.h"
#include "emulators/codecs/internet/ppp.h"
#include "emulators/codecs/ip/icmp.h"
#include "emulators/codecs/ip/tcp.h"
#include "emulators/codecs/ip/udp.h"
#include "emulators/codecs/lte/gtpv2.h"
#include "emulators/codecs/lte/nas.h"
#include "emulators/codecs/lte/s1ap.h"
#include "emulators/codecs/policy/diameter.h"
#include "emulators/codecs/policy/radius.h"
#include "emulators/codecs/sms/cp.h"
#include "emulators/codecs/sms/rp.h"
#include "emulators/codecs/sms/smpp.h"
#include "emulators/codecs/ss7/m3ua.h"
#include "emulators/codecs/ss7/sccp.h"
#include "emulators/codecs/stack/payload_protocol.h"

// This file knows only which layer carries which. What is in a layer, its decoder notes.
//
// A saved edit is a range of octets, and must give the same frame in every release. So a message whose lengths have
// once been left alone stays so.

namespace pushlab {
namespace {

/// The alternative of a decoded variant, or null.
template <typename Wanted, typename Variant>
const Wanted* holding(const Decoded<Variant>& decoded) {
  return decoded ? std::get_if<Wanted>(&*decoded) : nullptr;
}

class LayerWalk {
 public:
  explicit LayerWalk(Layout& layout) : layout_(&layout) {}

  void readIp(ByteView octets) {
    // Tunnels could otherwise nest as deep as the packet is long.
    constexpr unsigned kMostIpHeaders = 16;
    if (++ipHeaders_ > kMostIpHeaders) return;
    const auto packet = ip::decode(octets, layout_);
    if (!packet || packet->fragmentOffset != 0) return;
    const auto readAbove = [&](const auto& unit) {
      if (unit) readPayload(payloadProtocolOf(packet->protocol, *unit), unit->payload);
    };
    switch (packet->protocol) {
      case ip::Protocol::Udp:
        return readAbove(udp::decode(packet->payload, packet->source, packet->destination, layout_));
      case ip::Protocol::Tcp:
        return readAbove(tcp::decode(packet->payload, packet->source, packet->destination, layout_));
      case ip::Protocol::Sctp: return readSctp(packet->payload);
      case ip::Protocol::Icmp: return void(icmp::decode(packet->payload, packet->source, packet->destination, layout_));
      default: return;
    }
  }

 private:
  void readSctp(ByteView octets) {
    const auto packet = sctp::decode(octets, layout_);
    if (!packet) return;
    for (const sctp::Chunk& chunk : packet->chunks) {
      if (const auto* data = std::get_if<sctp::Data>(&chunk)) readPayload(payloadProtocolOf(*data), data->payload);
    }
  }

  void readPayload(PayloadProtocol protocol, ByteView octets) {
    switch (protocol) {
      case PayloadProtocol::Dns: return dns::noteLengths(octets, *layout_);
      case PayloadProtocol::Gb: return readGb(octets);
      case PayloadProtocol::GtpControl:
      case PayloadProtocol::GtpUser: return readGtp(octets);
      case PayloadProtocol::GtpV2: return void(gtpv2::decode(octets, layout_));
      case PayloadProtocol::Http:
      case PayloadProtocol::Sip: return noteContentLength(octets, *layout_);
      case PayloadProtocol::L2tp: return readL2tp(octets);
      case PayloadProtocol::M3ua: return readM3ua(octets);
      case PayloadProtocol::Radius: return void(radius::decodeUnverified(octets, layout_));
      case PayloadProtocol::S1ap: return readS1ap(octets);
      // A segment may begin anywhere in its stream, so it is read only if it is one whole message.
      case PayloadProtocol::Diameter:
        if (diameter::lengthOf(octets) == octets.size()) void(diameter::decode(octets, layout_));
        return;
      case PayloadProtocol::Smpp: return readSmpp(octets);
      default: return;
    }
  }

  void readSmpp(ByteView octets) {
    if (smpp::firstPduLength(octets) == octets.size()) void(smpp::decode(octets, layout_));
  }

  void readGtp(ByteView octets) {
    const auto packet = gtp::decode(octets, layout_);
    if (const auto* pdu = packet ? std::get_if<gtp::GPdu>(&packet->message) : nullptr) readIp(pdu->payload);
  }

  void readL2tp(ByteView octets) {
    const auto packet = l2tp::decode(octets, layout_);
    if (!packet || packet->control) return;
    const auto frame = ppp::decode(packet->payload);
    if (const auto* datagram = holding<ppp::Datagram>(frame)) readIp(datagram->packet);
  }

  void readM3ua(ByteView octets) {
    const auto message = m3ua::decode(octets, layout_);
    const auto* data = holding<m3ua::Data>(message);
    if (data == nullptr) return;
    // TCAP with MAP in it. BSSMAP's discriminator and length have the shape of a BER element too.
    if (const auto unit = sccp::decode(data->payload, layout_)) ber::noteLengths(unit->payload, *layout_);
  }

  void readS1ap(ByteView octets) {
    const auto message = s1ap::decode(octets, layout_);
    if (message && !message->nas.empty()) void(nas::decode(message->nas, s1ap::nasDirectionOf(message->type), layout_));
  }

  void readGb(ByteView octets) {
    const auto pdu =
        ns::decode(octets).and_then([&](const ns::Unitdata& unit) { return bssgp::decode(unit.payload, layout_); });
    if (const auto* uplink = holding<bssgp::UlUnitdata>(pdu)) readLlc(uplink->payload);
    if (const auto* downlink = holding<bssgp::DlUnitdata>(pdu)) readLlc(downlink->payload);
  }

  void readLlc(ByteView octets) {
    const auto frame = llc::decode(octets, layout_);
    const auto* ui = holding<llc::Ui>(frame);
    if (ui == nullptr) return;
    if (ui->sapi == llc::Sapi::Gmm) return readSignalling(ui->payload, ui->direction);
    if (ui->sapi == llc::Sapi::Sms) return readShortMessage(ui->payload);
    if (const auto unit = sndcp::decode(ui->payload); unit && unit->first) readIp(unit->payload);
  }

  void readSignalling(ByteView octets, LinkDirection direction) {
    const auto header = l3::decodeHeader(octets);
    if (!header || header->protocol != l3::Protocol::Sm) return void(gmm::decode(octets, direction, layout_));
    const auto packet = sm::decode(octets);
    const bool isLeftAlone = packet && (std::holds_alternative<sm::ActivateSecondaryRequest>(packet->message) ||
                                        std::holds_alternative<sm::ActivateSecondaryAccept>(packet->message));
    if (!isLeftAlone) void(sm::decode(octets, layout_));
  }

  void readShortMessage(ByteView octets) {
    const auto packet = cp::decode(octets, layout_);
    const auto* data = packet ? std::get_if<cp::Data>(&packet->message) : nullptr;
    if (data == nullptr) return;
    const bool isLeftAlone = holding<rp::Error>(rp::decode(data->payload)) != nullptr;
    if (!isLeftAlone) void(rp::decode(data->payload, layout_));
  }

  Layout* layout_;
  unsigned ipHeaders_ = 0;
};

}  // namespace

std::vector<DerivedField> derivedFieldsOf(ByteView packet) {
  Layout layout(packet);
  LayerWalk(layout).readIp(packet);
  return layout.fields();
}

}  // namespace pushlab
