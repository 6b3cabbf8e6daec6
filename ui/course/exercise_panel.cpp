#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QCompleter>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>
#include <QToolButton>

#include "ui/commands/commands.h"
#include "ui/course/course_parts.h"
#include "ui/course/glossed_label.h"
#include "ui/model/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// Picks one of the settings that the rules allow, and runs the attempt again with another value.
class DialForm final : public QWidget {
 public:
  explicit DialForm(ExerciseCheck& check) : check_(check) {
    key_->setEditable(true);
    key_->setInsertPolicy(QComboBox::NoInsert);
    key_->setMaxVisibleItems(16);
    key_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    key_->lineEdit()->setPlaceholderText("Choose or type a setting");
    key_->lineEdit()->setAccessibleName("Setting's name");
    key_->completer()->setFilterMode(Qt::MatchContains);
    key_->completer()->setCompletionMode(QCompleter::PopupCompletion);
    value_->setPlaceholderText("Value");
    auto* row = new QHBoxLayout;
    row->addWidget(value_, 1);
    row->addWidget(try_);
    auto* rows = new QVBoxLayout(this);
    rows->setContentsMargins(0, 2, 0, 0);
    rows->setSpacing(4);
    rows->addWidget(key_);
    rows->addLayout(row);
    rows->addWidget(help_);
    setFocusProxy(key_);
    connect(key_, &QComboBox::editTextChanged, this, [this] { showChosen(); });
    connect(key_, &QComboBox::activated, this, [this] {
      value_->setFocus();
      value_->selectAll();
    });
    connect(value_, &QLineEdit::returnPressed, try_, &QPushButton::click);
  }

  void offer(const Scenario& scenario, const Rules& rules) {
    const QString chosen = key_->currentText();
    key_->clear();
    dials_.clear();
    for (Dial& dial : dialsOf(scenario)) {
      if (!rules.allow(dial) || !dials_.emplace(toQt(dial.key()), dial).second) continue;
      key_->addItem(toQt(dial.key()));
      key_->setItemData(key_->count() - 1, plainToolTip(toQt(dial.help)), Qt::ToolTipRole);
    }
    key_->setCurrentIndex(key_->findText(chosen));
    showChosen();
    setVisible(!dials_.empty());
  }

 private:
  void showChosen() {
    const auto dial = dials_.find(key_->currentText().trimmed());
    const bool isKnown = dial != dials_.end();
    value_->setText(isKnown ? toQt(dial->second.value) : QString());
    help_->setPlain(isKnown ? std::string(dial->second.help) : "");
    help_->setVisible(isKnown);
    try_->setEnabled(isKnown);
  }

  struct AnyCase {
    bool operator()(const QString& a, const QString& b) const { return a.compare(b, Qt::CaseInsensitive) < 0; }
  };

  ExerciseCheck& check_;
  std::map<QString, Dial, AnyCase> dials_;
  QComboBox* key_ = named(new QComboBox, "Setting to change");
  QLineEdit* value_ = named(new QLineEdit, "New value");
  GlossedLabel* help_ = new GlossedLabel("muted");
  QPushButton* try_ = pageButton("Try it", "primary", [this] {
    check_.set(dials_.at(key_->currentText().trimmed()).key(), value_->text().toStdString());
  });
};

class ExercisePanel final : public QWidget {
 public:
  explicit ExercisePanel(Commands& commands) : lab_(commands.lab()), check_(lab_.exercise) {
    auto* content = new QWidget;
    auto* rows = new QVBoxLayout(content);
    rows->setContentsMargins(12, 10, 12, 6);
    rows->setSpacing(4);
    auto* top = new QHBoxLayout;
    top->addWidget(plainLabel("heading", "Exercise"), 1);
    top->addWidget(result_);
    rows->addLayout(top);
    rows->addWidget(task_);
    const auto addSection = [&](const QString& title, std::initializer_list<QWidget*> parts) {
      rows->addSpacing(6);
      rows->addWidget(plainLabel("section", title));
      for (QWidget* part : parts) rows->addWidget(part);
    };
    addSection("GOAL", {aims_, problems_});
    addSection("YOU MAY", {rules_, form_, changes_});
    rows->addSpacing(6);
    rows->addWidget(hints_);
    rows->addStretch();
    area_ = scrolling(content);

    auto* links = new QHBoxLayout;
    links->setContentsMargins(12, 0, 12, 6);
    links->addWidget(hint_);
    links->addStretch();
    links->addWidget(makeLink("Start again", [this] { check_.startAgain(); }));
    QToolButton* save = makeLink("Save…", [&commands] { commands["Save session as"]->trigger(); });
    save->setToolTip("Save the attempt as a session, to hand in");
    links->addWidget(save);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(area_, 1);
    layout->addLayout(links);

    hide();
    check_.changed.listen([this] { present(); });
    commands.menu(Menu::Course)->addSeparator();
    commands.add(Menu::Course, {"Work on the exercise", "Go to the exercise's settings and hints", "Ctrl+J",
                                [this] { (form_->isVisible() ? static_cast<QWidget*>(form_) : hint_)->setFocus(); },
                                nullptr, [this] { return check_.present() != nullptr; }});
  }

