#pragma once

#include <QWidget>
#include <atomic>

#include "sessions/file/lab_book.h"
#include "sessions/trace/divergence.h"
#include "ui/support/signal.h"
#include "ui/support/worker.h"

class QComboBox;
class QLabel;
class QScrollBar;

namespace pushlab::ui {

class FinishedChart;
struct FinishedRun;

/// One side of a comparison: a choice of branch or scenario, and the chart of its whole run.
class RunPane final : public QWidget {
 public:
  RunPane(NodeKinds kinds, const QString& side);
  ~RunPane() override { ++latest_; }

  Signal<> changed;

  /// Lists the book's branches and the bundled scenarios, and picks a branch or what its file recorded.
  void offer(const LabBook& whole, std::size_t chosen, bool recorded);
  /// Nothing while it is being run.
  std::optional<ChartedRun> run() const;
  void mark(std::optional<std::size_t> message);
  void showMark();
  QScrollBar* scrollBar() const;

 private:
  using Wanted = std::function<bool()>;
  using Source = std::function<Result<std::shared_ptr<FinishedRun>>(const Wanted&)>;

  void choose(int index);
  void load(const Source& source);
  Source scenarioSource(const std::string& nameOrPath) const;

  NodeKinds kinds_;
  bool transport_ = false;
  QComboBox* choice_;
  QLabel* outcome_;
  FinishedChart* chart_;
  /// One for each choice but the last, which asks for a file.
  std::vector<Source> sources_;
  std::atomic<unsigned> latest_ = 0;
  Worker worker_;
};

}  // namespace pushlab::ui
