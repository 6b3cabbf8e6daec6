#include "ui/compare/request_form.h"

#include <QCheckBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollArea>

#include "emulators/base/typed.h"
#include "sessions/support/printable.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr int kLabelWidth = 76;

/// A default that the scenarios do not agree on is left empty. One that cannot be read is reported when it is run.
std::vector<Parameter> sharedParameters(const std::vector<std::string>& names, NodeKinds kinds) {
  std::optional<std::vector<Parameter>> shared;
  for (const std::string& name : names) {
    const auto scenario = loadScenario(name, {}, kinds);
    if (!scenario) continue;
    const std::vector<Parameter>& own = (*scenario)->parameters;
    std::vector<Parameter> kept;
    for (const Parameter& parameter : shared.value_or(own)) {
      const auto same = std::ranges::find(own, parameter.name, &Parameter::name);
      if (same == own.end()) continue;
      kept.push_back(parameter);
      if (same->value != parameter.value) kept.back().value.clear();
    }
    shared = std::move(kept);
  }
  if (!shared) return {};
  // Who the subscriber is and what the push says seldom matter to a comparison.
  std::stable_partition(shared->begin(), shared->end(), [](const Parameter& parameter) {
    return !QStringList{"imsi", "msisdn", "apn", "text"}.contains(toQt(parameter.name));
  });
  return *shared;
}

QFormLayout* makeForm() {
  auto* form = new QFormLayout;
  form->setVerticalSpacing(3);
  return form;
}

void addRow(QFormLayout& form, const QString& name, QWidget* field) {
  QLabel* label = plainLabel("muted", name);
  label->setFixedSize(kLabelWidth, 28);
  form.addRow(label, field);
}

QPlainTextEdit* addLines(QFormLayout& form, const QString& name, const QString& example, const QString& help) {
  auto* lines = named(new QPlainTextEdit, name);
  lines->setPlaceholderText("For example, " + example);
  lines->setToolTip(help);
  lines->setTabChangesFocus(true);
  lines->setFixedHeight(52);
  addRow(form, name, lines);
  return lines;
}

void appendLines(const QPlainTextEdit& field, std::vector<std::string>& lines) {
  for (const QString& line : field.toPlainText().split('\n')) {
    if (!line.trimmed().isEmpty()) lines.push_back(line.trimmed().toStdString());
  }
}

}  // namespace

RequestForm::RequestForm(NodeKinds kinds) : kinds_(kinds), parameters_(makeForm()) {
  auto* list = new QWidget;
  choiceList_ = new QVBoxLayout(list);
  choiceList_->setContentsMargins(0, 0, 0, 0);
  choiceList_->setSpacing(4);
  choiceList_->setAlignment(Qt::AlignTop);
  const std::vector<LibraryItem> library = bundledScenarios();
  for (const bool campaigns : {true, false}) {
    for (const LibraryItem& item : library) {
      if ((item.family == "campaigns") == campaigns) addChoice(item.name, toQt(item.name), toQt(item.title), campaigns);
    }
  }
  QScrollArea* choices = scrolling(list);
  choices->setMinimumHeight(104);
  choices->setMaximumHeight(list->sizeHint().height());
  choices->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);

  auto* addFile = named(new QPushButton(icon("open"), "Add file"), "Add file");
  connect(addFile, &QPushButton::clicked, this, [this] { chooseFile(); });
  auto* heading = new QHBoxLayout;
  heading->addWidget(plainLabel("section", "SCENARIOS"), 1);
  heading->addWidget(addFile);

  QFormLayout* more = makeForm();
  sweeps_ = addLines(*more, "sweep", "hlr_rate=100,300,1000", "KEY=A,B,C, one to a line. Every combination is run.");
  settings_ =
      addLines(*more, "settings", "Gb.delay=300ms", "KEY=VALUE, one to a line, for each scenario with that key");
  seed_ = addField(*more, "seed", "Seed for all that is left to chance");
  seed_->setPlaceholderText(QString::number(LabSession::kDefaultSeed));

  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(14, 6, 12, 0);
  layout->setSpacing(4);
  layout->addLayout(heading);
  layout->addWidget(choices, 1);
  layout->addSpacing(6);
  layout->addWidget(plainLabel("section", "VARIATIONS"));
  layout->addLayout(more);
  layout->addSpacing(6);
  layout->addWidget(plainLabel("section", "SHARED PARAMETERS"));
  layout->addLayout(parameters_);
  layout->addStretch();
  findParameters();
}

