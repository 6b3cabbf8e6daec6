#include "ui/dialogs/form_dialog.h"
#include "ui/dialogs/question.h"

#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include "ui/support/widgets.h"

namespace pushlab::ui {

FormDialog::FormDialog(QWidget* parent, const QString& title, const QString& help, const QString& verb)
    : QDialog(frontWindow(parent)), form_(new QFormLayout), complaint_(named(paragraph("error"), "Complaint")) {
  setAttribute(Qt::WA_DeleteOnClose);
  setWindowTitle(title);
  setAccessibleName(title);
  setMinimumWidth(440);
  QLabel* advice = paragraph("muted");
  advice->setText(help);
  auto* cancel = named(new QPushButton("Cancel"), "Cancel");
  auto* submit = named(new QPushButton(verb), verb);
  setLook(submit, "primary");
  submit->setDefault(true);
  auto* buttons = new QHBoxLayout;
  buttons->addStretch();
  buttons->addWidget(cancel);
  buttons->addWidget(submit);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(18, 16, 18, 14);
  layout->setSpacing(10);
  layout->addWidget(plainLabel("heading", title));
  layout->addWidget(advice);
  layout->addLayout(form_, 1);
  layout->addWidget(complaint_);
  layout->addLayout(buttons);
  connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
  connect(submit, &QPushButton::clicked, this, &QDialog::accept);
}

void FormDialog::addRow(const QString& label, QWidget* field) {
  QLabel* caption = plainLabel("muted", label);
  caption->setMinimumHeight(28);
  form_->addRow(caption, named(field, label));
  if (form_->rowCount() == 1) field->setFocus();
}

void FormDialog::addWide(QWidget* widget) {
  widget->setMinimumWidth(560);
  form_->addRow(widget);
}

QLineEdit* FormDialog::addLine(const QString& label, const QString& text, const QString& placeholder) {
  QLineEdit* line = add(label, new QLineEdit(text));
  line->setPlaceholderText(placeholder);
  line->selectAll();
  return line;
}

void FormDialog::ask(std::function<Result<void>()> submit) {
  submit_ = std::move(submit);
  open();
}

void FormDialog::complain(const QString& cause) { complaint_->setText(cause); }

void FormDialog::accept() {
  const Result<void> done = submit_();
  done ? QDialog::accept() : complain(toQt(done.error()));
}

}  // namespace pushlab::ui
