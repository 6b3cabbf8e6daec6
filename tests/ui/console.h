#pragma once

#include <gmock/gmock.h>

#include <QAbstractButton>
#include <QApplication>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QTest>
#include <QTreeWidget>
#include <iostream>

#include "emulators/nodes/catalogue.h"
#include "tests/sessions/scratch.h"
#include "ui/chart/chart_view.h"
#include "ui/main_window.h"

namespace pushlab::ui {

inline void startApplication() {
  if (qApp != nullptr) return;
  qputenv("QT_QPA_PLATFORM", "offscreen");
  static int count = 1;
  static std::string name = "ui_test";
  static char* arguments = name.data();
  qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString& message) {
    if (!message.startsWith("This plugin does not support")) std::cerr << message.toStdString() << '\n';
  });
  // It is never destroyed: the order of static destructors would not suit Qt.
  new QApplication(count, &arguments);
  applyTheme(false);
}

/// Finds controls by the names that a screen reader speaks, and works them with mouse and key events.
class Console : public testing::Test {
 protected:
  void SetUp() override {
    startApplication();
    window_ = std::make_unique<MainWindow>(nodeKinds());
    window_->resize(1366, 768);
    window_->show();
    ASSERT_TRUE(QTest::qWaitForWindowActive(window_.get()));
  }

  Lab& lab() { return window_->lab(); }

  template <typename Widget = QWidget>
  Widget* findOrNull(const QString& name) {
    for (QWidget* widget : window_->findChildren<QWidget*>()) {
      auto* wanted = dynamic_cast<Widget*>(widget);
      if (wanted != nullptr && widget->accessibleName() == name && widget->isVisible()) return wanted;
    }
    return nullptr;
  }

  template <typename Widget = QWidget>
  Widget* find(const QString& name) {
    if (!eventually([&] { return findOrNull<Widget>(name) != nullptr; })) throw std::runtime_error(name.toStdString());
    return findOrNull<Widget>(name);
  }

  static bool eventually(const std::function<bool()>& condition) { return QTest::qWaitFor(condition, 30'000); }

  void open(RunRequest request) {
    lab().open(std::move(request), false);
    awaitSession();
  }
  void awaitSession() {
    ASSERT_TRUE(eventually([&] { return lab().activity() != Lab::Activity::Loading; }));
  }
  void awaitRest() {
    ASSERT_TRUE(eventually([&] { return lab().activity() == Lab::Activity::AtRest; }));
  }
  void runToRest() {
    QTest::keyClick(find("Speed"), Qt::Key_End);
    click("Run or pause");
    awaitRest();
  }

  void click(const QString& name) { QTest::mouseClick(find<QAbstractButton>(name), Qt::LeftButton); }
  void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
    QTest::keyClick(window_->focusWidget(), key, modifiers);
  }
  void type(QWidget* field, const QString& text) {
    field->setFocus();
    QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(field, Qt::Key_Delete);
    QTest::keyClicks(field, text);
  }
  static void clickItem(QListWidget* list, int row) {
    list->scrollToItem(list->item(row));
    QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, list->visualItemRect(list->item(row)).center());
  }

  void clickMessage(std::string_view name) {
    auto* chart = find<ChartView>("Sequence chart");
    QTest::keyClick(chart, Qt::Key_Home);
    for (std::size_t i = 0; i < lab().shownMessages(); ++i) {
      const std::size_t row = lab().rows().rowOfMessage(i);
      if (lab().trace().frame(lab().rows()[row].frame).caption.message == name) {
        // One step further brings the row into view without selecting it.
        QTest::keyClick(chart, Qt::Key_Down);
        return QTest::mouseClick(chart->viewport(), Qt::LeftButton, {}, chart->rowRect(row).center());
      }
      QTest::keyClick(chart, Qt::Key_Down);
    }
    FAIL() << "no " << name;
  }

  void chooseFile(const std::string& path) {
    const auto dialogs = window_->findChildren<QFileDialog*>();
    const auto shown = std::ranges::find_if(dialogs, &QWidget::isVisible);
    ASSERT_NE(shown, dialogs.end());
    QFileDialog* dialog = *shown;
    QWidget* owner = dialog->parentWidget();
    auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
    name->setText(QString::fromStdString(path));
    QTest::keyClick(name, Qt::Key_Return);
    owner->activateWindow();
  }

  QTreeWidgetItem* awaitField(const QString& text) {
    const auto matches = [&] {
      return find<QTreeWidget>("Field tree")->findItems(text, Qt::MatchContains | Qt::MatchRecursive);
    };
    if (!eventually([&] { return !matches().empty(); })) throw std::runtime_error(text.toStdString());
    return matches().front();
  }

  std::string label(const QString& name) { return find<QLabel>(name)->text().toStdString(); }
  bool phoneShows(const QString& text) {
    return eventually([&] { return find("Phone screen")->accessibleDescription().contains(text); });
  }

  test::Scratch scratch_;
  std::unique_ptr<MainWindow> window_;
};

}  // namespace pushlab::ui