void RequestForm::addChoice(const std::string& scenario, const QString& title, const QString& help, bool chosen) {
  auto* box = named(new QCheckBox(QString(title).replace("&", "&&")), title);
  box->setToolTip(plainToolTip(help));
  box->setChecked(chosen);
  connect(box, &QCheckBox::toggled, this, [this] { findParameters(); });
  choices_.emplace_back(scenario, box);
  choiceList_->addWidget(box);
}

void RequestForm::chooseFile() {
  QFileDialog* dialog = fileDialog(this, "Add scenarios", {"Scenarios (*.yaml *.yml)", "All files (*)"});
  dialog->setFileMode(QFileDialog::ExistingFiles);
  connect(dialog, &QFileDialog::filesSelected, this, [this](const QStringList& paths) {
    for (const QString& path : paths) {
      addChoice(nativePath(path), toQt(printable(QFileInfo(path).fileName().toStdString(), 32)), path, true);
      choiceList_->removeWidget(choices_.back().second);
      choiceList_->insertWidget(0, choices_.back().second);
    }
    findParameters();
  });
  dialog->open();
}

std::vector<std::string> RequestForm::chosen() const {
  std::vector<std::string> scenarios;
  for (const auto& [scenario, box] : choices_) {
    if (box->isChecked()) scenarios.push_back(scenario);
  }
  return scenarios;
}

void RequestForm::findParameters() {
  worker_.run([names = chosen(), kinds = kinds_] { return sharedParameters(names, kinds); },
              [this](const std::vector<Parameter>& shared) { showParameters(shared); });
}

void RequestForm::showParameters(const std::vector<Parameter>& shared) {
  for (const auto& [name, field] : fields_) parameters_->setRowVisible(field, false);
  for (const Parameter& parameter : shared) {
    QLineEdit*& field = fields_[parameter.name];
    if (field == nullptr) field = addField(*parameters_, toQt(parameter.name), toQt(parameter.help));
    field->setPlaceholderText(parameter.value.empty() ? "each its own" : toQt(printable(parameter.value, 60)));
    parameters_->setRowVisible(field, true);
  }
}

QLineEdit* RequestForm::addField(QFormLayout& form, const QString& name, const QString& help) {
  auto* field = named(new QLineEdit, name);
  field->setMaxLength(1 << 20);
  field->setToolTip(plainToolTip(name + ": " + help));
  field->setAccessibleDescription(help);
  connect(field, &QLineEdit::returnPressed, this, [this] { submitted(); });
  addRow(form, name, field);
  return field;
}

Checked<ComparisonRequest> RequestForm::read() const {
  ComparisonRequest request{.scenarios = chosen()};
  if (request.scenarios.empty()) return std::unexpected(Mistake{.cause = "Tick at least one scenario."});
  if (const std::string text = seed_->text().trimmed().toStdString(); !text.empty()) {
    const auto seed = typed::seed(text);
    if (!seed) return std::unexpected(Mistake{{"seed"}, "write a whole number, from 0 up"});
    request.seed = *seed;
  }
  for (const auto& [name, field] : fields_) {
    if (!field->isHidden() && !field->text().isEmpty()) {
      request.overrides.push_back(name + "=" + field->text().toStdString());
    }
  }
  appendLines(*settings_, request.overrides);
  appendLines(*sweeps_, request.sweeps);
  return request;
}

QString RequestForm::blame(const Mistake& mistake) {
  const QString source = toQt(mistake.place.source);
  const bool option = source.startsWith("--");
  const QString key = source.section(' ', 1).section('=', 0, 0);
  const auto mentions = [&](const QPlainTextEdit* lines) {
    return std::ranges::any_of(lines->toPlainText().split('\n'),
                               [&](const QString& line) { return line.section('=', 0, 0).trimmed() == key.trimmed(); });
  };
  QWidget* field = source == "seed" ? seed_ : nullptr;
  if (option) {
    const auto parameter = fields_.find(key.toStdString());
    if (parameter != fields_.end()) field = parameter->second;
    if (mentions(settings_)) field = settings_;
    if (source.startsWith("--sweep") || mentions(sweeps_)) field = sweeps_;
  }
  if (field != nullptr) {
    setLook(field, "wrong");
    field->setFocus();
  }
  const QString text = toQt(mistake.toString());
  return option ? text.section(' ', 1) : text;
}

void RequestForm::clearBlame() {
  for (QWidget* field : findChildren<QWidget*>()) {
    if (field->property("look") == "wrong") setLook(field, "");
  }
}

}  // namespace pushlab::ui
