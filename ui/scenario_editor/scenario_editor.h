#pragma once

#include <QDialog>
#include <QTimer>

#include "sessions/scenario/scenario.h"
#include "ui/support/worker.h"

class QLabel;
class QPushButton;

namespace pushlab::ui {

class CurrentRun;
class Opener;
class YamlEdit;

/// The open scenario's text, checked as it is typed. Closing the window keeps the text.
class ScenarioEditor final : public QDialog {
 public:
  ScenarioEditor(CurrentRun& run, Opener& opener, QWidget* parent);

  /// There is text that has been neither run nor saved.
  bool hasLooseText() const;

 private:
  void takeOpenScenario();
  ScenarioSource source() const;
  void check(std::function<void()> ifSound = {});
  void runText();
  void save();
  void saveAs();
  void write(const std::string& path);

  CurrentRun& run_;
  Opener& opener_;
  /// What the text was taken from.
  ScenarioSource origin_;
  Overrides overrides_;
  std::uint64_t seed_ = 0;
  NodeKinds kinds_;
  YamlEdit* text_;
  QLabel* verdict_;
  QPushButton* showLine_;
  QTimer delay_;
  unsigned latest_ = 0;
  Worker worker_;
};

}  // namespace pushlab::ui
