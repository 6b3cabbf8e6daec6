#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emulators/kernel/frame.h"

/// Every message that a Caption can name.
namespace pushlab::messages {

/// What a real peer has sent that does not decode.
inline constexpr const char* kUnreadable = "Unreadable data";

/// Several protocols may have a message of one name.
struct Key {
  std::string_view name;
  Protocol protocol = Protocol::Ip;

  bool operator==(const Key&) const = default;
};

enum class Purpose : std::uint8_t {
  /// Some other message answers it.
  Request,
  Answer,
  /// It neither answers nor is answered.
  Notice,
  /// It, or its request, only shows that the peer is alive.
  Heartbeat,
  /// A handshake or acknowledgement of a transport, or a carrier of some other message.
  Transport,
};
const char* toString(Purpose purpose);

/// When a message says no.
struct Refusal {
  enum class When : std::uint8_t { Never, Always, IfMatched };

  When when = When::Never;
  /// A display filter, for IfMatched.
  std::string filter;
};

/// Filters have the field names of Wireshark 4.0.
struct Entry : Key {
  Purpose purpose = Purpose::Notice;
  /// A display filter that matches the frame in which the message is whole. Where the name rests on more than the
  /// octets show, it matches the like messages too.
  std::string filter;
  Refusal refusal;
  /// What it answers. An answer may be answered in turn, as Attach Accept is.
  std::vector<Key> requests;

  bool isAnswer() const { return !requests.empty(); }
  /// A display filter for this message when it refuses, or nothing if it never does.
  std::optional<std::string> refusalFilter() const;
};

/// By protocol family, with each request before its answers.
std::span<const Entry> all();

/// Null if there is none. A GTPv1 message that is sent on another of GTP's three ports is found too.
const Entry* find(Key key);
inline const Entry* find(const Caption& caption) { return find(Key{caption.message, caption.protocol}); }

/// For a name that a user has typed, in any case. Nothing if some message has it, and otherwise a complaint such as
/// "unknown message 'Pageing'; did you mean 'Paging'?".
std::optional<std::string> doubtAbout(std::string_view name);

}  // namespace pushlab::messages
