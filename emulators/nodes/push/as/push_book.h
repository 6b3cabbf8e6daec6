#pragma once

#include <deque>

#include <optional>
#include "emulators/codecs/internet/multipart.h"
#include "emulators/codecs/wap/si.h"
#include "emulators/kernel/hash_containers.h"
#include "emulators/kernel/neighbour_hash.h"
#include "emulators/kernel/node.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/kernel/timer.h"

namespace pushlab::as {

struct CopyStates {
  enum class State : std::uint8_t { None, UnderWay, Delivered, Sent, Failed };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "Push",
      .help = "What the server has heard of one push to one recipient",
      .clause = "TR 23.974 6.4.1",
      .states = {"not made", "under way", "delivered", "sent unconfirmed", "failed"},
      .marked = {Delivered, Failed}};
  static constexpr auto kRules = rules<State>({
      {None, "told to push", UnderWay, "TR 23.974 6.4", "The server has something for the user."},
      {UnderWay, "confirmed", Delivered, "TR 23.974 6.4.1", "Word has come that the phone has the push."},
      {UnderWay, "sent with no confirmation", Sent, "TR 23.974 6.4.1",
       "The push has left, and nothing will say whether it arrives."},
      {UnderWay, "fails", Failed, "TR 23.974 6.4.1",
       "The push has been refused, has no way to the user, or has had no word for too long."},
  });
};

/// One recipient of one push.
struct Copy {
  std::uint32_t serial = 0;
  SubscriberId recipient{};

  std::uint64_t packed() const { return std::uint64_t{serial} << 32U | raw(recipient); }
  static Copy unpack(std::uint64_t packed) {
    return {static_cast<std::uint32_t>(packed >> 32U), static_cast<SubscriberId>(packed)};
  }
};

/// The pushes that a server has been told to make, and what it has heard of each.
class PushBook {
 public:
  static constexpr Setting<std::string> kText{
      {.name = "text", .help = "What the user is shown", .least = "1", .most = "16000"}};
  static constexpr Setting<std::int64_t> kSize{{.name = "size",
                                                .help = "Pad a shorter text with dots to this many octets",
                                                .fallback = "0",
                                                .least = "0",
                                                .most = "16000"}};
  static constexpr Setting<bool> kLink{{.name = "link",
                                        .help = "Include a link to a page on this server",
                                        .fallback = "off",
                                        .clause = "TR 23.974 C.3"}};
  enum class Kind { Si, Sl, Text, File };
  enum class Encoding { Text, Hex, Base64 };
  static constexpr Setting<Kind> kContent{
      {.name = "content",
       .help = "A Service Indication, a Service Loading of a page with the text, plain text, or a file",
       .fallback = "si",
       .choices = "si|sl|text|file"}};
  static constexpr Setting<std::string> kType{{.name = "type",
                                               .help = "The media type of a file",
                                               .fallback = "application/octet-stream",
                                               .least = "3",
                                               .most = "100"}};
  static constexpr Setting<Encoding> kEncoding{{.name = "encoding",
                                                .help = "How the text spells the octets of a file",
                                                .fallback = "text",
                                                .choices = "text|hex|base64"}};
  static constexpr TimerSpec kResultWait{{.title = "Result wait",
                                          .name = "result_wait",
                                          .fallback = "3d",
                                          .help = "How long to wait for word of a push before counting it as failed",
                                          .sort = TimerText::Sort::Housekeeping}};
  static constexpr std::string_view kPagesTarget = "/pages/";

  struct Push {
    std::uint32_t serial = 0;
    const Action* action = nullptr;
    /// Its text is what the user is to see, whatever the kind.
    si::ServiceIndication content;
    Selection recipients;
    /// By PushResult.
    std::array<std::uint32_t, 3> results{};
    /// Runs until every recipient has a result.
    EventHandle wait;
    Time deadline;
    Kind kind = Kind::Si;
    /// Nothing for any other kind, or if its octets are misspelt.
    std::optional<multipart::Part> file;
  };

  explicit PushBook(Node& node);

  const Push& open(const Stimulus& stimulus);
  /// The content, as an access protocol carries it. If there is none, the push has failed.
  std::optional<multipart::Part> entityOf(const Push& push);
  /// The link to the page that repeats a push's text.
  std::string pageOf(std::uint32_t serial) const;
  /// Also the serial of the latest.
  std::uint32_t size() const { return static_cast<std::uint32_t>(pushes_.size()); }
  /// Null for a serial that was never given out.
  const Push* find(std::uint32_t serial) const;
  /// Returns false, and does nothing, if the copy already has its result.
  bool conclude(Copy copy, PushResult result);

 private:
  struct Stored {
    std::deque<Push> pushes;
    absl::flat_hash_set<std::uint64_t, NeighbourHash> unconcluded;
  };

  void giveUp(std::uint64_t serial);

  Node& node_;
  Machine<CopyStates> machine_{node_};
  Timer resultWait_;
  std::deque<Push>& pushes_ = node_.stored<Stored>().pushes;
  absl::flat_hash_set<std::uint64_t, NeighbourHash>& unconcluded_ = node_.stored<Stored>().unconcluded;
};

}  // namespace pushlab::as
