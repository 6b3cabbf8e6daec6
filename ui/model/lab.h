#pragma once

#include "ui/model/capture/capture_comparison.h"
#include "ui/model/course_follower.h"
#include "ui/model/exercise_check.h"
#include "ui/model/opener.h"
#include "ui/model/run/loss_explorer.h"
#include "ui/model/run/run_editor.h"

namespace pushlab::ui {

/// Holds the console's models, each after those that it uses. Either `run` or `capture` is open, and is the chart's
/// source. A panel takes only the models that it needs.
struct Lab {
  explicit Lab(NodeKinds nodeKinds);
  Lab(const Lab&) = delete;
  Lab& operator=(const Lab&) = delete;

  /// The open run's book with the chart's setup, as a session file holds them, but with no records.
  LabBook snapshot();

  NodeKinds kinds;
  Notices notices;
  Decoder decoder;
  ChartModel chart{decoder};
  ChartSelection selection{chart};

  BranchBook book;
  CurrentRun run{book, decoder};
  Judge judge{run, decoder};
  Replayer replayer;
  LivePeers peers{run, book, notices};
  Player player{run, chart, selection, judge, replayer, peers, notices};
  Navigator navigator{run, book, chart, selection, player, replayer, peers, notices};
  RunEditor editor{run, book, chart, player, navigator, replayer, peers, notices};
  LossExplorer explorer{run, notices};

  CaptureFile capture{chart, decoder};
  CaptureComparison comparison{kinds, capture, chart, notices};

  Opener opener{*this};
  ExerciseCheck exercise{kinds, run, book, opener, notices};
  CourseFollower course{kinds, run, book, player, opener, notices};
};

}  // namespace pushlab::ui
