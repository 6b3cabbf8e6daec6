#include <QComboBox>
#include <QLineEdit>
#include <QPointer>
#include <QStackedWidget>

#include <utility>
#include "emulators/base/typed.h"
#include "emulators/messages/registry.h"
#include "sessions/scenario/limits.h"
#include "ui/dialogs/dialogs.h"
#include "ui/dialogs/form_dialog.h"
#include "ui/model/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// Enough to meet every name in any run, and quick in a campaign.
constexpr std::size_t kMostSearched = 50'000;

void offer(QComboBox* box, QStringList choices) {
  choices.removeDuplicates();
  choices.removeAll("");
  choices.sort(Qt::CaseInsensitive);
  box->clear();
  box->addItems(choices);
  box->setCurrentText("");
}

QStringList messageNames(const Lab& lab) {
  QStringList names;
  for (const LessonEntry& entry : lab.run.scenario().lesson) names << toQt(entry.pattern.message);
  for (std::uint32_t number = 1; number <= std::min<std::size_t>(lab.chart.trace().frameCount(), kMostSearched);
       ++number) {
    const Caption caption = lab.chart.trace().frame(FrameId{number}).caption;
    if (caption.role != Role::Hop) names << caption.message;
  }
  return names;
}

QStringList stateNames(const NodePlan& node) {
  QStringList names;
  for (const MachineSpec* machine : node.kind->machines) {
    for (const char* state : machine->states) names << state;
  }
  return names;
}

}  // namespace

void askWhereToGo(Lab& lab, QWidget* parent) {
  auto* dialog = new FormDialog(parent, "Go to",
                                "A time such as 1.5s or 2min, or a frame's number as Wireshark has it. "
                                "It may lie ahead.",
                                "Go");
  QLineEdit* where = dialog->addLine("Time or frame", "", "20s");
  dialog->ask([&lab, where]() -> Result<void> {
    constexpr Setting<Duration> kTime{{.most = limits::kLatestStep}};
    const std::string text = where->text().trimmed().toStdString();
    if (const auto frame = typed::count(text); frame && std::in_range<std::uint32_t>(frame->value)) {
      lab.navigator.goToFrame(static_cast<FrameId>(frame->value));
      return {};
    }
    return kTime.parse(text).transform(
        [&](const Value& time) { lab.navigator.goToTime(Time(std::get<Duration>(time))); });
  });
}

void askWhatToRunUntil(Lab& lab, QWidget* parent) {
  enum Kind { kMessage, kState, kFilter };
  auto* dialog =
      new FormDialog(parent, "Run until", "The run goes on at full speed, and pauses when this happens.", "Run");
  QComboBox* kind = dialog->add("Until", new QComboBox);
  kind->addItems({"a message is sent", "a node is in a state", "a frame matches a display filter"});
  QComboBox* node = dialog->add("Node", new QComboBox);
  for (std::size_t i = 0; i < lab.run.plan().nodes.size(); ++i)
    node->addItem(toQt(lab.chart.lifelines().title(static_cast<NodeId>(i))));
  QComboBox* what = dialog->add("What", new QComboBox);
  what->setEditable(true);
  what->setInsertPolicy(QComboBox::NoInsert);
  const auto suggest = [&lab, kind, node, what] {
    constexpr std::array kExamples{"PDU Notification Request", "READY, or any value in the node's tables",
                                   "gtp.cause != 128"};
    const int chosen = kind->currentIndex();
    node->setEnabled(chosen == kState);
    offer(what, chosen == kMessage ? messageNames(lab)
                : chosen == kState ? stateNames(lab.run.plan()[static_cast<NodeId>(node->currentIndex())])
                                   : QStringList{toQt(lab.chart.matcher().filter())});
    what->lineEdit()->setPlaceholderText(QString("such as ") + kExamples[static_cast<std::size_t>(chosen)]);
  };
  suggest();
  what->setFocus();
  QObject::connect(kind, &QComboBox::currentIndexChanged, dialog, suggest);
  QObject::connect(node, &QComboBox::currentIndexChanged, dialog, suggest);

  dialog->ask([&lab, kind, node, what, dialog]() -> Result<void> {
    const std::string text = what->currentText().trimmed().toStdString();
    if (text.empty()) return failure("Say what to wait for.");
    if (kind->currentIndex() == kMessage) {
      if (const auto doubt = messages::doubtAbout(text)) return failure("That can never come: " + *doubt);
      lab.navigator.runUntil(untilMessage(text, lab.chart.setup().subscriber));
    }
    if (kind->currentIndex() == kState) {
      lab.navigator.runUntil(untilState(static_cast<NodeId>(node->currentIndex()), text, lab.chart.setup().subscriber));
    }
    if (kind->currentIndex() != kFilter) return {};
    // Wireshark has to vouch for the filter first.
    lab.decoder.check(text, [&lab, text, open = QPointer(dialog)](const Result<void>& sound) {
      if (open.isNull()) return;
      if (!sound) return open->complain(toQt(sound.error()));
      lab.navigator.runUntil(untilFilter(lab.decoder, text));
      open->close();
    });
    return failure("");
  });
}

}  // namespace pushlab::ui