 private:
  QToolButton* makeLink(const QString& title, std::function<void()> run) {
    auto* link = named(new QToolButton, QString(title).remove("…"));
    link->setText(title);
    setLook(link, "link");
    connect(link, &QToolButton::clicked, this, std::move(run));
    return link;
  }

  void present() {
    const ExercisePtr& exercise = check_.present();
    setVisible(exercise != nullptr);
    if (exercise == nullptr) return;
    if (std::exchange(title_, exercise->title) != exercise->title) revealed_ = 0;
    if (std::exchange(offered_, lab_.run.session().sharedScenario()) != lab_.run.session().sharedScenario()) {
      task_->setProse(exercise->task);
      QStringList rules;
      for (const std::string& phrase : exercise->rules.phrases()) rules << toQt(phrase);
      rules_->setText(rules.join('\n'));
      form_->offer(*offered_, exercise->rules);
    }
    showMark();
    showHints();
  }

  void showMark() {
    const Mark mark = check_.mark().value_or(Mark{});
    const bool isKnown = check_.mark().has_value();
    setLook(result_, !isKnown ? "chip" : check_.isSolved() ? "pass" : "fail");
    result_->setText(!isKnown                                     ? "Checking"
                     : check_.isSolved()                          ? "Solved"
                     : mark.outcome == Mark::Outcome::RulesBroken ? "Not allowed"
                                                                  : "Not yet");
    QStringList aims;
    for (const Mark::Aim& aim : mark.aims) aims << (!aim.isMet ? "–  " : *aim.isMet ? "✓  " : "✗  ") + toQt(aim.text);
    aims_->setText(aims.join('\n'));
    QStringList problems;
    for (const std::string& problem : mark.problems) problems << toQt(problem);
    problems_->setText(problems.join('\n'));
    problems_->setVisible(!problems.isEmpty());
    QStringList changes;
    for (const Change& change : mark.changes) {
      if (change.isAllowed) changes << toQt(change.what);
    }
    changes_->setText("Your changes: " + changes.join("; ") + ".");
    changes_->setVisible(!changes.isEmpty());
  }

  void showHints() {
    const Exercise& exercise = *check_.present();
    std::string text;
    for (std::size_t i = 0; i < std::min(revealed_, exercise.hints.size()); ++i) {
      text += "**Hint.** " + exercise.hints[i] + "\n\n";
    }
    if (revealed_ > exercise.hints.size()) text += "**A solution.** " + exercise.solution;
    hints_->setProse(text);
    hint_->setText(revealed_ < exercise.hints.size() || exercise.solution.empty() ? "Hint" : "Solution");
    hint_->setEnabled(revealed_ < exercise.hints.size() + (exercise.solution.empty() ? 0 : 1));
  }

  void reveal() {
    constexpr std::chrono::milliseconds kUntilLaidOut{50};
    ++revealed_;
    showHints();
    QTimer::singleShot(kUntilLaidOut, this, [this] { area_->ensureVisible(0, hints_->geometry().bottom()); });
  }

  Lab& lab_;
  ExerciseCheck& check_;
  std::string title_;
  ScenarioPtr offered_;
  /// How many hints are on show. The solution counts as the last.
  std::size_t revealed_ = 0;
  QScrollArea* area_ = nullptr;
  QLabel* result_ = named(plainLabel("chip"), "Exercise result");
  GlossedLabel* task_ = named(new GlossedLabel, "Task");
  QLabel* aims_ = named(paragraph(), "Goal");
  QLabel* problems_ = named(paragraph("error"), "What is still wrong");
  QLabel* rules_ = paragraph();
  DialForm* form_ = new DialForm(check_);
  QLabel* changes_ = named(paragraph("muted"), "Your changes");
  GlossedLabel* hints_ = named(new GlossedLabel, "Hints");
  QToolButton* hint_ = makeLink("Hint", [this] { reveal(); });
};

}  // namespace

QWidget* makeExercisePanel(Commands& commands) { return new ExercisePanel(commands); }

}  // namespace pushlab::ui
