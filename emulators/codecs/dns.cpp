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

ldns_rdf* newField(ldns_rdf_type type, ByteView octets) {
  return ldns_rdf_new_frm_data(type, octets.size(), octets.data());
}
ByteView octetsIn(const ldns_rdf* field) { return {ldns_rdf_data(field), ldns_rdf_size(field)}; }

// Labels are copied as they are, since ldns's text form gives backslashes a meaning.
ldns_rdf* newName(std::string_view name) {
  Writer out;
  for (const std::string_view label : split(name, '.')) tlv::writeLv(out, octetsOf(label));
  out.u8(0);
  return newField(LDNS_RDF_TYPE_DNAME, out);
}

std::string nameIn(const ldns_rdf* field) {
  std::string name;
  Reader in(octetsIn(field));
  while (in.peek() != 0) {
    if (!name.empty()) name += '.';
    name += textOf(tlv::readLv(in));
  }
  return name;
}

ldns_rr* addRecord(ldns_pkt* packet, ldns_pkt_section section, std::string_view name, Type type) {
  ldns_rr* record = ldns_rr_new();
  ldns_rr_set_owner(record, newName(name));
  ldns_rr_set_type(record, static_cast<ldns_rr_type>(type));
  ldns_rr_set_question(record, section == LDNS_SECTION_QUESTION);
  ldns_pkt_push_rr(packet, section, record);
  return record;
}

void addString(ldns_rr* record, std::string_view text) {
  do {
    const std::string_view piece = text.substr(0, kLongestString);
    Writer out;
    tlv::writeLv(out, octetsOf(piece));
    ldns_rr_push_rdf(record, newField(LDNS_RDF_TYPE_STR, out));
    text.remove_prefix(piece.size());
  } while (!text.empty());
}

void addAnswer(ldns_pkt* packet, const Record& answer) {
  if (!isName(answer.name)) return;
  const auto add = [&](Type type) {
    ldns_rr* record = addRecord(packet, LDNS_SECTION_ANSWER, answer.name, type);
    ldns_rr_set_ttl(record, answer.ttlSeconds);
    return record;
  };
  std::visit(Overloaded{
                 [&](IpAddress address) {
                   Writer out;
                   address.write(out);
                   ldns_rr_push_rdf(add(address.isV4() ? Type::A : Type::Aaaa),
                                    newField(address.isV4() ? LDNS_RDF_TYPE_A : LDNS_RDF_TYPE_AAAA, out));
                 },
                 [&](const Txt& txt) {
                   ldns_rr* record = add(Type::Txt);
                   for (const std::string& text : txt.strings) addString(record, text);
                   if (txt.strings.empty()) addString(record, "");
                 },
                 [&](const Ptr& ptr) {
                   if (isName(ptr.name)) ldns_rr_push_rdf(add(Type::Ptr), newName(ptr.name));
                 },
             },
             answer.data);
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
  return name.size() <= kLongestName && std::ranges::all_of(split(name, '.'), [](std::string_view label) {
           return !label.empty() && label.size() <= kLongestLabel;
         });
}

Writer encode(const Message& message) {
  const PacketPointer packet(ldns_pkt_new(), ldns_pkt_free);
  std::visit(
      [&](const auto& held) {
        ldns_pkt_set_id(packet.get(), held.id);
        ldns_pkt_set_rd(packet.get(), held.recursionDesired);
        if (isName(held.question.name))
          addRecord(packet.get(), LDNS_SECTION_QUESTION, held.question.name, held.question.type);
      },
      message);
  if (const auto* response = std::get_if<Response>(&message)) {
    ldns_pkt_set_qr(packet.get(), true);
    ldns_pkt_set_aa(packet.get(), response->authoritative);
    ldns_pkt_set_rcode(packet.get(), raw(response->rcode));
    for (const Record& answer : response->answers) addAnswer(packet.get(), answer);
  }

  constexpr std::size_t kUsualSize = 512;
  const std::unique_ptr<ldns_buffer, decltype(&ldns_buffer_free)> wire(ldns_buffer_new(kUsualSize), ldns_buffer_free);
  Writer out;
  if (ldns_pkt2buffer_wire(wire.get(), packet.get()) == LDNS_STATUS_OK)
    out.octets({ldns_buffer_begin(wire.get()), ldns_buffer_position(wire.get())});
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
