#pragma once

#include <QDialog>
#include <functional>

#include "emulators/base/result.h"

class QFormLayout;
class QLabel;
class QLineEdit;

namespace pushlab::ui {

/// A small dialog that stays open, and says why, for as long as what was typed will not do. It deletes itself.
class FormDialog final : public QDialog {
 public:
  /// `verb` labels the button that accepts.
  FormDialog(QWidget* parent, const QString& title, const QString& help, const QString& verb);

  template <typename Field>
  Field* add(const QString& label, Field* field) {
    addRow(label, field);
    return field;
  }
  /// For a widget with labels of its own.
  void addWide(QWidget* widget);
  QLineEdit* addLine(const QString& label, const QString& text, const QString& placeholder = {});
  void ask(std::function<Result<void>()> submit);
  void complain(const QString& cause);

  void accept() override;

 private:
  void addRow(const QString& label, QWidget* field);

  QFormLayout* form_;
  QLabel* complaint_;
  std::function<Result<void>()> submit_;
};

}  // namespace pushlab::ui
