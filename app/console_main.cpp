#include <QApplication>
#include <QPalette>

#include "app/graphics.h"
#include "emulators/nodes/catalogue.h"
#include "ui/compare/comparison_scene.h"
#include "ui/main_window.h"
#include "ui/support/theme.h"

namespace pushlab::app {
namespace {

/// Without a desktop, Qt warns of much that a chart does not need.
void reportOnlyFailures(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
  if (type == QtCriticalMsg || type == QtFatalMsg) complain(message.toStdString());
}

class QtGraphics final : public Graphics {
 public:
  explicit QtGraphics(char** argv) : argv_(argv) {}

  ExitStatus openConsole(const ScenarioOptions& options) override {
    const QApplication application(argc_, argv_);
    QApplication::setApplicationName("pushlab");
    ui::applyTheme(QApplication::palette().window().color().lightnessF() < 0.5F);
    ui::MainWindow window(nodeKinds());
    window.lab().open({options.scenario, options.overrides, options.seed});
    window.show();
    QApplication::exec();
    return ExitStatus::Success;
  }

  std::string draw(const std::vector<Measurement>& comparison, ChartFormat format) override {
    // A desktop's theme would look for its display.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    qInstallMessageHandler(reportOnlyFailures);
    QApplication::setDesktopSettingsAware(false);
    const QApplication application(argc_, argv_);
    ui::applyTheme(false);
    return ui::drawComparison(comparison, format);
  }

 private:
  /// Qt is shown only the program's name, since it would take some arguments for its own.
  int argc_ = 1;
  char** argv_;
};

}  // namespace
}  // namespace pushlab::app

int main(int argc, char** argv) {
  pushlab::app::QtGraphics graphics(argv);
  return pushlab::app::runCommandLine(argc, argv, &graphics);
}
