#pragma once

#include <QWidget>

#include "ui/model/chart/explanation.h"
#include "ui/presenter/preview.h"
#include "ui/presenter/quiz.h"

class QCheckBox;
class QLabel;
class QStackedWidget;

namespace pushlab::ui {

class Commands;
struct Lab;
class PresentedChart;
class PresentedMachine;
class SlideText;
class SpeakerNotes;
class TopologyPanel;

/// The run for a room: full screen, large type, one step for each press, and the lesson under the chart.
class Presenter final : public QWidget {
 public:
  explicit Presenter(Commands& commands);

  void present();

 private:
  void keyPressEvent(QKeyEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void hideEvent(QHideEvent* event) override;

  void forwards();
  void backwards();
  void answer(std::optional<qsizetype> choice);
  /// Goes back to the phone if that figure is on show already.
  void toggleFigure(QWidget* figure);
  void offerBreakage();
  void refresh();
  void showFoot();
  StepText textOfStep(std::size_t row);
  StepText question(std::size_t row);
  StepText opening() const;
  StepText ending() const;
  /// The course is at an item that has no run.
  bool showsRemark() const;
  void showRemark();
  void showFields(const ChartRow& row, const std::vector<std::string>& names);
  QString heading(std::string_view english) const;
  bool isAsking() const;

  Commands& commands_;
  Lab& lab_;
  PresentedChart* view_;
  SlideText* text_;
  QWidget* phone_;
  TopologyPanel* topology_;
  PresentedMachine* machine_;
  QStackedWidget* figures_;
  SpeakerNotes* notes_;
  QLabel* title_;
  QLabel* place_;
  QLabel* keys_;
  QLabel* more_;
  QCheckBox* predict_;
  Preview preview_;
  Quiz quiz_;
  /// How many steps the class has seen. One more has been taken while they are asked to predict it.
  std::size_t revealed_ = 0;
  std::size_t revealedRows_ = 0;
  bool showsEnd_ = false;
  /// The frame whose fields are on show or being decoded.
  FrameId decoded_ = FrameId::None;
};

}  // namespace pushlab::ui
