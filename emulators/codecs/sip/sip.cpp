#include "emulators/codecs/sip/sip.h"

#include <osipparser2/osip_parser.h>

#include <algorithm>
#include <array>
#include <memory>

#include "emulators/base/text.h"
#include "emulators/codecs/internet/header_lines.h"
#include "emulators/codecs/sip/sip_memory.h"

namespace pushlab::sip {
namespace {

/// What would end a host, a tag or a branch, or start another.
constexpr std::string_view kSeparators = ";,<>\"";

void writeParameter(Writer& out, std::string_view start, std::string_view value) {
  if (value.empty()) return;
  out.text(start);
  writeWord(out, value, kSeparators);
}

void writeVia(Writer& out, const Via& via) {
  writeParameter(out, "Via: SIP/2.0/", via.transport);
  const bool isIpv6 = via.host.find(':') != std::string::npos;
  writeParameter(out, isIpv6 ? " [" : " ", via.host);
  if (isIpv6) out.text("]");
  if (via.port) writeParameter(out, ":", std::to_string(*via.port));
  writeParameter(out, ";branch=", via.branch);
  writeParameter(out, ";received=", via.received);
  if (via.rport) out.text(*via.rport == 0 ? ";rport" : ";rport=" + std::to_string(*via.rport));
  out.text("\r\n");
}

void writeParty(Writer& out, std::string_view name, std::string_view uri, std::string_view tag) {
  if (uri.empty()) return;
  out.text(name);
  out.text(": <");
  writeWord(out, uri, "<>\"");
  out.text(">");
  writeParameter(out, ";tag=", tag);
  out.text("\r\n");
}

void writeUnlessEmpty(Writer& out, std::string_view name, std::string_view value) {
  if (!value.empty()) writeHeaderLine(out, name, value);
}

void writeContact(Writer& out, const Message& message) {
  if (message.contact.empty()) return;
  if (message.contact == "*") return writeHeaderLine(out, "Contact", "*");
  Writer uri;
  writeWord(uri, message.contact, "<>\"");
  writeHeaderLine(out, "Contact", "<" + std::string(textOf(uri)) + ">" + message.contactParameters);
}

void prepareParser() {
  [[maybe_unused]] static const int kOnce = [] {
    // With no trace function, the library prints its complaints on standard output.
    osip_trace_initialize_func(TRACE_LEVEL0, [](const char*, int, osip_trace_level_t, const char*, va_list) {});
    return parser_init();
  }();
}

std::string copy(const char* text) { return text == nullptr ? "" : text; }

template <typename Part>
std::string spell(const Part* part, int (*toText)(const Part*, char**)) {
  char* text = nullptr;
  if (part == nullptr || toText(part, &text) != OSIP_SUCCESS) return {};
  std::string result = copy(text);
  osip_free(text);
  return result;
}

template <typename Item, typename Visit>
void forEach(const osip_list_t& list, Visit visit) {
  osip_list_iterator_t at;
  for (void* item = osip_list_get_first(&list, &at); item != nullptr; item = osip_list_get_next(&at))
    visit(*static_cast<Item*>(item));
}

std::optional<std::string> parameterIn(const osip_list_t& parameters, std::string_view name) {
  std::optional<std::string> value;
  forEach<osip_generic_param_t>(parameters, [&](const osip_generic_param_t& each) {
    if (equalIgnoringCase(copy(each.gname), name)) value = copy(each.gvalue);
  });
  return value;
}

Party readParty(const osip_from_t& party) {
  return {spell(party.url, osip_uri_to_str), parameterIn(party.gen_params, "tag").value_or("")};
}

Via readVia(const osip_via_t& via) {
  const auto rport = parameterIn(via.via_params, "rport");
  return {copy(via.protocol),
          copy(via.host),
          parseInteger<std::uint16_t>(copy(via.port)),
          parameterIn(via.via_params, "branch").value_or(""),
          parameterIn(via.via_params, "received").value_or(""),
          rport ? std::optional(parseInteger<std::uint16_t>(*rport).value_or(0)) : std::nullopt};
}

std::vector<std::string> readRoutes(const osip_list_t& list) {
  std::vector<std::string> uris;
  forEach<osip_route_t>(list, [&](const osip_route_t& route) { uris.push_back(spell(route.url, osip_uri_to_str)); });
  return uris;
}

void readContact(const osip_message_t& parsed, Message& message) {
  const auto* contact = static_cast<const osip_contact_t*>(osip_list_get(&parsed.contacts, 0));
  if (contact == nullptr) return;
  // The library gives the wildcard of 10.2.2 as a name with no URI.
  message.contact = contact->url == nullptr && copy(contact->displayname) == "*" ? "*" : readParty(*contact).uri;
  forEach<osip_generic_param_t>(contact->gen_params, [&](const osip_generic_param_t& each) {
    message.contactParameters += ";" + copy(each.gname) + (each.gvalue == nullptr ? "" : "=" + copy(each.gvalue));
  });
}

/// The header lines as they are spelled, with folded ones joined (7.3.1). The library would change their names and
/// cut up their values, and a proxy must pass them on as they came.
std::vector<Header> linesOf(std::string_view text) {
  std::vector<Header> lines;
  while (text.find('\n') != std::string_view::npos) {
    text.remove_prefix(text.find('\n') + 1);
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    if (line.empty()) break;
    if (line.front() == ' ' || line.front() == '\t') {
      if (!lines.empty()) lines.back().value.append(lines.back().value.empty() ? "" : " ").append(trimmed(line));
    } else if (const std::size_t colon = line.find(':'); colon != std::string_view::npos) {
      lines.push_back({std::string(trimmed(line.substr(0, colon))), std::string(trimmed(line.substr(colon + 1)))});
    }
  }
  return lines;
}

void readOtherHeaders(std::string_view text, Message& message) {
  constexpr std::array<std::string_view, 15> kParsed{"via",
                                                     "v",
                                                     "from",
                                                     "f",
                                                     "to",
                                                     "t",
                                                     "call-id",
                                                     "i",
                                                     "cseq",
                                                     "m",
                                                     "contact",
                                                     "l",
                                                     "route",
                                                     "record-route",
                                                     "content-length"};
  for (Header& line : linesOf(text)) {
    const std::string name = lowerCase(line.name);
    if (name == "event" || name == "o") {
      message.event = std::move(line.value);
    } else if (name == "expires") {
      message.expires = parseInteger<std::uint32_t>(line.value);
    } else if (name == "subscription-state") {
      message.subscriptionState = std::move(line.value);
    } else if (name == "accept") {
      message.accept.append(message.accept.empty() ? "" : ", ").append(line.value);
    } else if (name == "content-type" || name == "c") {
      message.contentType = std::move(line.value);
    } else if (name == "max-forwards") {
      message.maxForwards = parseInteger<std::uint32_t>(line.value).value_or(message.maxForwards);
    } else if (std::ranges::count(kParsed, name) == 0) {
      message.headers.push_back({name == "a" ? "Accept-Contact" : std::move(line.name), std::move(line.value)});
    }
  }
}

// The library takes multipart bodies apart and drops those with no type, so the body comes from the text itself.
Decoded<std::string_view> bodyOf(std::string_view text, const osip_content_length_t* stated) {
  const std::size_t end = std::min(text.find("\n\r\n"), text.find("\n\n"));
  if (end == std::string_view::npos) return undecodable(DecodeError::Kind::Truncated, "the SIP headers have no end");
  const std::string_view rest = text.substr(text.find('\n', end + 1) + 1);
  const auto size = stated == nullptr ? rest.size() : parseInteger<std::size_t>(copy(stated->value));
  if (!size) return undecodable(DecodeError::Kind::Invalid, "Content-Length is not a number");
  if (*size > rest.size())
    return undecodable(DecodeError::Kind::Truncated, "the SIP body is shorter than Content-Length");
  return rest.substr(0, *size);
}

}  // namespace

const char* reasonPhrase(unsigned status) {
  const char* phrase = status >= 100 && status < 700 ? osip_message_get_reason(static_cast<int>(status)) : nullptr;
  return phrase == nullptr ? "Unknown" : phrase;
}

Message makeResponse(const Message& request, unsigned status) {
  return {.status = status,
          .vias = request.vias,
          .from = request.from,
          .to = request.to,
          .callId = request.callId,
          .cseq = request.cseq};
}

std::string_view Message::header(std::string_view name) const {
  const auto found =
      std::ranges::find_if(headers, [&](const Header& each) { return equalIgnoringCase(each.name, name); });
  return found == headers.end() ? std::string_view() : found->value;
}

void Message::setHeader(std::string_view name, std::string value) {
  std::erase_if(headers, [&](const Header& each) { return equalIgnoringCase(each.name, name); });
  if (!value.empty()) headers.push_back({std::string(name), std::move(value)});
}

Writer encode(const Message& message) {
  Writer out;
  if (message.isRequest()) {
    writeWord(out, message.method);
    out.text(" ");
    writeWord(out, message.requestUri);
    out.text(" SIP/2.0\r\n");
  } else {
    out.text("SIP/2.0 " + std::to_string(message.status) + " " + reasonPhrase(message.status) + "\r\n");
  }
  for (const Via& via : message.vias) writeVia(out, via);
  if (message.isRequest()) writeHeaderLine(out, "Max-Forwards", std::to_string(message.maxForwards));
  for (const std::string& uri : message.routes) writeParty(out, "Route", uri, "");
  for (const std::string& uri : message.recordRoutes) writeParty(out, "Record-Route", uri, "");
  writeParty(out, "From", message.from.uri, message.from.tag);
  writeParty(out, "To", message.to.uri, message.to.tag);
  writeUnlessEmpty(out, "Call-ID", message.callId);
  writeHeaderLine(out, "CSeq", std::to_string(message.cseq.number) + " " + message.cseq.method);
  writeContact(out, message);
  writeUnlessEmpty(out, "Event", message.event);
  if (message.expires) writeHeaderLine(out, "Expires", std::to_string(*message.expires));
  writeUnlessEmpty(out, "Subscription-State", message.subscriptionState);
  writeUnlessEmpty(out, "Accept", message.accept);
  for (const Header& header : message.headers) writeHeaderLine(out, header.name, header.value);
  writeUnlessEmpty(out, "Content-Type", message.contentType);
  writeHeaderLine(out, "Content-Length", std::to_string(message.body.size()));
  out.text("\r\n");
  out.text(message.body);
  return out;
}

Decoded<Message> decode(ByteView octets) {
  if (octets.size() > kMaxMessageSize)
    return undecodable(DecodeError::Kind::Invalid, "the SIP message is longer than 65,535 octets");
  prepareParser();
  std::string_view text = textOf(octets);
  text.remove_prefix(std::min(text.find_first_not_of("\r\n"), text.size()));
  if (text.empty()) return undecodable(DecodeError::Kind::Truncated, "the SIP message is empty");
  const ParserMemory memory;
  osip_message_t* parsed = nullptr;
  if (osip_message_init(&parsed) != OSIP_SUCCESS) throw std::bad_alloc();
  if (osip_message_parse(parsed, text.data(), text.size()) != OSIP_SUCCESS)
    return undecodable(DecodeError::Kind::Invalid, "the SIP message is malformed");
  if (parsed->from == nullptr || parsed->to == nullptr || parsed->call_id == nullptr || parsed->cseq == nullptr ||
      osip_list_size(&parsed->vias) <= 0) {
    return undecodable(DecodeError::Kind::MissingElement, "the SIP message lacks Via, From, To, Call-ID or CSeq");
  }
  const auto sequence = parseInteger<std::uint32_t>(copy(parsed->cseq->number));
  if (!sequence) return undecodable(DecodeError::Kind::Invalid, "the CSeq is not a number");
  const auto body = bodyOf(text, parsed->content_length);
  if (!body) return std::unexpected(body.error());

  Message message{.method = copy(parsed->sip_method),
                  .requestUri = spell(parsed->req_uri, osip_uri_to_str),
                  .status = static_cast<unsigned>(parsed->status_code),
                  .from = readParty(*parsed->from),
                  .to = readParty(*parsed->to),
                  .callId = spell(parsed->call_id, osip_call_id_to_str),
                  .cseq = {*sequence, copy(parsed->cseq->method)},
                  .body = std::string(*body),
                  .routes = readRoutes(parsed->routes),
                  .recordRoutes = readRoutes(parsed->record_routes)};
  forEach<osip_via_t>(parsed->vias, [&](const osip_via_t& via) { message.vias.push_back(readVia(via)); });
  readContact(*parsed, message);
  readOtherHeaders(text, message);
  return message;
}

}  // namespace pushlab::sip
