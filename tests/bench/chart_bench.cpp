#include <benchmark/benchmark.h>

#include <QApplication>
#include <random>

#include <QElapsedTimer>
#include "emulators/nodes/catalogue.h"
#include "ui/chart/chart_view.h"
#include "ui/main_window.h"
#include "ui/support/theme.h"

namespace pushlab::ui {
namespace {

constexpr std::size_t kMessages = 1'000'000;

/// The whole console, paused in a campaign with a million messages in its chart.
struct CrowdedConsole {
  CrowdedConsole() {
    window.resize(1600, 900);
    window.show();
    lab.player.setSpeed(Player::kFlatOut);
    lab.opener.open({"campaign-nrca", {"subscribers=1200000", "recipients=300000"}});
    while (lab.chart.shownMessages() < kMessages) QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    lab.player.pause();
    QApplication::processEvents();
  }

  void selectAny() {
    lab.selection.select(lab.chart.rows()[lab.chart.rows().rowOfMessage(random() % kMessages)].frame);
  }

  MainWindow window{nodeKinds()};
  Lab& lab = window.lab();
  QWidget* chart = nullptr;
  std::mt19937 random;
};

/// It is never destroyed, and nor is the crowded console: the order of static destructors would not suit Qt.
void startApplication() {
  if (qApp != nullptr) return;
  qputenv("QT_QPA_PLATFORM", "offscreen");
  static int count = 1;
  static std::string name = "pushlab_bench";
  static char* arguments = name.data();
  // The offscreen platform remarks on each thing that a window manager would do.
  qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString&) {});
  new QApplication(count, &arguments);
  applyTheme(false);
}

CrowdedConsole& console() {
  static CrowdedConsole* const crowded = [] {
    startApplication();
    auto* made = new CrowdedConsole;
    for (auto* area : made->window.findChildren<QAbstractScrollArea*>()) {
      if (dynamic_cast<ChartView*>(area) != nullptr) made->chart = area->viewport();
    }
    return made;
  }();
  return *crowded;
}

/// From the end of each bundled scenario, where the replay is longest, until every panel has been drawn. It reports the
/// slowest scenario's mean.
void stepBack(benchmark::State& state) {
  constexpr int kRounds = 10;
  startApplication();
  MainWindow window(nodeKinds());
  window.resize(1600, 900);
  window.show();
  Lab& lab = window.lab();
  lab.player.setSpeed(Player::kFlatOut);
  const auto awaitEndOf = [&](Player::Activity activity) {
    while (lab.player.activity() == activity) QApplication::processEvents(QEventLoop::WaitForMoreEvents);
  };
  for ([[maybe_unused]] auto round : state) {
    double slowest = 0;
    for (const LibraryItem& item : bundledScenarios()) {
      lab.opener.open({item.name});
      awaitEndOf(Player::Activity::Loading);
      awaitEndOf(Player::Activity::Running);
      QElapsedTimer clock;
      clock.start();
      for (int i = 0; i < kRounds; ++i) {
        lab.navigator.stepBack();
        awaitEndOf(Player::Activity::Loading);
        QApplication::processEvents();
        window.repaint();
      }
      const double seconds = static_cast<double>(clock.nsecsElapsed()) / 1e9 / kRounds;
      if (seconds > slowest) state.SetLabel(item.name);
      slowest = std::max(slowest, seconds);
    }
    state.SetIterationTime(slowest);
  }
}
BENCHMARK(stepBack)->Unit(benchmark::kMillisecond)->UseManualTime()->Iterations(3);

void chartRepaint(benchmark::State& state) {
  QWidget* chart = console().chart;
  for ([[maybe_unused]] auto round : state) chart->repaint();
}
BENCHMARK(chartRepaint)->Unit(benchmark::kMillisecond);

/// Selects any message, scrolls to it, and draws every panel that changes.
void chartJump(benchmark::State& state) {
  CrowdedConsole& crowded = console();
  for ([[maybe_unused]] auto round : state) {
    crowded.selectAny();
    QApplication::processEvents();
  }
}
BENCHMARK(chartJump)->Unit(benchmark::kMillisecond);

/// Until the chart has every row of one subscriber. The window goes on answering between slices of the work.
void chartFollow(benchmark::State& state) {
  CrowdedConsole& crowded = console();
  const auto toggle = [&] {
    crowded.lab.selection.toggleOnlySubscriber();
    do {
      QApplication::processEvents();
    } while (crowded.lab.chart.isRebuilding());
  };
  for ([[maybe_unused]] auto round : state) {
    state.PauseTiming();
    do {
      crowded.selectAny();
    } while (!crowded.lab.selection.subscriberOfFrame());
    QApplication::processEvents();
    state.ResumeTiming();
    toggle();
    state.PauseTiming();
    toggle();
    state.ResumeTiming();
  }
}
BENCHMARK(chartFollow)->Unit(benchmark::kMillisecond)->Iterations(10);

}  // namespace
}  // namespace pushlab::ui
