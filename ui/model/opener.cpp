#include "ui/model/opener.h"

#include "sessions/file/session_file.h"
#include "sessions/scenario/warnings.h"
#include "ui/model/lab.h"

namespace pushlab::ui {
namespace {

using Loaded = Checked<std::pair<LabBook, Replayed>>;

bool namesSession(const RunRequest& request) { return !request.source && hasSessionEnding(request.scenario); }

Checked<LabBook> readBook(const RunRequest& request, NodeKinds kinds) {
  if (namesSession(request)) {
    return loadLabBook(request.scenario, kinds).transform_error([](const std::string& cause) {
      return Mistake{{}, cause};
    });
  }
  const auto scenario = request.source ? readScenario(*request.source, request.overrides, kinds)
                                       : loadScenario(request.scenario, request.overrides, kinds);
  return scenario.transform([&](const ScenarioPtr& read) { return LabBook{read, request.seed}; });
}

}  // namespace

NodeKinds Opener::kinds() const { return lab_.kinds; }

void Opener::unlessWorkIsLost(std::function<void()> proceed) {
  lab_.book.isModified() && confirmLoss ? confirmLoss(std::move(proceed)) : proceed();
}

void Opener::open(RunRequest request, bool startRunning) {
  // A request with a source carries the edited text with it.
  if (request.source && lab_.book.isUntouched()) return load(std::move(request), startRunning);
  unlessWorkIsLost([=, this] { load(request, startRunning); });
}

void Opener::restart() {
  if (lab_.run.isOpen()) open(lab_.book.request(), lab_.player.wantsToRun());
}

void Opener::load(RunRequest request, bool startRunning) {
  lab_.peers.close();
  const bool session = namesSession(request);
  lab_.player.setRunsNext(startRunning && !session);
  const auto build = [kinds = lab_.kinds, request](ReplayControl& control) -> Loaded {
    if (control.cancelled) return {};
    return readBook(request, kinds).transform([&](const LabBook& book) {
      return std::pair(book, replay(book.scenario, book.seed, book.branch(), {book.branch().reached}, control));
    });
  };
  lab_.replayer.start(session ? Replayer::Task::Replay : Replayer::Task::Load, build,
                      [this, request = std::move(request)](const Loaded& built) {
                        built ? adopt(built->first, built->second, request)
                              : lab_.notices.warn(built.error().toString());
                        lab_.player.resume();
                      });
  lab_.player.changed();
}

void Opener::adopt(LabBook book, const Replayed& replayed, RunRequest request) {
  const Scenario& next = *book.scenario;
  const RunRequest& last = lab_.book.request();
  const bool session = namesSession(request);
  const bool sameAgain = !session && lab_.run.isOpen() && request.scenario == last.scenario &&
                         raw(lab_.selection.subscriber()) < next.subscribers.size();
  if (!sameAgain) {
    lab_.chart.prepare(session ? book.chart : ChartSetup{.transport = lab_.chart.setup().transport});
    lab_.selection.resetSubscriber(lab_.chart.setup().subscriber.value_or(SubscriberId{}));
  }
  // An edited scenario is in no file until it is saved.
  const bool unsavedText =
      request.source && (!last.source || last.source->text != request.source->text || lab_.book.isModified());
  const std::optional<live::Setup> sockets = std::exchange(request.live, std::nullopt);
  std::string path = session ? request.scenario : "";
  if (session) request = {next.origin.name, next.overrides, book.seed, next.origin};

  lab_.capture.close();
  lab_.book.open(std::move(book), std::move(request), std::move(path));
  lab_.navigator.show(replayed);
  lab_.run.opened();
  opened();
  if (!next.warnings.empty()) lab_.notices.warn(summaryOfWarnings(next.warnings));
  lab_.navigator.checkRecord();
  if (unsavedText) lab_.book.markUnsaved();
  if (sockets) goLive(*sockets);
}

void Opener::goLive(const live::Setup& setup) {
  if (!lab_.run.isOpen() || lab_.replayer.isBusy() || lab_.peers.isLive()) return;
  const auto source = live::withOutside(lab_.run.scenario());
  if (!source) return lab_.notices.warn(source.error().toString());
  if (*source) {
    RunRequest request = lab_.book.request();
    request.source = **source;
    request.live = setup;
    return open(std::move(request), false);
  }
  if (lab_.judge.isBusy()) return lab_.player.whenFree([this, setup] { goLive(setup); });
  lab_.editor.letPeersIn(setup);
}

void Opener::openCapture(const std::string& path) {
  const auto import = CaptureImport::open(path);
  if (!import) return lab_.notices.warn(import.error());
  unlessWorkIsLost([this, path, import = *import] {
    closeRun();
    lab_.capture.open(path, import);
    lab_.selection.forget();
    lab_.chart.prepare({.transport = lab_.chart.setup().transport});
    lab_.chart.show(lab_.capture);
    opened();
    lab_.player.changed();
    lab_.capture.changed();
  });
}

void Opener::closeRun() {
  lab_.replayer.cancel();
  lab_.peers.close();
  if (lab_.run.isOpen()) beforeCapture_ = lab_.book.path().empty() ? lab_.book.request() : RunRequest{lab_.book.path()};
  lab_.player.setRunsNext(false);
  lab_.player.reset(false);
  lab_.run.close();
  lab_.book.close();
}

void Opener::closeCapture() { open(beforeCapture_.value_or(RunRequest{"nrca-dedicated"}), false); }

}  // namespace pushlab::ui
