#include "emulators/codecs/lte/s1ap.h"

#include "emulators/codecs/common/per.h"

namespace pushlab::s1ap {
namespace {

enum Criticality : std::uint8_t { Reject, Ignore };

enum class Ie : std::uint16_t {
  MmeId = 0,
  Cause = 2,
  EnbId = 8,
  ReleasedItem = 15,
  SetupList = 16,
  SetupItem = 17,
  ContextSetupList = 24,
  Nas = 26,
  SetupResultList = 28,
  ReleaseList = 33,
  ReleaseItem = 35,
  SetupResultItem = 39,
  PagingId = 43,
  TaiList = 46,
  TaiItem = 47,
  ContextResultItem = 50,
  ContextResultList = 51,
  ContextSetupItem = 52,
  GlobalEnbId = 59,
  SupportedAreas = 64,
  MaximumBitRate = 66,
  Tai = 67,
  ReleasedList = 69,
  SecurityKey = 73,
  IdentityIndex = 80,
  MmeCapacity = 87,
  STmsi = 96,
  BothIds = 99,
  Cell = 100,
  ServedGummeis = 105,
  SecurityCapabilities = 107,
  Domain = 109,
  Establishment = 134,
  PagingCycle = 137,
};

struct Member {
  Ie id;
  Criticality criticality = Reject;
  bool isOptional = false;
};

struct Definition {
  Type type;
  const char* name;
  Criticality criticality;
  std::vector<Member> members;
};

/// 9.1 and 9.3.3.
const Definition* definitionOf(Type type) {
  using enum Ie;
  static const std::vector<Definition> definitions{
      {Type::ErabSetupRequest, "E-RAB Setup Request", Reject, {{MmeId}, {EnbId}, {SetupList}}},
      {Type::ErabSetupResponse,
       "E-RAB Setup Response",
       Reject,
       {{MmeId, Ignore}, {EnbId, Ignore}, {SetupResultList, Ignore}}},
      {Type::ErabReleaseCommand,
       "E-RAB Release Command",
       Reject,
       {{MmeId}, {EnbId}, {ReleaseList, Ignore}, {Nas, Ignore, true}}},
      {Type::ErabReleaseResponse,
       "E-RAB Release Response",
       Reject,
       {{MmeId, Ignore}, {EnbId, Ignore}, {ReleasedList, Ignore}}},
      {Type::InitialContextSetupRequest,
       "Initial Context Setup Request",
       Reject,
       {{MmeId}, {EnbId}, {MaximumBitRate}, {ContextSetupList}, {SecurityCapabilities}, {SecurityKey}}},
      {Type::InitialContextSetupResponse,
       "Initial Context Setup Response",
       Reject,
       {{MmeId, Ignore}, {EnbId, Ignore}, {ContextResultList, Ignore}}},
      {Type::Paging,
       "Paging",
       Ignore,
       {{IdentityIndex, Ignore}, {PagingId, Ignore}, {Domain, Ignore}, {TaiList, Ignore}}},
      {Type::DownlinkNasTransport, "Downlink NAS Transport", Ignore, {{MmeId}, {EnbId}, {Nas}}},
      {Type::InitialUeMessage,
       "Initial UE Message",
       Ignore,
       {{EnbId}, {Nas}, {Tai}, {Cell, Ignore}, {Establishment, Ignore}, {STmsi, Reject, true}}},
      {Type::UplinkNasTransport,
       "Uplink NAS Transport",
       Ignore,
       {{MmeId}, {EnbId}, {Nas}, {Cell, Ignore}, {Tai, Ignore}}},
      {Type::ErrorIndication,
       "S1AP Error Indication",
       Ignore,
       {{MmeId, Ignore, true}, {EnbId, Ignore, true}, {Cause, Ignore, true}}},
      {Type::SetupRequest, "S1 Setup Request", Reject, {{GlobalEnbId}, {SupportedAreas}, {PagingCycle, Ignore}}},
      {Type::SetupResponse, "S1 Setup Response", Reject, {{ServedGummeis}, {MmeCapacity, Ignore}}},
      {Type::ContextReleaseRequest, "UE Context Release Request", Ignore, {{MmeId}, {EnbId}, {Cause, Ignore}}},
      {Type::ContextReleaseCommand, "UE Context Release Command", Reject, {{BothIds}, {Cause, Ignore}}},
      {Type::ContextReleaseComplete, "UE Context Release Complete", Reject, {{MmeId, Ignore}, {EnbId, Ignore}}},
  };
  const auto found = std::ranges::find(definitions, type, &Definition::type);
  return found != definitions.end() ? &*found : nullptr;
}

/// Nothing for an element that is no list of bearers.
std::optional<Ie> itemOf(Ie list) {
  switch (list) {
    case Ie::SetupList: return Ie::SetupItem;
    case Ie::ContextSetupList: return Ie::ContextSetupItem;
    case Ie::SetupResultList: return Ie::SetupResultItem;
    case Ie::ContextResultList: return Ie::ContextResultItem;
    case Ie::ReleaseList: return Ie::ReleaseItem;
    case Ie::ReleasedList: return Ie::ReleasedItem;
    default: return std::nullopt;
  }
}

/// The width of each group's enumeration: radio network, transport, NAS, protocol, miscellaneous.
constexpr std::array<unsigned, 5> kCauseBits{6, 1, 2, 3, 3};
constexpr unsigned kEvery128Frames = 2;
constexpr unsigned kLowestPriority = 14;
constexpr std::uint64_t kBitsPerSecond = 100'000'000;
constexpr std::size_t kKeySize = 32;

template <typename Encode>
void writeField(per::Encoder& out, Ie id, Criticality criticality, Encode encode) {
  out.aligned().u16(raw(id));
  out.bits(criticality, 2);
  out.openType(encode);
}

void writeCause(per::Encoder& out, std::optional<Cause> cause) {
  const unsigned coded = raw(cause.value_or(Cause::Unspecified));
  out.bits(coded >> 8U, 1 + 3);
  out.bits(coded & 0xffU, 1 + kCauseBits.at(coded >> 8U));
}

void writeTai(per::Encoder& out) {
  out.plainSequence();
  out.aligned().octets(eps::kPlmn);
  out.bits(eps::kTrackingArea, 16);
}

void writeSTmsi(per::Encoder& out, std::optional<eps::MTmsi> tmsi) {
  out.plainSequence();
  out.bits(eps::kMmeCode, 8);
  out.aligned().u32(raw(tmsi.value_or(eps::MTmsi{})));
}

void writeBearer(per::Encoder& out, Ie item, const Bearer& bearer, ByteView nas, std::optional<Cause> cause) {
  if (item == Ie::ContextSetupItem) {
    out.bits(nas.empty() ? 0 : 0b010, 3);
  } else {
    out.plainSequence();
  }
  out.bits(raw(bearer.id), 1 + 4);
  if (item == Ie::ReleaseItem) return writeCause(out, cause);
  if (item == Ie::ReleasedItem) return;
  const bool isRequest = item == Ie::SetupItem || item == Ie::ContextSetupItem;
  if (isRequest) {
    out.plainSequence(2);
    out.aligned().u8(bearer.qci);
    out.plainSequence();
    out.bits(kLowestPriority, 4);
    out.bits(0b01, 2);  // It pre-empts nothing, and may be pre-empted.
  }
  out.bits(8 * bearer.address.size() - 1, 1 + 8);
  bearer.address.write(out.aligned());
  out.aligned().u32(raw(bearer.teid));
  if (item == Ie::SetupItem || (isRequest && !nas.empty())) out.counted(nas);
}

void writeBearers(per::Encoder& out, Ie item, Criticality criticality, const Message& message) {
  out.aligned().u8(message.bearers.size() - 1);
  ByteView nas = message.nas;
  for (const Bearer& bearer : message.bearers) {
    writeField(out, item, criticality,
               [&](per::Encoder& value) { writeBearer(value, item, bearer, std::exchange(nas, {}), message.cause); });
  }
}

/// What the lab's one cell and one MME say of themselves, and of every phone.
void writeConstant(per::Encoder& out, Ie id) {
  switch (id) {
    case Ie::Tai: return writeTai(out);
    case Ie::TaiList:
      out.aligned().u8(0);
      return writeField(out, Ie::TaiItem, Ignore, [](per::Encoder& item) {
        item.plainSequence();
        writeTai(item);
      });
    case Ie::Cell:
      out.plainSequence();
      out.aligned().octets(eps::kPlmn);
      return out.bits(eps::kCell, 28);
    case Ie::GlobalEnbId:
      out.plainSequence();
      out.aligned().octets(eps::kPlmn);
      out.plainSequence();  // A macro eNB.
      out.aligned();
      return out.bits(eps::kEnb, 20);
    case Ie::SupportedAreas:
      out.aligned().u8(0);
      out.plainSequence();
      out.bits(eps::kTrackingArea, 16);
      out.bits(0, 3);
      return out.aligned().octets(eps::kPlmn);
    case Ie::ServedGummeis:
      // Each of the four lists has one item.
      out.bits(0, 3);
      out.plainSequence();
      out.bits(0, 5);
      out.aligned().octets(eps::kPlmn);
      out.aligned().u32(eps::kMmeGroup);
      return out.aligned().u16(eps::kMmeCode);
    case Ie::MaximumBitRate:
      out.plainSequence();
      out.wideInteger(kBitsPerSecond, 3);
      return out.wideInteger(kBitsPerSecond, 3);
    case Ie::SecurityCapabilities:
      // No bit set stands for the null algorithms.
      out.plainSequence();
      return out.bits(0, 2 * (1 + 16));
    case Ie::SecurityKey: return out.aligned().zeros(kKeySize);
    case Ie::PagingCycle: return out.bits(kEvery128Frames, 1 + 2);
    case Ie::MmeCapacity: return out.aligned().u8(0xff);
    default: return out.bits(0, 1);  // The packet domain.
  }
}

void writeValue(per::Encoder& out, const Member& member, const Message& message) {
  if (const auto item = itemOf(member.id)) return writeBearers(out, *item, member.criticality, message);
  switch (member.id) {
    case Ie::BothIds:
      out.plainSequence();  // The choice of a pair.
      out.plainSequence();
      out.wideInteger(raw(message.mmeId), 2);
      [[fallthrough]];
    case Ie::EnbId: return out.wideInteger(raw(message.enbId), 2);
    case Ie::MmeId: return out.wideInteger(raw(message.mmeId), 2);
    case Ie::Nas: return out.counted(message.nas);
    case Ie::Cause: return writeCause(out, message.cause);
    case Ie::PagingId: out.plainSequence(); [[fallthrough]];
    case Ie::STmsi: return writeSTmsi(out, message.tmsi);
    case Ie::Establishment: return out.bits(raw(message.establishment), 1 + 3);
    case Ie::IdentityIndex: return out.bits(message.identityIndex, 10);
    default: return writeConstant(out, member.id);
  }
}

bool isPresent(const Member& member, const Message& message) {
  if (!member.isOptional) return true;
  if (member.id == Ie::Nas) return !message.nas.empty();
  if (member.id == Ie::Cause) return message.cause.has_value();
  return member.id != Ie::STmsi || message.tmsi;
}

/// Calls `decode(id, value)`.
template <typename Decode>
void readField(per::Decoder& in, Decode decode) {
  const Ie id{in.aligned().u16()};
  in.bits(2);
  in.openType([&](per::Decoder& value) { decode(id, value); });
}

Cause readCause(per::Decoder& in) {
  const unsigned group = in.bits(1 + 3);
  if (group >= kCauseBits.size() || in.bits(1) != 0) return Cause::Unspecified;
  return static_cast<Cause>(group << 8U | in.bits(kCauseBits[group]));
}

void readBearer(per::Decoder& in, Ie item, Message& message) {
  bool hasNas = item == Ie::SetupItem;
  if (item == Ie::ContextSetupItem) {
    hasNas = (in.bits(3) & 0b010U) != 0;
  } else {
    in.plainSequence();
  }
  Bearer& bearer = message.bearers.emplace_back(Bearer{static_cast<eps::Ebi>(in.bits(1 + 4))});
  in.require(bearer.id <= eps::Ebi::Last, "an E-RAB ID is above 15");
  if (item == Ie::ReleaseItem) message.cause = readCause(in);
  if (item == Ie::ReleaseItem || item == Ie::ReleasedItem) return;
  if (item == Ie::SetupItem || item == Ie::ContextSetupItem) {
    in.plainSequence(2);
    bearer.qci = in.aligned().u8();
    in.plainSequence();
    in.bits(4 + 2);
  }
  const std::size_t addressSize = (in.bits(1 + 8) + 1) / 8;
  bearer.address = IpAddress::fromOctets(in.aligned().take(addressSize));
  in.require(!bearer.address.empty(), "a transport layer address is not one IP address");
  bearer.teid = Teid{in.aligned().u32()};
  if (hasNas && message.nas.empty()) message.nas = in.counted();
}

void readValue(per::Decoder& in, Ie id, Message& message) {
  if (const auto item = itemOf(id)) {
    // Saved edits count on the other lists' items keeping their lengths.
    if (id != Ie::SetupList && id != Ie::ContextSetupList) in.aligned() = Reader(in.aligned().rest());
    for (unsigned left = in.bits(8) + 1; left > 0 && in.aligned().ok(); --left)
      readField(in, [&](Ie, per::Decoder& value) { readBearer(value, *item, message); });
    return;
  }
  switch (id) {
    case Ie::BothIds:
      in.plainSequence();
      in.plainSequence();
      message.mmeId = MmeUeId{in.wideInteger(2)};
      [[fallthrough]];
    case Ie::EnbId:
      message.enbId = EnbUeId{in.wideInteger(2)};
      return in.require(raw(message.enbId) >> 24U == 0, "an eNB UE S1AP ID has more than 24 bits");
    case Ie::MmeId: message.mmeId = MmeUeId{in.wideInteger(2)}; return;
    case Ie::Nas: message.nas = in.counted(); return;
    case Ie::Cause: message.cause = readCause(in); return;
    case Ie::PagingId: in.plainSequence(); [[fallthrough]];
    case Ie::STmsi:
      in.plainSequence();
      in.bits(8);
      message.tmsi = eps::MTmsi{in.aligned().u32()};
      return;
    case Ie::Establishment: message.establishment = static_cast<Establishment>(in.bits(1 + 3)); return;
    case Ie::IdentityIndex: message.identityIndex = static_cast<std::uint16_t>(in.bits(10)); return;
    default: return;
  }
}

}  // namespace

const char* toString(Type type) {
  const Definition* definition = definitionOf(type);
  return definition != nullptr ? definition->name : "Unknown S1AP message";
}

const char* toString(Cause cause) {
  switch (cause) {
    case Cause::Unspecified: return "unspecified";
    case Cause::UnknownPairOfIds: return "unknown pair of UE S1AP IDs";
    case Cause::UserInactivity: return "user inactivity";
    case Cause::RadioConnectionLost: return "radio connection with UE lost";
    case Cause::NormalRelease: return "normal release";
    case Cause::Detach: return "detach";
  }
  return "another cause";
}

std::uint16_t streamOf(Type type) {
  return type == Type::SetupRequest || type == Type::SetupResponse || type == Type::Paging ? 0 : 1;
}

Writer encode(const Message& message) {
  const Definition& definition = *definitionOf(message.type);
  const auto present = [&](const Member& member) { return isPresent(member, message); };
  per::Encoder out;
  out.bits(raw(message.type) >> 8U, 1 + 2);
  out.aligned().u8(raw(message.type));
  out.bits(definition.criticality, 2);
  out.openType([&](per::Encoder& body) {
    body.plainSequence(0);
    body.aligned().u16(static_cast<std::size_t>(std::ranges::count_if(definition.members, present)));
    for (const Member& member : definition.members) {
      if (!present(member)) continue;
      writeField(body, member.id, member.criticality, [&](per::Encoder& value) { writeValue(value, member, message); });
    }
  });
  return std::move(out.aligned());
}

Decoded<Message> decode(ByteView octets, Layout* layout) {
  per::Decoder in(octets, layout);
  const unsigned kind = in.bits(1 + 2);
  Message message{static_cast<Type>(kind << 8U | in.aligned().u8())};
  const Definition* definition = definitionOf(message.type);
  if (definition == nullptr) return undecodable(DecodeError::Kind::UnknownMessage, "the S1AP procedure is unknown");
  in.bits(2);
  std::vector<Member> missing = definition->members;
  in.openType([&](per::Decoder& body) {
    body.bits(1);
    for (unsigned left = body.aligned().u16(); left > 0 && body.aligned().ok(); --left) {
      readField(body, [&](Ie id, per::Decoder& value) {
        if (std::erase_if(missing, [id](const Member& member) { return member.id == id; }) > 0)
          readValue(value, id, message);
      });
    }
  });
  if (!std::ranges::all_of(missing, &Member::isOptional))
    in.aligned().fail(DecodeError::Kind::MissingElement, "a mandatory S1AP element is missing");
  return in.aligned().finish(std::move(message));
}

}  // namespace pushlab::s1ap
