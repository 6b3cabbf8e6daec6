#include "emulators/codecs/policy/diameter.h"

#include "emulators/base/identities.h"
#include "emulators/codecs/common/tlv.h"
#include "emulators/codecs/common/values.h"

namespace pushlab::diameter {

namespace {

constexpr unsigned kVersion = 1;
constexpr std::uint32_t k3gpp = 10415;

// The flags of a command.
constexpr unsigned kRequest = 0x80;
constexpr unsigned kProxiable = 0x40;
constexpr unsigned kError = 0x20;

// The flags of an AVP.
constexpr unsigned kVendorSpecific = 0x80;
constexpr unsigned kMandatory = 0x40;

namespace avp {
enum : std::uint16_t {
  FramedIpAddress = 8,
  CalledStationId = 30,
  FramedIpv6Prefix = 97,
  HostIpAddress = 257,
  AuthApplicationId = 258,
  SessionId = 263,
  OriginHost = 264,
  VendorId = 266,
  ResultCode = 268,
  ProductName = 269,
  DestinationRealm = 283,
  DestinationHost = 293,
  TerminationCause = 295,
  OriginRealm = 296,
  RequestNumber = 415,
  RequestType = 416,
  SubscriptionId = 443,
  SubscriptionIdData = 444,
  SubscriptionIdType = 450,
  // From here on they are 3GPP's.
  AbortCause = 500,
  FlowDescription = 507,
  FlowStatus = 511,
  RuleInstall = 1001,
  RuleRemove = 1002,
  RuleDefinition = 1003,
  RuleName = 1005,
  Precedence = 1010,
  IpCanType = 1027,
  FlowInformation = 1058,
  FlowDirection = 1080,
  DataOffStatus = 2847
};
}  // namespace avp

constexpr bool isOf3gpp(unsigned code) { return code >= avp::AbortCause; }
constexpr bool isMandatory(unsigned code) { return code != avp::ProductName && code < avp::FlowInformation; }

constexpr std::uint32_t kEndUserImsi = 1;
constexpr std::uint32_t kEpsAccess = 5;
constexpr std::uint32_t kDownlink = 1;
constexpr std::uint32_t kFlowEnabled = 2;
constexpr std::uint32_t kFlowDisabled = 3;
constexpr std::uint32_t kDataOffActive = 0;
constexpr std::uint32_t kDataOffInactive = 1;
// An IPFilterRule, as TS 29.212 5.4.2 restricts it.
constexpr std::string_view kFilterStart = "permit out ip from ";
constexpr std::string_view kFilterEnd = " to any";

template <typename WriteValue>
void writeAvp(Writer& out, unsigned code, WriteValue writeValue) {
  const bool of3gpp = isOf3gpp(code);
  const unsigned flags = (of3gpp ? kVendorSpecific : 0) | (isMandatory(code) ? kMandatory : 0);
  const std::size_t start = out.size();
  out.u32(code);
  out.u32(0);
  if (of3gpp) out.u32(k3gpp);
  writeValue();
  out.setU32(start + 4, flags << 24U | (out.size() - start));
  out.zeros(tlv::paddingFor(out.size()));
}

void writeText(Writer& out, unsigned code, std::string_view text) {
  if (!text.empty()) writeAvp(out, code, [&] { out.text(text); });
}

void writeNumber(Writer& out, unsigned code, std::uint32_t number) {
  writeAvp(out, code, [&] { out.u32(number); });
}

void writeFramedAddress(Writer& out, IpAddress address) {
  constexpr unsigned kWholeAddress = 128;
  writeAvp(out, address.isV4() ? avp::FramedIpAddress : avp::FramedIpv6Prefix, [&] {
    if (!address.isV4()) out.u16(kWholeAddress);
    address.write(out);
  });
}

void writeCapabilities(Writer& out, IpAddress host) {
  writeAvp(out, avp::HostIpAddress, [&] {
    out.u16(host.isV4() ? 1 : 2);
    host.write(out);
  });
  writeNumber(out, avp::VendorId, 0);
  writeText(out, avp::ProductName, "pushlab");
}

void writeRule(Writer& out, const Rule& rule) {
  writeAvp(out, avp::RuleDefinition, [&] {
    writeText(out, avp::RuleName, rule.name);
    writeAvp(out, avp::FlowInformation, [&] {
      writeAvp(out, avp::FlowDescription, [&] {
        out.text(kFilterStart);
        out.text(rule.source.empty() ? "any" : rule.source.toString());
        out.text(kFilterEnd);
      });
      writeNumber(out, avp::FlowDirection, kDownlink);
    });
    writeNumber(out, avp::FlowStatus, rule.gateOpen ? kFlowEnabled : kFlowDisabled);
    writeNumber(out, avp::Precedence, rule.precedence);
  });
}

void writeCreditControl(Writer& out, const CreditControl& credit) {
  writeNumber(out, avp::RequestType, raw(credit.type));
  writeNumber(out, avp::RequestNumber, credit.number);
  if (!credit.imsi.empty()) {
    writeAvp(out, avp::SubscriptionId, [&] {
      writeNumber(out, avp::SubscriptionIdType, kEndUserImsi);
      writeText(out, avp::SubscriptionIdData, credit.imsi.toString());
    });
    writeNumber(out, avp::IpCanType, kEpsAccess);
  }
  writeText(out, avp::CalledStationId, credit.apn.toString());
  if (credit.dataOff) writeNumber(out, avp::DataOffStatus, *credit.dataOff ? kDataOffActive : kDataOffInactive);
  if (!credit.removed.empty()) {
    writeAvp(out, avp::RuleRemove, [&] {
      for (const std::string& name : credit.removed) writeText(out, avp::RuleName, name);
    });
  }
  if (!credit.installed.empty()) {
    writeAvp(out, avp::RuleInstall, [&] {
      for (const Rule& rule : credit.installed) writeRule(out, rule);
    });
  }
}

tlv::Element readAvp(Reader& in) {
  const unsigned code = in.u32();
  const bool hasVendor = (in.u8() & kVendorSpecific) != 0;
  const LengthField length = in.length<3>();
  const std::size_t header = hasVendor ? 12 : 8;
  const bool isKnown = hasVendor ? in.u32() == k3gpp && isOf3gpp(code) : !isOf3gpp(code);
  in.require(length.value >= header, "an AVP is shorter than its own header");
  const ByteView value = in.takeCounted(length, "an AVP", header);
  in.skipPadding(tlv::paddingFor(length.value), value, header);
  return {isKnown ? code : 0, value};
}

/// An address that has two octets in front of it.
IpAddress readTaggedAddress(Reader& message, ByteView value) {
  return readIpAddress(message, value.subspan(std::min<std::size_t>(value.size(), 2)));
}

IpAddress readFilterSource(Reader& message, std::string_view filter) {
  const bool fits = filter.size() > kFilterStart.size() + kFilterEnd.size() && filter.starts_with(kFilterStart) &&
                    filter.ends_with(kFilterEnd);
  const std::string_view source =
      fits ? filter.substr(kFilterStart.size(), filter.size() - kFilterStart.size() - kFilterEnd.size()) : "";
  if (source == "any") return {};
  const auto address = parseIpAddress(source);
  message.require(address.has_value(), "a Flow-Description is not a filter for one source or for any");
  return address.value_or(IpAddress{});
}

Rule readRule(Reader& message, ByteView definition) {
  const tlv::Elements avps(message, definition, readAvp);
  const tlv::Elements flow(message, avps.need(avp::FlowInformation, "a rule has no Flow-Information"), readAvp);
  return {std::string(textOf(avps.need(avp::RuleName, "a rule has no name"))),
          readFilterSource(message, textOf(flow.valueOf(avp::FlowDescription))),
          avps.findNumber<std::uint32_t>(avp::FlowStatus) != kFlowDisabled,
          avps.findNumber<std::uint32_t>(avp::Precedence).value_or(0)};
}

CreditControl readCreditControl(const tlv::Elements& avps) {
  Reader& message = avps.message();
  const tlv::Elements subscription(message, avps.valueOf(avp::SubscriptionId), readAvp);
  CreditControl credit{.type = avps.needNumber<RequestType>(avp::RequestType, "CC-Request-Type is missing"),
                       .number = avps.needNumber<std::uint32_t>(avp::RequestNumber, "CC-Request-Number is missing"),
                       .imsi = Imsi::from(textOf(subscription.valueOf(avp::SubscriptionIdData))).value_or(Imsi{}),
                       .apn = Apn(std::string(textOf(avps.valueOf(avp::CalledStationId))))};
  if (const auto status = avps.findNumber<std::uint32_t>(avp::DataOffStatus)) credit.dataOff = status == kDataOffActive;
  const tlv::Elements removed(message, avps.valueOf(avp::RuleRemove), readAvp);
  while (const auto name = removed.find(avp::RuleName, credit.removed.size()))
    credit.removed.emplace_back(textOf(*name));
  const tlv::Elements installed(message, avps.valueOf(avp::RuleInstall), readAvp);
  while (const auto rule = installed.find(avp::RuleDefinition, credit.installed.size()))
    credit.installed.push_back(readRule(message, *rule));
  return credit;
}

}  // namespace

const char* toString(RequestType type) {
  switch (type) {
    case RequestType::Initial: return "initial";
    case RequestType::Update: return "update";
    case RequestType::Termination: return "termination";
  }
  return "unknown request type";
}

const char* toString(ResultCode code) {
  switch (code) {
    case ResultCode::Success: return "DIAMETER_SUCCESS";
    case ResultCode::CommandUnsupported: return "DIAMETER_COMMAND_UNSUPPORTED";
    case ResultCode::UnknownSessionId: return "DIAMETER_UNKNOWN_SESSION_ID";
    case ResultCode::MissingAvp: return "DIAMETER_MISSING_AVP";
  }
  return "Unknown result code";
}

const char* nameOf(const Message& message) {
  switch (message.command) {
    case Command::CapabilitiesExchange:
      return message.isRequest ? "Capabilities-Exchange-Request" : "Capabilities-Exchange-Answer";
    case Command::Aa: return message.isRequest ? "AA-Request" : "AA-Answer";
    case Command::CreditControl: return message.isRequest ? "CC-Request" : "CC-Answer";
    case Command::AbortSession: return message.isRequest ? "Abort-Session-Request" : "Abort-Session-Answer";
    case Command::SessionTermination:
      return message.isRequest ? "Session-Termination-Request" : "Session-Termination-Answer";
  }
  return "Unknown Diameter command";
}

std::size_t lengthOf(ByteView header) { return Reader(header).u32() & 0x00ff'ffffU; }

Writer encode(const Message& message) {
  const bool isBase = message.command == Command::CapabilitiesExchange;
  Writer out;
  out.u32(0);
  out.u8((message.isRequest ? kRequest : 0) | (isBase ? 0 : kProxiable) |
         (message.result == ResultCode::CommandUnsupported ? kError : 0));
  out.u24(raw(message.command));
  out.u32(isBase ? 0 : message.application);
  out.u32(message.hopByHop);
  out.u32(message.endToEnd);
  writeText(out, avp::SessionId, message.sessionId);
  if (message.result) writeNumber(out, avp::ResultCode, raw(*message.result));
  writeText(out, avp::OriginHost, message.originHost);
  writeText(out, avp::OriginRealm, message.originRealm);
  writeText(out, avp::DestinationRealm, message.destinationRealm);
  writeText(out, avp::DestinationHost, message.destinationHost);
  if (!message.hostAddress.empty()) writeCapabilities(out, message.hostAddress);
  if (message.isRequest || isBase || message.command == Command::Aa || message.credit)
    writeNumber(out, avp::AuthApplicationId, message.application);
  if (message.credit) writeCreditControl(out, *message.credit);
  if (!message.framedAddress.empty()) writeFramedAddress(out, message.framedAddress);
  if (message.abortCause) writeNumber(out, avp::AbortCause, raw(*message.abortCause));
  if (message.terminationCause) writeNumber(out, avp::TerminationCause, raw(*message.terminationCause));
  out.setU32(0, kVersion << 24U | out.size());
  return out;
}

Decoded<Message> decode(ByteView octets, Layout* layout) {
  Reader in(octets, layout);
  in.require(in.u8() == kVersion, "the Diameter version is not 1");
  const LengthField length = in.length<3>();
  in.require(length.value == octets.size(), "the Diameter length is wrong");
  in.noteLength(length, octets, "the Diameter message");
  Message message{.isRequest = (in.u8() & kRequest) != 0};
  message.command = Command{in.u24()};
  const std::uint32_t application = in.u32();
  message.hopByHop = in.u32();
  message.endToEnd = in.u32();
  const tlv::Elements avps(in, in.takeRest(), readAvp);
  message.sessionId = textOf(avps.valueOf(avp::SessionId));
  message.originHost = textOf(avps.need(avp::OriginHost, "Origin-Host is missing"));
  message.originRealm = textOf(avps.need(avp::OriginRealm, "Origin-Realm is missing"));
  message.destinationHost = textOf(avps.valueOf(avp::DestinationHost));
  message.destinationRealm = textOf(avps.valueOf(avp::DestinationRealm));
  message.result = avps.findNumber<ResultCode>(avp::ResultCode);
  message.hostAddress = readTaggedAddress(in, avps.valueOf(avp::HostIpAddress));
  message.framedAddress = avps.has(avp::FramedIpv6Prefix) ? readTaggedAddress(in, avps.valueOf(avp::FramedIpv6Prefix))
                                                          : readIpAddress(in, avps.valueOf(avp::FramedIpAddress));
  message.abortCause = avps.findNumber<AbortCause>(avp::AbortCause);
  message.terminationCause = avps.findNumber<TerminationCause>(avp::TerminationCause);
  if (avps.has(avp::RequestType)) message.credit = readCreditControl(avps);
  message.application = avps.findNumber<std::uint32_t>(avp::AuthApplicationId).value_or(application);
  return in.finish(std::move(message));
}

}  // namespace pushlab::diameter
