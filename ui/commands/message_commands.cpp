#include <QApplication>
#include <QLineEdit>
#include <QMainWindow>
#include <QMenu>
#include <QPlainTextEdit>
#include <QShortcut>

#include "sessions/scenario/limits.h"
#include "sessions/trace/causes.h"
#include "ui/commands/commands.h"
#include "ui/dialogs/form_dialog.h"
#include "ui/editing/message_editor.h"
#include "ui/model/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr qsizetype kLongestNote = 2000;

QString nameOf(const Lab& lab, FrameId frame) {
  return lab.chart.trace().frame(lab.chart.trace().journeyStart(frame)).caption.message;
}

void askForDelay(Lab& lab, QWidget* window) {
  const FrameId frame = lab.selection.frame();
  auto* dialog =
      new FormDialog(window, "Delay " + nameOf(lab, frame), "It arrives this much later than it would have.", "Delay");
  QLineEdit* field = dialog->addLine("By", "5s");
  dialog->ask([&lab, frame, field] {
    constexpr Setting<Duration> kDelay{{.least = "1us", .most = limits::kLongestDelay}};
    return kDelay.parse(field->text().toStdString()).transform([&](const Value& delay) {
      lab.editor.tamper({frame, {.kind = Tampering::Kind::Delay, .delay = std::get<Duration>(delay)}});
    });
  });
}

void askForEdit(Lab& lab, QWidget* window) {
  const FrameId frame = lab.selection.frame();
  const Bytes original = copyOf(lab.chart.trace().frame(frame).octets);
  auto* editor = new MessageEditor(window, nameOf(lab, frame), original,
                                   [&lab, frame](Bytes octets, std::function<void(Dissection)> done) {
                                     lab.decoder.preview(lab.chart.trace(), frame, std::move(octets), std::move(done));
                                   });
  editor->setAttribute(Qt::WA_DeleteOnClose);
  QObject::connect(editor, &QDialog::accepted, window, [&lab, editor, frame, original] {
    if (editor->packet() == original) return;
    lab.editor.tamper({frame, {.kind = Tampering::Kind::Edit, .edit = plainestEdit(original, editor->packet())}});
  });
  editor->open();
}

void askForNote(Lab& lab, QWidget* window) {
  const ChartRow row = lab.chart.rows()[*lab.selection.row()];
  const Notes& notes = lab.book.branch().notes;
  // A note that was made with the hops unfolded may be on any of them.
  const std::vector<FrameId> frames = lab.chart.rows().framesOf(row, lab.chart.trace());
  const auto noted = std::ranges::find_if(frames, [&](FrameId frame) { return notes.contains(frame); });
  const FrameId frame = noted != frames.end() ? *noted : row.frame;
  auto* dialog = new FormDialog(window, "Note on " + nameOf(lab, frame),
                                "It shows in the chart, in exports and in the handout. An empty note is removed. "
                                "Ctrl+Enter keeps it.",
                                "Keep");
  QPlainTextEdit* field = dialog->add("Note", new QPlainTextEdit(noted != frames.end() ? toQt(notes.at(frame)) : ""));
  field->setTabChangesFocus(true);
  field->setMaximumHeight(120);
  field->moveCursor(QTextCursor::End);
  QObject::connect(new QShortcut(QKeySequence("Ctrl+Return"), dialog), &QShortcut::activated, dialog, &QDialog::accept);
  dialog->ask([&lab, frame, field]() -> Result<void> {
    const QString text = field->toPlainText().trimmed();
    if (text.size() > kLongestNote)
      return failure("A note has at most " + grouped(kLongestNote).toStdString() + " characters.");
    lab.editor.setNote(frame, text.toStdString());
    return {};
  });
}

void selectRow(Lab& lab, std::optional<std::size_t> row, const char* otherwise) {
  if (!row || *row >= lab.chart.knownRows()) return lab.notices.tell(otherwise);
  lab.selection.select(lab.chart.rows()[*row].frame);
}

}  // namespace

void addMessageCommands(Commands& commands) {
  using Kind = Tampering::Kind;
  Lab& lab = commands.lab();
  QWidget* window = &commands.window();
  const auto add = [&](Command command) { commands.add(Menu::Message, std::move(command)); };
  const auto isSelected = [&lab] { return lab.selection.row().has_value(); };
  // A lost frame has no future to change, and a link's own copy follows its original.
  const auto canTamper = [&lab] {
    if (lab.selection.frame() == FrameId::None) return false;
    const Frame::Fate fate = lab.chart.trace().frame(lab.selection.frame()).fate;
    return fate == Frame::Fate::Arrives || fate == Frame::Fate::Altered;
  };
  // The run must not move on, and take the selection with it, while the user thinks.
  const auto asking = [&lab, window](void (*ask)(Lab&, QWidget*)) {
    return [&lab, window, ask] {
      lab.selection.setFollowing(false);
      if (lab.player.activity() == Player::Activity::Running) lab.player.pause();
      // The presenter has these commands too.
      ask(lab, QApplication::activeWindow() != nullptr ? QApplication::activeWindow() : window);
    };
  };

  add({"Go to this moment", "Go to when the selected message was sent", "Ctrl+Return",
       [&lab] { lab.navigator.goToMessage(lab.chart.rows()[*lab.selection.row()].messagesAbove + 1); }, nullptr,
       isSelected});
  add({"What caused it", "Select the message that caused this one", "Alt+Up",
       [&lab] {
         selectRow(lab, causeOf(lab.chart.rows(), lab.chart.trace(), *lab.selection.row()),
                   "No earlier message in the chart caused this one.");
       },
       "up", isSelected});
  add({"What it caused", "Select the first message that this one caused", "Alt+Down",
       [&lab] {
         const auto effects = effectsOf(lab.chart.rows(), lab.chart.trace(), *lab.selection.row(), 1);
         selectRow(lab, effects.empty() ? std::nullopt : std::optional(effects.front()),
                   "This message has caused no other so far.");
       },
       "down", isSelected});
  commands.menu(Menu::Message)->addSeparator();
  add({"Drop", "Have the link lose the selected frame", "Del",
       [&lab] {
         lab.editor.tamper({lab.selection.frame(), {Kind::Drop}});
       },
       "close", canTamper});
  add({"Delay…", "Have the selected frame arrive late", "Ctrl+Shift+D", asking(askForDelay), "timer", canTamper});
  add({"Repeat", "Have the selected frame arrive twice", "Ctrl+Shift+R",
       [&lab] {
         lab.editor.tamper({lab.selection.frame(), {Kind::Repeat}});
       },
       "repeat", canTamper});
  add({"Edit…", "Change the selected frame's fields or octets", "F2", asking(askForEdit), "edit", canTamper});
  commands.menu(Menu::Message)->addSeparator();
  add({"Note…", "Write a note on the selected message", "Ctrl+N", asking(askForNote), "note", isSelected});
}

}  // namespace pushlab::ui
