#pragma once

class QWidget;

// Each panel draws the lab and sends it commands. None knows of another, and the window only arranges them.
namespace pushlab::ui {

class Commands;
class Lab;

/// The bundled scenarios by family, with a search field.
QWidget* makeLibraryPanel(Lab& lab);
/// The open scenario's parameters, settings and seed.
QWidget* makeParametersPanel(Lab& lab);
/// The sockets for real peers, and the button that opens them.
QWidget* makePeersPanel(Commands& commands);
/// The open scenario's title and summary, and whatever the lab has to tell the user.
QWidget* makeHeaderPanel(Lab& lab);
/// How far a long run has got, and a way to give it up.
QWidget* makeProgressPanel(Lab& lab);
/// Why the selected message is sent.
QWidget* makeLessonPanel(Lab& lab);
QWidget* makePhonePanel(Lab& lab);
QWidget* makeStatePanel(Lab& lab);
/// Messages over time, for each interface.
QWidget* makeTrafficPanel(Lab& lab);
QWidget* makeExpectationsPanel(Lab& lab);
QWidget* makePushPanel(Lab& lab);
/// The frames in flight, the running timers and the steps to come.
QWidget* makePendingPanel(Lab& lab);
/// What caused the selected message, what it caused, and what it changed in its receiver.
QWidget* makeCausePanel(Lab& lab);
/// The branches, and a slider over all that has been seen of the present one.
QWidget* makeTimelinePanel(Lab& lab, Commands& commands);
/// A display filter that thins the chart out, or marks messages in it.
QWidget* makeFilterPanel(Lab& lab, Commands& commands);

}  // namespace pushlab::ui
