#include <array>

#include "emulators/base/layout.h"
#include "emulators/codecs/circuit/at.h"
#include "emulators/codecs/circuit/bssap.h"
#include "emulators/codecs/circuit/cc.h"
#include "emulators/codecs/circuit/mm.h"
#include "emulators/codecs/common/base64.h"
#include "emulators/codecs/gprs/bssgp.h"
#include "emulators/codecs/gprs/gmm.h"
#include "emulators/codecs/gprs/llc.h"
#include "emulators/codecs/gprs/ns.h"
#include "emulators/codecs/gprs/sm.h"
#include "emulators/codecs/gprs/sndcp.h"
#include "emulators/codecs/gtp/gtp.h"
#include "emulators/codecs/internet/dns.h"
#include "emulators/codecs/internet/http.h"
#include "emulators/codecs/internet/http_auth.h"
#include "emulators/codecs/internet/l2tp.h"
#include "emulators/codecs/internet/multipart.h"
#include "emulators/codecs/internet/ppp.h"
#include "emulators/codecs/internet/smtp.h"
#include "emulators/codecs/ip/icmp.h"
#include "emulators/codecs/ip/ip.h"
#include "emulators/codecs/ip/sctp.h"
#include "emulators/codecs/ip/tcp.h"
#include "emulators/codecs/ip/udp.h"
#include "emulators/codecs/lte/gtpv2.h"
#include "emulators/codecs/lte/nas.h"
#include "emulators/codecs/lte/s1ap.h"
#include "emulators/codecs/policy/cops.h"
#include "emulators/codecs/policy/diameter.h"
#include "emulators/codecs/policy/radius.h"
#include "emulators/codecs/sip/pidf.h"
#include "emulators/codecs/sip/reginfo.h"
#include "emulators/codecs/sip/rtp.h"
#include "emulators/codecs/sip/sdp.h"
#include "emulators/codecs/sip/sip.h"
#include "emulators/codecs/sms/cbsp.h"
#include "emulators/codecs/sms/cp.h"
#include "emulators/codecs/sms/rp.h"
#include "emulators/codecs/sms/smpp.h"
#include "emulators/codecs/sms/sms_text.h"
#include "emulators/codecs/sms/tp.h"
#include "emulators/codecs/ss7/m3ua.h"
#include "emulators/codecs/ss7/map.h"
#include "emulators/codecs/ss7/sccp.h"
#include "emulators/codecs/ss7/sccp_connection.h"
#include "emulators/codecs/ss7/tcap.h"
#include "emulators/codecs/wap/ccpp.h"
#include "emulators/codecs/wap/pap.h"
#include "emulators/codecs/wap/si.h"
#include "emulators/codecs/wap/sia.h"
#include "emulators/codecs/wap/sl.h"
#include "emulators/codecs/wap/wsp.h"
#include "emulators/codecs/wap/wtp.h"
#include "sessions/labels/label.h"
#include "tests/fuzz/targets/targets.h"

