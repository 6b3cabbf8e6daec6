#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

#include "sessions/support/printable.h"
#include "ui/model/run/player.h"
#include "ui/panels/panels.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// A name such as SMSC or T3385 keeps its capital.
QString inSentence(std::string_view title) {
  QString text = toQt(printable(title));
  if (text.size() > 1 && text[1].isLower()) text[0] = text[0].toLower();
  return text;
}

QString sentenceFor(const DueTimer& due, const ChartModel& chart) {
  const auto node = chart.plan().findNode(due.node);
  const QString sentence = QString("Waiting for the %1's %2 at %3 s")
                               .arg(node ? inSentence(chart.lifelines().title(*node)) : inSentence(due.node),
                                    inSentence(due.timer), grouped(static_cast<std::uint64_t>(toSeconds(due.at))));
  return sentence + (due.pushes > 1 ? ", for the first of " + grouped(due.pushes) + " pushes." : ".");
}

}  // namespace

QWidget* makeDuePanel(ChartModel& chart, Judge& judge, Player& player) {
  QLabel* text = named(paragraph(), "What is due");
  auto* button = named(new QToolButton, "Run on to it");
  button->setText("Run on to it");
  button->setToolTip("Let the time pass until then, and run on until the network is at rest again");
  setLook(button, "link");
  auto* strip = new QFrame;
  setLook(strip, "notice");
  auto* row = new QHBoxLayout(strip);
  row->setContentsMargins(10, 3, 10, 3);
  row->addWidget(text, 1);
  row->addWidget(button);
  auto* panel = new QWidget;
  auto* layout = new QVBoxLayout(panel);
  layout->setContentsMargins(16, 2, 16, 2);
  layout->addWidget(strip);
  panel->hide();

  QObject::connect(button, &QToolButton::clicked, panel, [&judge, &player] {
    if (const DueTimer* due = judge.due()) player.runOnTo(due->at);
  });
  player.changed.listen([&chart, &judge, &player, panel, text] {
    const DueTimer* due = player.activity() == Player::Activity::AtRest ? judge.due() : nullptr;
    if (due != nullptr) text->setText(sentenceFor(*due, chart));
    panel->setVisible(due != nullptr);
  });
  return panel;
}

}  // namespace pushlab::ui
