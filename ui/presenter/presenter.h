#pragma once

#include <QWidget>

class QCheckBox;
class QLabel;

namespace pushlab::ui {

class ChartModel;
class ChartSelection;
class CurrentRun;
class Judge;
class Navigator;
class Player;
class PresentedChart;
class PresentedMachine;
class TopologyPanel;

/// The run for a room: full screen, large type, one step for each press, and the lesson beside the chart.
class Presenter final : public QWidget {
 public:
  Presenter(CurrentRun& run, ChartModel& chart, ChartSelection& selection, Judge& judge, Player& player,
            Navigator& navigator, QWidget* console);

  void present();

 private:
  void keyPressEvent(QKeyEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;

  void forwards();
  void backwards();
  void swapFigure();
  void refresh();
  void showLesson(std::size_t row);
  void showQuestion(std::size_t row);
  void say(const QString& name, const QString& route, const QString& text);
  bool isAsking() const;

  CurrentRun& run_;
  ChartModel& chart_;
  Judge& judge_;
  Player& player_;
  Navigator& navigator_;
  PresentedChart* view_;
  TopologyPanel* topology_;
  PresentedMachine* machine_;
  QLabel* title_;
  QLabel* name_;
  QLabel* route_;
  QLabel* note_;
  QLabel* text_;
  QLabel* clause_;
  QLabel* keys_;
  QCheckBox* predict_;
  /// How many messages the class has seen. One more has been sent while they are asked to predict it.
  std::size_t revealed_ = 0;
};

}  // namespace pushlab::ui
