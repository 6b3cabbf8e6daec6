
#include <utility>

#include "emulators/base/text.h"
#include "emulators/codecs/internet/header_lines.h"
#include "emulators/codecs/internet/http.h"
#include "emulators/codecs/internet/http_library.h"

namespace pushlab::http {

struct Parser::State {
  explicit State(std::size_t sizeLimit) : limit(sizeLimit) {
    library::start(parser, callbacks());
    parser.data = this;
  }

  static State& of(library::Parser* parser) { return *static_cast<State*>(parser->data); }

  // The callbacks return zero to go on.

  int refuseAsTooLarge() {
    error = DecodeError{DecodeError::Kind::Invalid, kTooLarge.data()};
    return -1;
  }

  int append(std::string& field, const char* at, std::size_t length) {
    size += length;
    if (size > limit) return refuseAsTooLarge();
    field.append(at, length);
    return 0;
  }

  int onName(const char* at, std::size_t length) {
    if (!std::exchange(inName, true)) current.headers.emplace_back();
    return append(current.headers.back().name, at, length);
  }

  int onValue(const char* at, std::size_t length) {
    inName = false;
    return current.headers.empty() ? -1 : append(current.headers.back().value, at, length);
  }

  int onHeadersComplete() {
    // An offer to change protocol may be ignored (RFC 9110 7.8).
    parser.upgrade = 0;
    return library::statedLength(parser) > limit - size ? refuseAsTooLarge() : 0;
  }

  int onComplete() {
    std::erase_if(current.headers, isFraming);
    for (Header& header : current.headers) header.value.resize(header.value.find_last_not_of(" \t") + 1);
    if (parser.type == HTTP_REQUEST) {
      current.method = library::methodOf(parser);
      complete.emplace_back(std::move(current));
    } else {
      complete.emplace_back(Response{parser.status_code, std::move(current.headers), std::move(current.body)});
    }
    current = {.target = ""};
    size = 0;
    inName = false;
    return 0;
  }

  static const library::Callbacks& callbacks() {
    static constexpr library::Callbacks kCallbacks{
        .on_url = [](library::Parser* p, const char* at,
                     std::size_t n) { return of(p).append(of(p).current.target, at, n); },
        .on_header_field = [](library::Parser* p, const char* at, std::size_t n) { return of(p).onName(at, n); },
        .on_header_value = [](library::Parser* p, const char* at, std::size_t n) { return of(p).onValue(at, n); },
        .on_headers_complete = [](library::Parser* p) { return of(p).onHeadersComplete(); },
        .on_body = [](library::Parser* p, const char* at,
                      std::size_t n) { return of(p).append(of(p).current.body, at, n); },
        .on_message_complete = [](library::Parser* p) { return of(p).onComplete(); },
    };
    return kCallbacks;
  }

  /// No octets mean the end of the stream.
  Decoded<std::vector<Message>> run(std::string_view text) {
    if (const auto code = error ? HPE_OK : library::run(parser, callbacks(), text); code != HPE_OK && !error) {
      error = DecodeError{code == HPE_INVALID_EOF_STATE ? DecodeError::Kind::Truncated : DecodeError::Kind::Invalid,
                          library::describe(parser)};
    }
    if (error && complete.empty()) return std::unexpected(*error);
    return std::exchange(complete, {});
  }

  library::Parser parser{};
  std::size_t limit;
  std::size_t size = 0;
  /// Gathers a response too.
  Request current{.target = ""};
  bool inName = false;
  std::vector<Message> complete;
  std::optional<DecodeError> error;
};

Parser::Parser(std::size_t limit) : state_(std::make_unique<State>(limit)) {}
Parser::Parser(Parser&&) noexcept = default;
Parser& Parser::operator=(Parser&&) noexcept = default;
Parser::~Parser() = default;

Decoded<std::vector<Message>> Parser::feed(ByteView octets) {
  if (octets.empty() && !state_->error) return std::vector<Message>{};
  return state_->run(textOf(octets));
}

Decoded<std::vector<Message>> Parser::finish() { return state_->run({}); }

std::optional<DecodeError> Parser::error() const { return state_->error; }

Decoded<Message> decode(ByteView octets) {
  Parser parser(octets.size());
  auto messages = parser.feed(octets);
  if (messages && messages->empty()) messages = parser.finish();
  if (!messages) return std::unexpected(messages.error());
  if (messages->empty()) return undecodable(DecodeError::Kind::Truncated, "there is no whole HTTP message");
  return std::move(messages->front());
}

}  // namespace pushlab::http
