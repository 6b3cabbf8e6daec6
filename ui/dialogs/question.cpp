#include "ui/dialogs/question.h"

#include <QApplication>
#include <QBoxLayout>
#include <QDialog>
#include <QLabel>
#include <QPushButton>

#include "ui/support/widgets.h"

namespace pushlab::ui {

QWidget* frontWindow(QWidget* usual) {
  QWidget* active = QApplication::activeWindow();
  return active != nullptr && active->isFullScreen() ? active : usual;
}

void ask(QWidget* parent, const QString& question, const QString& detail, const std::vector<Choice>& choices) {
  auto* dialog = named(new QDialog(frontWindow(parent)), question);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle("pushlab");
  dialog->setMinimumWidth(420);
  QLabel* more = named(paragraph(), "Detail");
  more->setText(detail);
  auto* buttons = new QHBoxLayout;
  buttons->addStretch();
  auto* layout = new QVBoxLayout(dialog);
  layout->setContentsMargins(18, 16, 18, 14);
  layout->setSpacing(10);
  layout->addWidget(plainLabel("heading", question));
  layout->addWidget(more, 1);
  layout->addSpacing(4);
  layout->addLayout(buttons);
  QPushButton* button = nullptr;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    button = named(new QPushButton(choices[i].title), choices[i].title);
    buttons->addWidget(button);
    QObject::connect(button, &QPushButton::clicked, dialog, [dialog, i] { dialog->done(static_cast<int>(i)); });
  }
  setLook(button, "primary");
  button->setDefault(true);
  button->setFocus();
  QObject::connect(
      dialog, &QDialog::finished, parent, [choices](int index) { choices[static_cast<std::size_t>(index)].chosen(); },
      Qt::QueuedConnection);
  dialog->open();
}

}  // namespace pushlab::ui