namespace pushlab::fuzz {
namespace {

constexpr IpAddress kAnyAddress = IpAddress::v4(0xc000'0201);

template <typename Outcome, Outcome (*Decode)(ByteView)>
bool ofOctets(ByteView octets) {
  return Decode(octets).has_value();
}

/// A decoder reads further when it has a layout, so it is tried both ways.
template <auto Decode, typename... Context>
bool withAndWithoutLayout(ByteView octets, Context... context) {
  Layout layout(octets);
  (void)Decode(octets, context..., &layout);
  return Decode(octets, context..., nullptr).has_value();
}

template <auto Decode>
bool of(ByteView octets) {
  if constexpr (std::is_invocable_v<decltype(Decode), ByteView>) {
    return Decode(octets).has_value();
  } else if constexpr (std::is_invocable_v<decltype(Decode), ByteView, Layout*>) {
    return withAndWithoutLayout<Decode>(octets);
  } else if constexpr (std::is_invocable_v<decltype(Decode), std::string_view>) {
    return Decode(textOf(octets)).has_value();
  } else if constexpr (std::is_invocable_v<decltype(Decode), ByteView, LinkDirection, Layout*>) {
    const bool isUplink = withAndWithoutLayout<Decode>(octets, LinkDirection::Uplink);
    return withAndWithoutLayout<Decode>(octets, LinkDirection::Downlink) || isUplink;
  } else {
    return withAndWithoutLayout<Decode>(octets, kAnyAddress, kAnyAddress);
  }
}

template <typename... Parameters>
bool ofAnyMap(ByteView octets) {
  return (static_cast<int>(map::decode<Parameters>(octets).has_value()) + ...) > 0;
}

bool ofMap(ByteView octets) {
  using namespace map;
  if (!octets.empty()) (void)decodeError(octets.back(), octets.first(octets.size() - 1));
  return ofAnyMap<UpdateGprsLocation, UpdateGprsLocationResult, UpdateLocation, UpdateLocationResult, CancelLocation,
                  InsertSubscriberData, SendRoutingInfoForGprs, SendRoutingInfoForGprsResult, FailureReport,
                  NoteMsPresentForGprs, SendRoutingInfoForSm, SendRoutingInfoForSmResult, MtForwardSm, MoForwardSm,
                  ReportSmDeliveryStatus, AlertServiceCentre, Reset, ReadyForSm>(octets);
}

/// With the authenticator made good, or nothing past it would be read.
bool ofRadius(ByteView octets) {
  Bytes sealed = copyOf(octets);
  if (radius::isRequest(octets)) std::ranges::copy(radius::requestAuthenticator(octets, "lab"), sealed.begin() + 4);
  return radius::decodeResponse(octets, {}, "lab") || radius::decodeRequest(sealed, "lab");
}

bool ofSip(ByteView octets) {
  const auto message = sip::decode(octets);
  if (message) (void)sip::endpointOf(message->contact);
  return message && sip::encode(*message).size() > 0;
}

bool ofSmsText(ByteView octets) {
  for (const tp::Coding coding : {tp::Coding::Gsm7, tp::Coding::Ucs2, tp::Coding::Octets})
    sms::decodeText(coding, octets);
  const auto text = sms::encodeText(textOf(octets));
  return text && sms::split(text->coding, text->body, std::nullopt, 1);
}

/// The first line is the Content-Type.
bool ofMultipart(ByteView octets) {
  const std::string_view text = textOf(octets);
  const auto parts = multipart::split(text.substr(0, text.find('\n')), text);
  return parts &&
         std::ranges::all_of(*parts, [](const auto& part) { return multipart::decodedBody(part).has_value(); });
}

constexpr auto kDecoders = std::to_array<Decoder>({
    {"at", of<at::decodePdu>},
    {"base64", of<base64::decode>},
    {"basic", of<http::parseBasicAuthorization>},
    {"bssap", of<bssap::decode>},
    {"bssgp", of<bssgp::decode>},
    {"cbsp", of<cbsp::decode>},
    {"cc", of<cc::decode>},
    {"ccpp", of<ccpp::fromXml>},
    {"cops", of<cops::decode>},
    {"cp", of<cp::decode>},
    {"date", of<smtp::parseDate>},
    {"diameter", of<diameter::decode>},
    {"digest", of<http::digest::parseChallenge>},
    {"dns", of<dns::decode>},
    {"gmm", of<gmm::decode>},
    {"gtp", of<gtp::decode>},
    {"gtpv2", of<gtpv2::decode>},
    {"http", of<http::decode>},
    {"icmp", ofOctets<Decoded<icmp::Message>, icmp::decode>},
    {"icmp-quote", of<icmp::readQuote>},
    {"ip", of<ip::decode>},
    {"l2tp", of<l2tp::decode>},
    {"label", [](ByteView octets) { return !keyValues(octets).empty(); }},
    {"llc", of<llc::decode>},
    {"m3ua", of<m3ua::decode>},
    {"mail", of<smtp::decodeMail>},
    {"map", ofMap},
    {"mm", of<mm::decode>},
    {"multipart", ofMultipart},
    {"nas", of<nas::decode>},
    {"ns", of<ns::decode>},
    {"pap", of<pap::fromXml>},
    {"pidf", of<pidf::fromXml>},
    {"ppp", of<ppp::decode>},
    {"radius", ofRadius},
    {"receipt", of<smpp::parseReceipt>},
    {"reginfo", of<reginfo::fromXml>},
    {"rp", of<rp::decode>},
    {"rtp", of<rtp::decode>},
    {"s1ap", of<s1ap::decode>},
    {"sccp", of<sccp::decode>},
    {"sccp-connection", of<sccp::decodeOnConnection>},
    {"sctp", of<sctp::decode>},
    {"sdp", of<sdp::decode>},
    {"si", of<si::fromXml>},
    {"si-wbxml", of<si::fromWbxml>},
    {"sia", of<sia::decode>},
    {"sip", ofSip},
    {"sl", of<sl::fromXml>},
    {"sl-wbxml", of<sl::fromWbxml>},
    {"sm", of<sm::decode>},
    {"smpp", of<smpp::decode>},
    {"sms-text", ofSmsText},
    {"smtp", of<smtp::decodeReply>},
    {"sndcp", of<sndcp::decode>},
    {"tcap", of<tcap::decode>},
    {"tcp", of<tcp::decode>},
    {"tp", of<tp::decode>},
    {"tp-report", of<tp::decodeStatusReport>},
    {"tp-submit", of<tp::decodeSubmit>},
    {"udp", of<udp::decode>},
    {"url", of<http::parseUrl>},
    {"wsp", of<wsp::decode>},
    {"wsp-push", of<wsp::decodeConnectionless>},
    {"wtp", of<wtp::decode>},
});

}  // namespace

std::span<const Decoder> decoders() { return kDecoders; }

}  // namespace pushlab::fuzz
