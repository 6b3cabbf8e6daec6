#include <QApplication>
#include <QPalette>

#include "emulators/nodes/catalogue.h"
#include "ui/main_window.h"
#include "ui/support/theme.h"

/// Started by `pushlab`, which has checked the arguments: SCENARIO SEED [KEY=VALUE]...
int main(int argc, char** argv) {
  using namespace pushlab;
  const std::vector<std::string> words(argv + 1, argv + argc);
  const auto seed = words.size() < 2 ? std::nullopt : parseInteger<std::uint64_t>(words[1]);
  if (!seed) {
    std::fputs("pushlab-console is started by pushlab; see pushlab --help\n", stderr);
    return 2;
  }

  int ownArguments = 1;
  const QApplication application(ownArguments, argv);
  QApplication::setApplicationName("pushlab");
  ui::applyTheme(QApplication::palette().window().color().lightnessF() < 0.5F);
  ui::MainWindow window(nodeKinds());
  window.lab().open({words[0], {words.begin() + 2, words.end()}, *seed});
  window.show();
  return QApplication::exec();
}
