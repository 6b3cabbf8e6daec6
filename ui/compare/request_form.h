#pragma once

#include <QWidget>
#include <map>

#include "sessions/compare/comparison.h"
#include "ui/support/signal.h"
#include "ui/support/worker.h"

class QBoxLayout;
class QCheckBox;
class QFormLayout;
class QLineEdit;
class QPlainTextEdit;

namespace pushlab::ui {

/// What to compare: the scenarios, the parameters that they share, settings, sweeps and the seed.
class RequestForm final : public QWidget {
 public:
  explicit RequestForm(NodeKinds kinds);

  /// The user has pressed Enter in a field.
  Signal<> submitted;

  Checked<ComparisonRequest> read() const;
  /// Marks the field that a mistake lies in, if any, and words it without the command line's options.
  QString blame(const Mistake& mistake);
  void clearBlame();

 private:
  void addChoice(const std::string& scenario, const QString& title, const QString& help, bool chosen);
  void chooseFile();
  std::vector<std::string> chosen() const;
  void findParameters();
  void showParameters(const std::vector<Parameter>& shared);
  QLineEdit* addField(QFormLayout& form, const QString& name, const QString& help);

  NodeKinds kinds_;
  std::vector<std::pair<std::string, QCheckBox*>> choices_;
  /// A field is kept, with its text, while it is hidden because some scenario lacks it.
  std::map<std::string, QLineEdit*> fields_;
  QBoxLayout* choiceList_;
  QFormLayout* parameters_;
  QPlainTextEdit* settings_;
  QPlainTextEdit* sweeps_;
  QLineEdit* seed_;
  Worker worker_;
};

}  // namespace pushlab::ui
