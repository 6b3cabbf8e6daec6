#include "emulators/codecs/stack/payload_protocol.h"

#include "emulators/codecs/circuit/at.h"
#include "emulators/codecs/gprs/ns.h"
#include "emulators/codecs/gtp/gtp.h"
#include "emulators/codecs/internet/dns.h"
#include "emulators/codecs/internet/http.h"
#include "emulators/codecs/internet/l2tp.h"
#include "emulators/codecs/internet/smtp.h"
#include "emulators/codecs/lte/gtpv2.h"
#include "emulators/codecs/lte/s1ap.h"
#include "emulators/codecs/policy/cops.h"
#include "emulators/codecs/policy/diameter.h"
#include "emulators/codecs/policy/radius.h"
#include "emulators/codecs/sip/rtp.h"
#include "emulators/codecs/sip/sip.h"
#include "emulators/codecs/sms/cbsp.h"
#include "emulators/codecs/sms/smpp.h"
#include "emulators/codecs/wap/wsp.h"
#include "emulators/codecs/wap/wtp.h"

namespace pushlab {
namespace {

PayloadProtocol aboveUdp(std::uint16_t port, ByteView payload) {
  switch (port) {
    case dns::kPort: return PayloadProtocol::Dns;
    case gtp::kControlPort: return gtpv2::isVersion2(payload) ? PayloadProtocol::GtpV2 : PayloadProtocol::GtpControl;
    case gtp::kLabPort: return PayloadProtocol::GtpControl;
    case gtp::kUserPort: return PayloadProtocol::GtpUser;
    case l2tp::kPort: return PayloadProtocol::L2tp;
    case ns::kPort: return PayloadProtocol::Gb;
    case radius::kAccountingPort: return PayloadProtocol::Radius;
    case rtp::kPort: return PayloadProtocol::Rtp;
    case sip::kPort: return PayloadProtocol::Sip;
    case wsp::kPushPort: return PayloadProtocol::Wsp;
    case wtp::kPort: return PayloadProtocol::Wtp;
    default: return PayloadProtocol::Unknown;
  }
}

PayloadProtocol aboveTcp(std::uint16_t port) {
  switch (port) {
    case at::kPort: return PayloadProtocol::At;
    case cbsp::kPort: return PayloadProtocol::Cbsp;
    case cops::kPort: return PayloadProtocol::Cops;
    case diameter::kPort: return PayloadProtocol::Diameter;
    case http::kPort: return PayloadProtocol::Http;
    case smpp::kPort: return PayloadProtocol::Smpp;
    case smtp::kPort: return PayloadProtocol::Smtp;
    default: return PayloadProtocol::Unknown;
  }
}

}  // namespace

PayloadProtocol payloadProtocolAt(ip::Protocol transport, std::uint16_t port, ByteView payload) {
  if (transport == ip::Protocol::Udp) return aboveUdp(port, payload);
  return transport == ip::Protocol::Tcp ? aboveTcp(port) : PayloadProtocol::Unknown;
}

PayloadProtocol payloadProtocolOf(const sctp::Data& chunk) {
  return chunk.protocol == s1ap::kPayloadProtocol ? PayloadProtocol::S1ap : PayloadProtocol::M3ua;
}

}  // namespace pushlab
