#include "app/serve.h"

#include <fmt/core.h>
#include <unistd.h>

#include <QCoreApplication>
#include <QTimer>
#include <csignal>

#include <poll.h>
#include <cerrno>
#include "app/session_input.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/file/session_file.h"
#include "sessions/labels/label.h"
#include "sessions/live/live_link.h"

namespace pushlab::app {
namespace {

using namespace std::chrono_literals;

volatile std::sig_atomic_t isToStop = 0;

void inform(const std::string& line) {
  if (std::fputs((line + "\n").c_str(), stderr) == EOF && errno == EPIPE) isToStop = 1;
}

/// From here on, whatever would end the process lets it write its files first.
void stopOnSignals() {
  const auto stop = [](int) { isToStop = 1; };
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, stop);
  // nohup has asked for it to be ignored.
  if (std::signal(SIGHUP, stop) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
}

bool hasLostItsReader() {
  pollfd output{.fd = STDOUT_FILENO};
  return ::poll(&output, 1, 0) > 0 && (output.revents & POLLERR) != 0;
}

Result<live::Setup> setupOf(const ServeOptions& options) {
  live::Setup setup;
  for (const std::string& text : options.listeners) {
    const auto listener = live::parseListener(text);
    if (!listener) return failure("--listen: " + listener.error());
    setup.listeners.push_back(*listener);
  }
  for (const std::string& text : options.peers) {
    const auto peer = live::parsePeer(text);
    if (!peer) return failure("--peer: " + peer.error());
    setup.peers.push_back(*peer);
  }
  if (!options.pinged) return setup;
  const auto pinged = parseIpAddress(*options.pinged);
  if (!pinged) return failure("--ping: " + pinged.error());
  setup.pinged = *pinged;
  return setup;
}

Result<LabBook> openLiveBook(const ServeOptions& options) {
  if (hasSessionEnding(options.scenario)) return failure("serve takes a scenario; 'pushlab run' replays a session");
  auto book = openBook(options);
  if (!book) return book;
  warn(book->scenario->warnings);
  if (options.duration && !options.duration->doubt.empty()) warn({"--for: " + options.duration->doubt});
  return live::withOutside(*book->scenario)
      .and_then([&](const std::optional<ScenarioSource>& source) {
        return source ? readScenario(*source, options.overrides, nodeKinds()) : book->scenario;
      })
      .transform([&](const ScenarioPtr& scenario) {
        return LabBook{scenario, options.seed};
      })
      .transform_error([](const Mistake& mistake) { return mistake.toString(); });
}

/// Tells whoever sits at the terminal of each message as it is sent.
class Commentary final : public FrameObserver {
 public:
  explicit Commentary(const NetworkPlan& plan) : plan_(plan) {}

  void frameSent(const Frame& frame) override {
    constexpr unsigned kMostEachSecond = 50;
    if (frame.caption.role != Role::Message) return;
    if (frame.sent - second_ >= 1s) {
      second_ = frame.sent;
      lines_ = 0;
    }
    if (++lines_ == kMostEachSecond + 1) inform("           ...");
    if (lines_ > kMostEachSecond) return;
    inform(fmt::format("{:9.3f}  {} > {}  {}  {}", toSeconds(frame.sent), plan_[plan_[frame.from].node].name,
                       plan_[plan_[frame.to].node].name, frame.caption.message, keyValues(frame.octets)));
  }

 private:
  const NetworkPlan& plan_;
  Time second_;
  unsigned lines_ = 0;
};

/// Lets what is under way end, and the timeline too, but does not work off a backlog of hours.
void runOn(LabSession& session, const std::function<bool()>& mayGoOn) {
  Time end = session.now();
  for (const TimelineStep& step : session.scenario().timeline) end = std::max(end, step.at + step.stimulus.spread);
  end += 10min;
  while (!session.isOver() && session.nextDue() <= end && mayGoOn()) session.step();
  if (!session.isOver()) session.cutShort();
}

Result<void> beLive(LabSession& session, const std::function<bool()>& mayGoOn, const live::Setup& setup,
                    const ServeOptions& options) {
  stopOnSignals();
  Commentary commentary(session.scenario().plan);
  if (::isatty(STDERR_FILENO) != 0) session.watch(commentary);
  auto link = live::LiveLink::open(session, setup,
                                   {.keepsHistory = options.session.has_value(),
                                    .advanced =
                                        [&] {
                                          if (!mayGoOn()) isToStop = 1;
                                        },
                                    .warned = [](const std::string& sentence) { inform("pushlab: " + sentence); },
                                    .exhausted =
                                        [](const std::string& reason) {
                                          complain("stopping, because " + reason);
                                          isToStop = 1;
                                        }});
  if (!link) return failure(link.error());
  for (const auto& [service, endpoint] : (*link)->listeners())
    inform(fmt::format("{} listens on {}", live::factsOf(service).name, live::toString(endpoint)));
  inform("ready");

  const auto began = std::chrono::steady_clock::now();
  QTimer watch;
  QObject::connect(&watch, &QTimer::timeout, [&] {
    const bool isTime = options.duration && std::chrono::steady_clock::now() - began >= options.duration->value;
    if (isToStop == 0 && !isTime && !hasLostItsReader()) return;
    watch.stop();
    QTimer::singleShot(std::chrono::ceil<std::chrono::milliseconds>((*link)->takeLeave()), &QCoreApplication::quit);
  });
  watch.start(20ms);
  QCoreApplication::exec();
  link->reset();
  std::erase(session.simulation().observers().frames, &commentary);
  runOn(session, mayGoOn);
  return {};
}

}  // namespace

ExitStatus serve(const ServeOptions& options, Graphics& graphics, char** argv) {
  const auto setup = setupOf(options);
  if (!setup) return complain(setup.error());
  auto book = openLiveBook(options);
  if (!book) return complain(book.error());
  int argc = 1;
  const QCoreApplication application(argc, argv);
  return runBook(*book, options, &graphics, [&](LabSession& session, const std::function<bool()>& mayGoOn) {
    return beLive(session, mayGoOn, *setup, options);
  });
}

}  // namespace pushlab::app
