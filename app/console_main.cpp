#include <QApplication>
#include <QPalette>

#include <QFontDatabase>
#include <QStandardPaths>
#include <filesystem>
#include "app/chart.h"
#include "app/graphics.h"
#include "app/progress.h"
#include "app/serve.h"
#include "dissectors/dissector.h"
#include "emulators/nodes/catalogue.h"
#include "ui/compare/comparison_scene.h"
#include "ui/export/chart_picture.h"
#include "ui/export/handout.h"
#include "ui/export/slides.h"
#include "ui/export/web_page.h"
#include "ui/machines/machine_picture.h"
#include "ui/main_window.h"
#include "ui/model/capture/capture_import.h"
#include "ui/model/chart/decoder.h"
#include "ui/support/application.h"
#include "ui/support/theme.h"

namespace pushlab::app {
namespace {

/// Without a desktop, Qt warns of much that a chart does not need.
void reportOnlyFailures(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
  if (type == QtCriticalMsg || type == QtFatalMsg) complain(message.toStdString());
}

/// As Wireshark does, it reads all the frames once before it filters any.
Result<std::vector<bool>> matchAll(Dissector& dissector, const DisplayFilter& filter, const Trace& trace) {
  const auto rawFrame = [&](std::uint32_t number) {
    const Frame frame = trace.frame(FrameId{number});
    return RawFrame{frame.octets, frame.sent};
  };
  Progress progress;
  std::vector<bool> matches;
  while (matches.size() < trace.frameCount()) {
    if (Progress::cancelled()) return failure("cancelled");
    if (dissector.noted() < trace.frameCount()) {
      ui::note(dissector, trace.frame(FrameId{dissector.noted() + 1}));
    } else {
      const auto number = static_cast<std::uint32_t>(matches.size() + 1);
      matches.push_back(dissector.matches(filter, number, rawFrame(number)));
    }
    progress.show(static_cast<double>(dissector.noted() + matches.size()) / 2 / trace.frameCount());
  }
  return matches;
}

/// Starts Qt with the relocatable archive's fonts, if this program is in one.
template <typename Application>
void start(std::optional<Application>& application, int& argc, char** argv) {
  constexpr const char* kVariable = "FONTCONFIG_FILE";
  std::error_code ignored;
  const auto file =
      std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path() / "../share/pushlab/fonts.conf";
  const bool bundled = std::filesystem::exists(file, ignored) && !qEnvironmentVariableIsSet(kVariable);
  if (bundled) qputenv(kVariable, file.c_str());
  application.emplace(argc, argv);
  if (!bundled) return;
  // Once the fonts have been read, the variable can go, so that Wireshark does not inherit it.
  QFontDatabase::families();
  qunsetenv(kVariable);
}

class QtGraphics final : public Graphics {
 public:
  explicit QtGraphics(char** argv) : argv_(argv) {}

  ExitStatus openConsole(const ScenarioOptions& options) override {
    std::optional<ui::Application> application;
    start(application, argc_, argv_);
    QApplication::setApplicationName("pushlab");
    ui::applyTheme(QApplication::palette().window().color().lightnessF() < 0.5F);
    ui::MainWindow window(nodeKinds(), QStandardPaths::writableLocation(QStandardPaths::AppConfigLocation));
    if (isCapture(options.scenario)) {
      window.lab().opener.openCapture(options.scenario);
    } else {
      window.begin({options.scenario, options.overrides, options.seed});
    }
    window.show();
    QApplication::exec();
    return ExitStatus::Success;
  }

  ExitStatus serve(const ServeOptions& options) override { return app::serve(options, *this, argv_); }

  ExitStatus chart(const ChartOptions& options) override { return app::chart(options, *this); }

  bool isCapture(const std::string& path) override { return ui::isCapture(path); }

  Result<void> checkCapture(const std::string& path) override {
    return ui::CaptureImport::open(path).transform([](const auto& /*import*/) {});
  }

  Result<void> checkChart(const ChartRows& rows, const ExportFormat& format) override {
    return format.picture ? ui::ChartPicture::fits(rows, *format.picture) : ui::fitsWebPage(rows);
  }

  Result<void> checkHandout(const ChartRows& rows) override { return ui::ChartPicture::fits(rows, ChartFormat::Pdf); }

  Result<void> checkSlides(const ChartRows& rows) override { return ui::fitsSlides(rows); }

  std::string draw(const std::vector<Measurement>& comparison, ChartFormat format) override {
    startOffScreen();
    return ui::drawComparison(comparison, format);
  }

  Result<std::string> drawChart(const ExportInput& input, const ExportFormat& format) override {
    if (format.isWebPage) {
      Dissector dissector(ui::addressNamesOf(input.scenario->plan));
      return webPageOf(input, {.trace = input.trace}, dissector);
    }
    startOffScreen();
    return ui::exportChart(input, format);
  }

  Result<std::string> drawHandout(const ExportInput& input) override {
    startOffScreen();
    return ui::exportHandout(input);
  }

  Result<std::string> drawWorksheet(const ExportInput& input) override {
    startOffScreen();
    return ui::exportWorksheet(input);
  }

  Result<std::string> drawSlides(const ExportInput& input, SlideFormat format) override {
    startOffScreen();
    return ui::exportSlides(input, format);
  }

  Result<std::string> drawMachines(const std::vector<ListedMachine>& machines, ChartFormat format) override {
    startOffScreen();
    return ui::drawMachines(machines, format);
  }

  Result<void> checkFilter(const std::string& filter) override {
    return DisplayFilter::compile(filter).transform([](const DisplayFilter& /*compiled*/) {});
  }

  Matcher matcher(const Trace& trace) override {
    return [&trace, dissector = std::make_shared<Dissector>()](const std::string& text) {
      return DisplayFilter::compile(text).and_then(
          [&](const DisplayFilter& filter) { return matchAll(*dissector, filter, trace); });
    };
  }

 private:
  void startOffScreen() {
    if (offScreen_) return;
    // A desktop's theme would look for its display.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    qInstallMessageHandler(reportOnlyFailures);
    QApplication::setDesktopSettingsAware(false);
    start(offScreen_, argc_, argv_);
    ui::applyTheme(false);
  }

  /// Qt is shown only the program's name, since it would take some arguments for its own.
  int argc_ = 1;
  char** argv_;
  std::optional<QApplication> offScreen_;
};

}  // namespace
}  // namespace pushlab::app

int main(int argc, char** argv) {
  pushlab::app::QtGraphics graphics(argv);
  return pushlab::app::runCommandLine(argc, argv, &graphics);
}
