#pragma once

#include "emulators/codecs/ss7/map.h"
#include "emulators/codecs/ss7/tcap.h"
#include "emulators/transport/retries.h"
#include "emulators/transport/sccp_service.h"

namespace pushlab {

/// MAP operations over TCAP. Each has a dialogue of its own, within which the responder may invoke one in return.
class MapService {
 public:
  static constexpr TimerSpec kTimer{{.title = "MAP timer m",
                                     .name = "map_timer",
                                     .fallback = "30s",
                                     .help = "How long TCAP waits for the outcome of an operation",
                                     .clause = "TS 29.002 17.1.2"}};
  static constexpr TimerSpec kLongTimer{{.title = "MAP timer ml",
                                         .name = "map_long_timer",
                                         .fallback = "2min",
                                         .help = "The same for MT Forward SM, which has to wait for the phone",
                                         .clause = "TS 29.002 17.1.2"}};
  static SettingList settings() { return {&kTimer, &kLongTimer, &SctpStack::kRto, &Retries::kPause}; }

  /// A time-out, an abort and a reject all come as SystemFailure.
  template <typename Argument>
  using Outcome = std::expected<typename Argument::Result, map::Error>;

  /// An operation that has been invoked on this node. Keep it to answer later.
  struct Invocation {
    sccp::Address peer;
    std::uint32_t peerTransaction = 0;
    std::uint8_t invokeId = 0;
    std::uint8_t operation = 0;
    /// Still to be accepted, by the first message back.
    std::optional<tcap::ApplicationContext> context;
    /// If it came within a dialogue that this node began: that transaction, and the subject given to invoke().
    std::optional<std::uint32_t> within;
    Imsi subject;
  };

  MapService(IpStack& ip, sccp::Subsystem subsystem);

  SccpService& sccp() { return sccp_; }

  /// `handle(invocation, argument)` must respond() or refuse(), now or later.
  template <typename Argument, typename Handle>
  void serve(Handle handle) {
    handlers_.emplace_back(Argument::kOperation,
                           [this, handle = std::move(handle)](const Invocation& invocation, ByteView parameter) {
                             const auto argument = map::decode<Argument>(parameter);
                             if (!argument) return reject(invocation, tcap::Problem::MistypedArgument);
                             handle(invocation, *argument);
                           });
  }

  template <typename Result>
  void respond(const Invocation& invocation, const Result& result, const char* reason) {
    answer(invocation, tcap::ReturnResult{invocation.invokeId, invocation.operation, map::encode(result)},
           {Result::kName, reason, Protocol::Map});
  }
  void refuse(const Invocation& invocation, const map::Error& error, const char* reason);

  /// `done` gets the Outcome.
  template <typename Argument, typename Done>
  void invoke(const sccp::Address& peer, const Argument& argument, const char* reason, Done done, Imsi subject = {}) {
    begin(peer, await(Argument::kOperation, completion<Argument>(std::move(done)), subject), argument, reason);
  }

  /// For an operation whose outcome would change nothing.
  template <typename Argument>
  void inform(const sccp::Address& peer, const Argument& argument, const char* reason) {
    invoke(peer, argument, reason, [](const Outcome<Argument>&) {});
  }

  /// For news that the peer must have in the end. `settled` is called once it has, or the tries have run out.
  template <typename Argument>
  void insist(const sccp::Address& peer, const Argument& argument, const char* reason,
              const std::function<void()>& settled = {}, unsigned tries = 1) {
    invoke(peer, argument, reason, [=, this](const Outcome<Argument>& outcome) {
      const bool isUnheard = !outcome && outcome.error().code == map::ErrorCode::SystemFailure;
      if (isUnheard && retries_.later(tries, [=, this] { insist(peer, argument, reason, settled, tries + 1); })) return;
      if (settled) settled();
    });
  }
  /// For an operation that has no outcome. Both sides end the dialogue without a word.
  template <typename Argument>
  void announce(const sccp::Address& peer, const Argument& argument, const char* reason) {
    begin(peer, ++lastTransaction_, argument, reason);
  }
  /// Invokes an operation in return, before answering `outer`. `done` gets the Outcome, and `outer` as it then stands.
  template <typename Argument, typename Done>
  void invokeWithin(const Invocation& outer, const Argument& argument, const char* reason, Done done) {
    Invocation accepted = outer;
    accepted.context.reset();
    const auto resume = [done, accepted](const Outcome<Argument>& outcome) { done(accepted, outcome); };
    Invocation continued = outer;
    continued.within = await(Argument::kOperation, completion<Argument>(resume), {});
    answer(
        continued,
        tcap::Invoke{static_cast<std::uint8_t>(outer.invokeId + 1), raw(Argument::kOperation), map::encode(argument)},
        {Argument::kName, reason, Protocol::Map});
  }

 private:
  using RawOutcome = std::expected<ByteView, map::Error>;
  using Completion = std::function<void(const RawOutcome&)>;

  struct Transaction {
    Completion complete;
    Imsi subject;
    EventHandle timer;
  };

  template <typename Argument, typename Done>
  static Completion completion(Done done) {
    return [done = std::move(done)](const RawOutcome& outcome) {
      if (!outcome) return done(Outcome<Argument>(std::unexpect, outcome.error()));
      const auto result = map::decode<typename Argument::Result>(*outcome);
      done(result ? Outcome<Argument>(*result) : Outcome<Argument>(std::unexpect, map::Error{}));
    };
  }

  template <typename Argument>
  void begin(const sccp::Address& peer, std::uint32_t transaction, const Argument& argument, const char* reason) {
    sccp_.send(peer,
               tcap::encode({.type = tcap::Type::Begin,
                             .originatingId = transaction,
                             .dialogue = tcap::Dialogue{tcap::DialogueKind::Request, Argument::kContext},
                             .component = tcap::Invoke{1, raw(Argument::kOperation), map::encode(argument)}}),
               {Argument::kName, reason, Protocol::Map});
  }

  std::uint32_t await(map::Operation operation, Completion complete, Imsi subject);
  void complete(std::uint32_t transaction, const RawOutcome& outcome);
  void expire(std::uint64_t transaction);
  void answer(const Invocation& invocation, const tcap::Component& component, const Caption& caption);
  void reject(const Invocation& invocation, tcap::Problem problem);
  void receive(const sccp::Address& sender, ByteView octets);
  void dispatch(Invocation invocation, const tcap::Invoke& invoke);

  Node& node_;
  SccpService sccp_;
  Timer timer_;
  Timer longTimer_;
  Retries retries_{node_};
  std::vector<std::pair<map::Operation, std::function<void(const Invocation&, ByteView)>>> handlers_;
  Table<std::uint32_t, Transaction> transactions_;
  std::uint32_t lastTransaction_;
};

}  // namespace pushlab
