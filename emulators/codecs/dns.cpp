#include "emulators/codecs/dns.h"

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
  constexpr std::size_t kAnswerCountAt = 6;
  Writer out;
  if (const auto* response = std::get_if<Response>(&message)) {
    writeHeaderAndQuestion(out, *response,
                           kResponse | (response->authoritative ? kAuthoritative : 0) | (raw(response->rcode) & 0xfU));
    unsigned answers = 0;
    for (const Record& answer : response->answers) answers += writeAnswer(out, answer, response->question) ? 1U : 0U;
    out.setU16(kAnswerCountAt, answers);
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
  if (ldns_pkt_get_opcode(parsed) != LDNS_PACKET_QUERY)
    return undecodable(DecodeError::Kind::UnknownMessage, "the DNS opcode is not QUERY");

  Question question;
  if (const ldns_rr* asked = ldns_rr_list_rr(ldns_pkt_question(parsed), 0))
    question = {nameIn(ldns_rr_owner(asked)), static_cast<Type>(ldns_rr_get_type(asked))};
  if (!ldns_pkt_qr(parsed)) {
    if (ldns_pkt_qdcount(parsed) != 1)
      return undecodable(DecodeError::Kind::MissingElement, "the DNS query does not have one question");
    return Query{ldns_pkt_id(parsed), std::move(question), ldns_pkt_rd(parsed)};
  }
  Response response{.id = ldns_pkt_id(parsed),
                    .rcode = static_cast<Rcode>(ldns_pkt_get_rcode(parsed)),
                    .question = std::move(question),
                    .authoritative = ldns_pkt_aa(parsed),
                    .recursionDesired = ldns_pkt_rd(parsed)};
  const ldns_rr_list* answers = ldns_pkt_answer(parsed);
  for (std::size_t i = 0; i < ldns_rr_list_rr_count(answers); ++i) {
    if (auto answer = readAnswer(ldns_rr_list_rr(answers, i))) response.answers.push_back(std::move(*answer));
  }
  return response;
}

}  // namespace pushlab::dns
