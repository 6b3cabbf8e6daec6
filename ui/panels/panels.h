#pragma once

class QWidget;

// Each panel draws the models that it is given and sends them commands. None knows of another, and the window only
// arranges them.
namespace pushlab::ui {

class BranchBook;
class ChartModel;
class ChartSelection;
class Commands;
class CurrentRun;
class Judge;
class LivePeers;
class LossExplorer;
class Navigator;
class Notices;
class Opener;
class Player;
class Replayer;
class RunEditor;

/// The bundled scenarios by family, with a search field.
QWidget* makeLibraryPanel(CurrentRun& run, Opener& opener);
/// The open scenario's parameters, settings and seed.
QWidget* makeParametersPanel(CurrentRun& run, BranchBook& book, Opener& opener, Notices& notices);
/// The sockets for real peers, and the button that opens them.
QWidget* makePeersPanel(CurrentRun& run, LivePeers& peers, Opener& opener, Notices& notices, Commands& commands);
/// The open scenario's title and summary.
QWidget* makeHeaderPanel(CurrentRun& run);
/// Whatever the console has to tell the user.
QWidget* makeNoticePanel(Opener& opener, Notices& notices);
/// How far a long run has got, and a way to give it up.
QWidget* makeProgressPanel(CurrentRun& run, Replayer& replayer, Player& player, Navigator& navigator);
/// The timer that pending pushes wait for in a run at rest, and a button that runs on to it.
QWidget* makeDuePanel(ChartModel& chart, Judge& judge, Player& player);
/// How far exploring has got, and the legend of its marks.
QWidget* makeExplorerPanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, LossExplorer& explorer);
/// Why the selected message is sent or, in a capture, what it holds.
/// `below` scrolls with it, and gets room of its own while it is shown.
QWidget* makeLessonPanel(ChartModel& chart, ChartSelection& selection, QWidget* below);
/// For each push that has not arrived, the chain of causes, each linked to its row.
QWidget* makeUndeliveredPanel(ChartModel& chart, ChartSelection& selection, Judge& judge, Player& player);
QWidget* makePhonePanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, RunEditor& editor);
QWidget* makeStatePanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection);
/// Messages over time, for each interface.
QWidget* makeTrafficPanel(CurrentRun& run, ChartModel& chart);
QWidget* makeExpectationsPanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, Judge& judge);
QWidget* makePushPanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, RunEditor& editor);
/// The frames in flight, the running timers and the steps to come.
QWidget* makePendingPanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection);
/// What caused the selected message, what it caused, and what it changed in its receiver.
QWidget* makeCausePanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, Judge& judge);
/// The branches, and a slider over all that has been seen of the present one.
QWidget* makeTimelinePanel(CurrentRun& run, ChartModel& chart, BranchBook& book, Player& player, Navigator& navigator,
                           Commands& commands);
/// A display filter that thins the chart out, or marks messages in it.
QWidget* makeFilterPanel(ChartModel& chart, ChartSelection& selection, Opener& opener, Notices& notices,
                         Commands& commands);

}  // namespace pushlab::ui
