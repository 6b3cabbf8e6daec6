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

#include <QMenu>
#include "emulators/nodes/catalogue.h"
#include "tests/sessions/scratch.h"
#include "ui/chart/chart_view.h"
#include "ui/main_window.h"
#include "ui/support/theme.h"

namespace pushlab::ui {

inline void startApplication() {
  if (qApp != nullptr) return;
  qputenv("QT_QPA_PLATFORM", "offscreen");
  static int count = 1;
  static std::string name = "ui_test";
  static char* arguments = name.data();
  qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString& message) {
    if (message.contains("stylesheet")) ADD_FAILURE() << message.toStdString();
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
    openWindow();
  }

  /// Replaces the window, as a new start of the program would.
  void openWindow() {
    window_.reset();
    window_ = std::make_unique<MainWindow>(nodeKinds(), QString::fromStdString(memory_.path()));
    window_->resize(1366, 768);
    window_->show();
    ASSERT_TRUE(QTest::qWaitForWindowActive(window_.get()));
  }

  Lab& lab() { return window_->lab(); }
  QWidget* front() { return front_ != nullptr ? front_ : window_.get(); }

  template <typename Widget = QWidget>
  Widget* findOrNull(const QString& name) {
    for (QWidget* widget : front()->findChildren<QWidget*>()) {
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
    lab().opener.open(std::move(request), false);
    awaitSession();
  }
  void awaitSession() {
    ASSERT_TRUE(eventually([&] { return lab().player.activity() != Player::Activity::Loading; }));
  }
  void awaitRest() {
    ASSERT_TRUE(eventually([&] { return lab().player.activity() == Player::Activity::AtRest; }));
  }
  void runToRest() {
    QTest::keyClick(find("Speed"), Qt::Key_End);
    click("Run or pause");
    awaitRest();
  }

  void click(const QString& name) { QTest::mouseClick(find<QAbstractButton>(name), Qt::LeftButton); }
  void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
    front()->activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(front()));
    QTest::keyClick(front()->focusWidget(), key, modifiers);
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
    for (std::size_t i = 0; i < lab().chart.knownMessages(); ++i) {
      const std::size_t row = lab().chart.rows().rowOfMessage(i);
      if (lab().chart.trace().frame(lab().chart.rows()[row].frame).caption.message == name) {
        // One step further brings the row into view without selecting it.
        QTest::keyClick(chart, Qt::Key_Down);
        return QTest::mouseClick(chart->viewport(), Qt::LeftButton, {}, chart->rowRect(row).center());
      }
      QTest::keyClick(chart, Qt::Key_Down);
    }
    FAIL() << "no " << name;
  }

  void chooseFile(const std::string& path) {
    QFileDialog* dialog = nullptr;
    ASSERT_TRUE(eventually([&] {
      for (QFileDialog* made : front()->findChildren<QFileDialog*>()) dialog = made->isVisible() ? made : dialog;
      return dialog != nullptr;
    }));
    QWidget* owner = dialog->parentWidget();
    auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
    name->setText(QString::fromStdString(path));
    QTest::keyClick(name, Qt::Key_Return);
    owner->activateWindow();
  }

  /// Takes the entry of an open menu that starts so.
  void choose(const QString& menuName, const QString& entry) {
    auto* menu = find<QMenu>(menuName);
    const auto actions = menu->actions();
    const auto found =
        std::ranges::find_if(actions, [&](const QAction* action) { return action->text().startsWith(entry); });
    ASSERT_NE(found, actions.end()) << entry.toStdString();
    menu->setActiveAction(*found);
    QTest::keyClick(menu, Qt::Key_Return);
  }

  void stepTo(const std::string& message) {
    while (lab().chart.shownMessages() == 0 || label("Message name") != message) {
      const Moment before = lab().run.session().moment();
      const std::size_t shown = lab().chart.shownMessages();
      press(Qt::Key_Right);
      ASSERT_TRUE(
          eventually([&] { return lab().chart.shownMessages() > shown || lab().run.session().moment() != before; }));
      ASSERT_NE(lab().player.activity(), Player::Activity::AtRest) << message;
    }
  }

  /// What Export capture writes now.
  std::string capture() {
    const std::string name = "capture" + std::to_string(++captures_) + ".pcapng";
    press(Qt::Key_E, Qt::ControlModifier);
    chooseFile(scratch_.path(name));
    EXPECT_TRUE(eventually([&] { return !scratch_.read(name).empty(); }));
    return scratch_.read(name);
  }

  bool says(const QString& name, const QString& text) {
    return eventually([&] {
      const auto* shown = findOrNull<QLabel>(name);
      return shown != nullptr && wordsOf(*shown).contains(text);
    });
  }

  QTreeWidgetItem* awaitField(const QString& text) {
    const auto matches = [&] {
      return find<QTreeWidget>("Field tree")->findItems(text, Qt::MatchContains | Qt::MatchRecursive);
    };
    if (!eventually([&] { return !matches().empty(); })) throw std::runtime_error(text.toStdString());
    return matches().front();
  }

  static QString wordsOf(const QLabel& label) {
    return label.textFormat() == Qt::RichText && !label.accessibleDescription().isEmpty()
               ? label.accessibleDescription()
               : label.text();
  }
  std::string label(const QString& name) { return wordsOf(*find<QLabel>(name)).toStdString(); }
  bool phoneShows(const QString& text) {
    return eventually([&] { return find("Phone screen")->accessibleDescription().contains(text); });
  }

  test::Scratch scratch_;
  test::Scratch memory_;
  std::unique_ptr<MainWindow> window_;
  /// The window that is worked, if not the main one.
  QWidget* front_ = nullptr;
  int captures_ = 0;
};

}  // namespace pushlab::ui
