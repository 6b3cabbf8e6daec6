#include "emulators/kernel/frame.h"

namespace pushlab {

const char* toString(Protocol protocol) {
  switch (protocol) {
    case Protocol::Ip: return "IP";
    case Protocol::Tcp: return "TCP";
    case Protocol::Sctp: return "SCTP";
    case Protocol::Bssgp: return "BSSGP";
    case Protocol::Llc: return "LLC";
    case Protocol::Sndcp: return "SNDCP";
    case Protocol::Gmm: return "GMM";
    case Protocol::Sm: return "SM";
    case Protocol::Sms: return "SMS";
    case Protocol::GtpC: return "GTP-C";
    case Protocol::GtpU: return "GTP-U";
    case Protocol::Notification: return "Notification";
    case Protocol::Map: return "MAP";
    case Protocol::Radius: return "RADIUS";
    case Protocol::Dns: return "DNS";
    case Protocol::Smpp: return "SMPP";
    case Protocol::Http: return "HTTP";
    case Protocol::Sip: return "SIP";
    case Protocol::Wap: return "WAP";
    case Protocol::Icmp: return "ICMP";
    case Protocol::Bssap: return "BSSAP";
    case Protocol::Cc: return "CC";
    case Protocol::Cbsp: return "CBSP";
    case Protocol::L2tp: return "L2TP";
    case Protocol::Ppp: return "PPP";
    case Protocol::Cops: return "COPS";
    case Protocol::Diameter: return "Diameter";
    case Protocol::Smtp: return "SMTP";
    case Protocol::Tls: return "TLS";
    case Protocol::S1ap: return "S1AP";
    case Protocol::Nas: return "NAS";
    case Protocol::GtpV2: return "GTPv2-C";
    case Protocol::Rtp: return "RTP";
  }
  return "";
}

}  // namespace pushlab
