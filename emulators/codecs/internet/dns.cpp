#include "emulators/codecs/internet/dns.h"

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "emulators/base/identities.h"
#include "emulators/codecs/common/tlv.h"

// Without this, ldns defines bool as a macro of its own.
#define HAVE_STDBOOL_H 1
#include <ldns/ldns.h>

namespace pushlab::dns {
namespace {

using PacketPointer = std::unique_ptr<ldns_pkt, decltype(&ldns_pkt_free)>;

constexpr std::size_t kLongestName = 253;
constexpr std::size_t kLongestLabel = 63;
constexpr std::size_t kLongestString = 255;

ByteView octetsIn(const ldns_rdf* field) { return {ldns_rdf_data(field), ldns_rdf_size(field)}; }

std::string nameIn(const ldns_rdf* field) {
  std::string name;
  name.reserve(ldns_rdf_size(field));
  Reader in(octetsIn(field));
  while (in.peek() != 0) {
    if (!name.empty()) name += '.';
    name += textOf(tlv::readLv(in));
  }
  return name;
}

// ldns reads, which is where the risk lies. Writing is simple, and through ldns it cost a tenth of a whole campaign.

constexpr unsigned kClassInternet = 1;

void writeName(Writer& out, std::string_view name) {
  for (std::size_t dot = 0; dot != std::string_view::npos; name.remove_prefix(dot + 1)) {
    dot = name.find('.');
    tlv::writeLv(out, octetsOf(name.substr(0, dot)));
  }
  out.u8(0);
}

void writeString(Writer& out, std::string_view text) {
  do {
    const std::string_view piece = text.substr(0, kLongestString);
    tlv::writeLv(out, octetsOf(piece));
    text.remove_prefix(piece.size());
  } while (!text.empty());
}

/// Returns false if the record is left out.
bool writeAnswer(Writer& out, const Record& answer, const Question& question) {
  const auto* ptr = std::get_if<Ptr>(&answer.data);
  if (!isName(answer.name) || (ptr != nullptr && !isName(ptr->name))) return false;
  constexpr unsigned kPointerToQuestion = 0xc000 | LDNS_HEADER_SIZE;
  answer.name == question.name ? out.u16(kPointerToQuestion) : writeName(out, answer.name);

  const auto* address = std::get_if<IpAddress>(&answer.data);
  const Type addressType = address != nullptr && address->isV4() ? Type::A : Type::Aaaa;
  out.u16(raw(address != nullptr ? addressType : ptr != nullptr ? Type::Ptr : Type::Txt));
  out.u16(kClassInternet);
  out.u32(answer.ttlSeconds);
  out.u16(0);
  const std::size_t start = out.size();
  if (address != nullptr) address->write(out);
  if (ptr != nullptr) writeName(out, ptr->name);
  if (const auto* txt = std::get_if<Txt>(&answer.data)) {
    for (const std::string& text : txt->strings) writeString(out, text);
    if (txt->strings.empty()) writeString(out, "");
  }
  out.setU16(start - 2, out.size() - start);
  return true;
}

template <typename AnyMessage>
void writeHeaderAndQuestion(Writer& out, const AnyMessage& message, unsigned flags) {
  constexpr unsigned kRecursionDesired = 0x0100;
  const bool hasQuestion = isName(message.question.name);
  out.u16(message.id);
  out.u16(flags | (message.recursionDesired ? kRecursionDesired : 0));
  out.u16(hasQuestion ? 1 : 0);
  out.zeros(6);
  if (!hasQuestion) return;
  writeName(out, message.question.name);
  out.u16(raw(message.question.type));
  out.u16(kClassInternet);
}

constexpr unsigned kUpdateOpcode = LDNS_PACKET_UPDATE << 11U;
constexpr std::size_t kAuthorityCountAt = 8;

template <typename WriteData>
void writeRecord(Writer& out, std::string_view name, Type type, unsigned recordClass, std::uint32_t ttl,
                 WriteData writeData) {
  writeName(out, name);
  out.u16(raw(type));
  out.u16(recordClass);
  out.u32(ttl);
  out.u16(0);
  const std::size_t start = out.size();
  writeData();
  out.setU16(start - 2, out.size() - start);
}

void writeReferral(Writer& out, const Referral& referral) {
  if (!isName(referral.zone) || !isName(referral.server)) return;
  writeRecord(out, referral.zone, Type::Ns, kClassInternet, referral.ttlSeconds,
              [&] { writeName(out, referral.server); });
  writeRecord(out, referral.server, typeOf(referral.address), kClassInternet, referral.ttlSeconds,
              [&] { referral.address.write(out); });
  out.setU16(kAuthorityCountAt, 1);
  out.setU16(kAuthorityCountAt + 2, 1);
}

/// RFC 2136 2.5.
void writeUpdate(Writer& out, const Update& update) {
  writeHeaderAndQuestion(out, Query{update.id, {update.zone, Type::Soa}}, kUpdateOpcode);
  if (!isName(update.name)) return;
  if (!update.removes) {
    for (const Type type : {Type::A, Type::Aaaa}) writeRecord(out, update.name, type, LDNS_RR_CLASS_ANY, 0, [] {});
  }
  writeRecord(out, update.name, typeOf(update.address), update.removes ? unsigned{LDNS_RR_CLASS_NONE} : kClassInternet,
              update.ttlSeconds, [&] { update.address.write(out); });
  out.setU16(kAuthorityCountAt, update.removes ? 1 : 3);
}

std::optional<Record> readAnswer(const ldns_rr* record) {
  if (ldns_rr_rd_count(record) == 0) return std::nullopt;
  Record answer{.name = nameIn(ldns_rr_owner(record)), .ttlSeconds = ldns_rr_ttl(record)};
  switch (static_cast<Type>(ldns_rr_get_type(record))) {
    case Type::A:
    case Type::Aaaa: answer.data = IpAddress::fromOctets(octetsIn(ldns_rr_rdf(record, 0))); return answer;
    case Type::Ptr: answer.data = Ptr{nameIn(ldns_rr_rdf(record, 0))}; return answer;
    case Type::Txt: {
      auto& strings = answer.data.emplace<Txt>().strings;
      for (std::size_t i = 0; i < ldns_rr_rd_count(record); ++i) {
        Reader in(octetsIn(ldns_rr_rdf(record, i)));
        strings.emplace_back(textOf(tlv::readLv(in)));
      }
      return answer;
    }
    default: return std::nullopt;
  }
}

/// The last A or AAAA record of a section that holds an address, or null.
const ldns_rr* addressIn(const ldns_rr_list* section) {
  for (std::size_t i = ldns_rr_list_rr_count(section); i-- > 0;) {
    const ldns_rr* record = ldns_rr_list_rr(section, i);
    const auto type = static_cast<Type>(ldns_rr_get_type(record));
    if ((type == Type::A || type == Type::Aaaa) && ldns_rr_rd_count(record) > 0) return record;
  }
  return nullptr;
}

IpAddress addressOf(const ldns_rr* record) { return IpAddress::fromOctets(octetsIn(ldns_rr_rdf(record, 0))); }

std::optional<Referral> readReferral(const ldns_pkt* packet) {
  const ldns_rr* server = ldns_rr_list_rr(ldns_pkt_authority(packet), 0);
  const ldns_rr* glue = addressIn(ldns_pkt_additional(packet));
  if (server == nullptr || glue == nullptr || ldns_rr_get_type(server) != LDNS_RR_TYPE_NS) return std::nullopt;
  return Referral{nameIn(ldns_rr_owner(server)), nameIn(ldns_rr_owner(glue)), addressOf(glue), ldns_rr_ttl(server)};
}

Decoded<Message> readUpdate(const ldns_pkt* packet, std::string zone) {
  const ldns_rr* record = addressIn(ldns_pkt_authority(packet));
  if (record == nullptr) return undecodable(DecodeError::Kind::MissingElement, "the DNS update holds no address");
  return Update{ldns_pkt_id(packet), std::move(zone),     nameIn(ldns_rr_owner(record)),
                addressOf(record),   ldns_rr_ttl(record), ldns_rr_get_class(record) == LDNS_RR_CLASS_NONE};
}

void noteName(Reader& in, ByteView message) {
  constexpr std::size_t kPointer = 0xc000;
  while (in.peek() != 0 && in.peek() <= kLongestLabel) tlv::readLv(in, "a label");
  if (in.peek() < kPointer >> 8U) return in.skip(1);
  // A pointer is the length of what lies before its target. The last octet of that is left out, so that an insertion at
  // the target does not move the pointer.
  const LengthField pointer = in.length<2>();
  if (pointer.value > kPointer && pointer.value - kPointer <= message.size())
    in.noteLength(pointer, message.first(pointer.value - kPointer - 1), "a DNS pointer");
}

}  // namespace

const char* toString(Rcode rcode) {
  switch (rcode) {
    case Rcode::NoError: return "No error";
    case Rcode::FormatError: return "Format error";
    case Rcode::ServerFailure: return "Server failure";
    case Rcode::NameError: return "Name error";
    case Rcode::NotImplemented: return "Not implemented";
    case Rcode::Refused: return "Refused";
  }
  return "Unknown response code";
}

bool isName(std::string_view name) {
  if (name.size() > kLongestName) return false;
  for (std::size_t dot = 0; dot != std::string_view::npos; name.remove_prefix(dot + 1)) {
    dot = name.find('.');
    const std::size_t length = std::min(dot, name.size());
    if (length == 0 || length > kLongestLabel) return false;
  }
  return true;
}

Writer encode(const Message& message) {
  constexpr unsigned kResponse = 0x8000;
  constexpr unsigned kAuthoritative = 0x0400;
  constexpr unsigned kRecursionAvailable = 0x0080;
  constexpr std::size_t kAnswerCountAt = 6;
  Writer out;
  if (const auto* response = std::get_if<Response>(&message)) {
    writeHeaderAndQuestion(out, *response,
                           kResponse | (response->answersUpdate ? kUpdateOpcode : 0) |
                               (response->recursionAvailable ? kRecursionAvailable : 0) |
                               (response->authoritative ? kAuthoritative : 0) | (raw(response->rcode) & 0xfU));
    unsigned answers = 0;
    for (const Record& answer : response->answers) answers += writeAnswer(out, answer, response->question) ? 1U : 0U;
    out.setU16(kAnswerCountAt, answers);
    if (response->referral) writeReferral(out, *response->referral);
  } else if (const auto* update = std::get_if<Update>(&message)) {
    writeUpdate(out, *update);
  } else {
    writeHeaderAndQuestion(out, std::get<Query>(message), 0);
  }
  return out;
}

Decoded<Message> decode(ByteView octets) {
  if (octets.size() < LDNS_HEADER_SIZE) return undecodable(DecodeError::Kind::Truncated, "the DNS header is cut short");
  ldns_pkt* parsed = nullptr;
  if (ldns_wire2pkt(&parsed, octets.data(), octets.size()) != LDNS_STATUS_OK)
    return undecodable(DecodeError::Kind::Invalid, "the DNS message is malformed");
  const PacketPointer owner(parsed, ldns_pkt_free);
  const bool isUpdate = ldns_pkt_get_opcode(parsed) == LDNS_PACKET_UPDATE;
  if (!isUpdate && ldns_pkt_get_opcode(parsed) != LDNS_PACKET_QUERY)
    return undecodable(DecodeError::Kind::UnknownMessage, "the DNS opcode is neither QUERY nor UPDATE");

  Question question;
  if (const ldns_rr* asked = ldns_rr_list_rr(ldns_pkt_question(parsed), 0))
    question = {nameIn(ldns_rr_owner(asked)), static_cast<Type>(ldns_rr_get_type(asked))};
  if (!ldns_pkt_qr(parsed)) {
    if (ldns_pkt_qdcount(parsed) != 1)
      return undecodable(DecodeError::Kind::MissingElement, "the DNS query does not have one question");
    if (isUpdate) return readUpdate(parsed, std::move(question.name));
    return Query{ldns_pkt_id(parsed), std::move(question), ldns_pkt_rd(parsed)};
  }
  Response response{.id = ldns_pkt_id(parsed),
                    .rcode = static_cast<Rcode>(ldns_pkt_get_rcode(parsed)),
                    .question = std::move(question),
                    .authoritative = ldns_pkt_aa(parsed),
                    .recursionDesired = ldns_pkt_rd(parsed),
                    .recursionAvailable = ldns_pkt_ra(parsed),
                    .referral = readReferral(parsed),
                    .answersUpdate = isUpdate};
  const ldns_rr_list* answers = ldns_pkt_answer(parsed);
  for (std::size_t i = 0; i < ldns_rr_list_rr_count(answers); ++i) {
    if (auto answer = readAnswer(ldns_rr_list_rr(answers, i))) response.answers.push_back(std::move(*answer));
  }
  return response;
}

void noteLengths(ByteView octets, Layout& layout) {
  Reader in(octets, &layout);
  in.skip(4);
  unsigned questions = in.u16();
  for (in.skip(6); questions > 0 && !in.atEnd(); --questions) {
    noteName(in, octets);
    in.skip(4);
  }
  while (!in.atEnd()) {
    noteName(in, octets);
    const auto type = static_cast<Type>(in.u16());
    in.skip(6);
    Reader data = in.within(in.takeCounted(in.length<2>(), "a DNS record"));
    if (type == Type::Ptr) noteName(data, octets);
    while (type == Type::Txt && !data.atEnd()) tlv::readLv(data, "a DNS text");
  }
}

}  // namespace pushlab::dns
