#include "ui/editing/message_editor.h"
#include "ui/dialogs/question.h"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QCompleter>
#include <QLabel>
#include <QLineEdit>
#include <QPointer>
#include <QPushButton>
#include <QShortcut>
#include <QToolButton>
#include <algorithm>
#include <utility>

#include "ui/editing/field_tree.h"
#include "ui/editing/hex_editor.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// The tool tip has the rest.
constexpr int kComplaintsShown = 3;

QString sentence(std::string_view text) {
  QString words = toQt(text);
  if (!words.isEmpty() && words[0].isLower()) words[0] = words[0].toUpper();
  return words;
}

/// One line that is cut off, where a long text would widen the dialog.
QLabel* clippedLabel(const char* look, const QString& name) {
  QLabel* label = named(plainLabel(look), name);
  label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  return label;
}

}  // namespace

MessageEditor::MessageEditor(QWidget* parent, const QString& title, Bytes packet, Dissect dissect)
    : QDialog(frontWindow(parent)), draft_(std::move(packet)), dissect_(std::move(dissect)) {
  setWindowTitle(title);
  setAccessibleName("Message editor");
  QLabel* heading = clippedLabel("title", "Message");
  heading->setText(title);

  auto* sides = new QHBoxLayout;
  sides->setSpacing(16);
  sides->addWidget(makeFieldsSide(), 1);
  sides->addWidget(makeValueSide());
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(18, 14, 18, 14);
  layout->setSpacing(12);
  layout->addWidget(heading);
  layout->addLayout(sides, 1);
  layout->addLayout(makeFoot());
  fitToScreen(*this, {1060, 620});

  search_->setFocus();
  takeUpField(false);
  packetChanged();
}

QString MessageEditor::summary() const { return toQt(draft_.summary()); }

QWidget* MessageEditor::makeFieldsSide() {
  search_ = named(new QLineEdit, "Search the fields");
  search_->setPlaceholderText("Search the fields (Ctrl+F)");
  search_->setClearButtonEnabled(true);
  search_->addAction(icon("search", &Theme::muted), QLineEdit::LeadingPosition);
  tree_ = named(new FieldTree, "Fields");
  connect(search_, &QLineEdit::textChanged, tree_, &FieldTree::search);
  connect(new QShortcut(QKeySequence::Find, this), &QShortcut::activated, search_, [this] {
    search_->setFocus();
    search_->selectAll();
  });
  const auto goToValue = [this] {
    QLineEdit* editor = names_->isHidden() ? value_ : names_->lineEdit();
    editor->setFocus();
    editor->selectAll();
  };
  // A shortcut takes the key before the dialog's default button can.
  for (QWidget* widget : std::initializer_list<QWidget*>{search_, tree_}) {
    for (const Qt::Key key : {Qt::Key_Return, Qt::Key_Enter}) {
      connect(new QShortcut(key, widget, nullptr, nullptr, Qt::WidgetShortcut), &QShortcut::activated, this, goToValue);
    }
  }
  connect(tree_, &QTreeWidget::itemDoubleClicked, this, goToValue);
  tree_->chosen.listen([this] {
    choiceWaits_ = !treeIsCurrent_;
    if (treeIsCurrent_) takeUpField(true);
  });

  auto* side = new QWidget;
  auto* layout = new QVBoxLayout(side);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(search_);
  layout->addWidget(tree_, 1);
  return side;
}

QWidget* MessageEditor::makeValueSide() {
  fieldTitle_ = clippedLabel("heading", "Chosen field");
  value_ = named(new QLineEdit, "Value");
  value_->setFont(literalFont(13));
  names_ = named(new QComboBox, "Named value");
  names_->setEditable(true);
  names_->setInsertPolicy(QComboBox::NoInsert);
  names_->setMaxVisibleItems(16);
  names_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  names_->completer()->setCompletionMode(QCompleter::PopupCompletion);
  names_->completer()->setFilterMode(Qt::MatchContains);
  for (QWidget* editor : std::initializer_list<QWidget*>{value_, names_}) editor->setFixedHeight(30);
  connect(value_, &QLineEdit::textEdited, this, &MessageEditor::editField);
  connect(names_, &QComboBox::editTextChanged, this, &MessageEditor::editField);
  hint_ = clippedLabel("muted", "About the value");

  octets_ = named(new HexEditor, "Octets");
  octets_->setAccessibleDescription("Type hexadecimal digits to overwrite. F6 switches to characters.");
  octets_->edited.listen([this](const OctetEdit& edit) { editOctets(edit); });
  octets_->picked.listen([this](std::size_t offset) {
    search_->clear();
    tree_->chooseAt(offset);
  });
  size_ = named(plainLabel("muted"), "Size");
  auto* octetsHead = new QHBoxLayout;
  octetsHead->setSpacing(12);
  octetsHead->addWidget(plainLabel("section", "OCTETS"));
  octetsHead->addWidget(size_, 1);
  const auto addTool = [&](const QString& name, const QString& key, void (HexEditor::*act)()) {
    auto* button = named(new QToolButton, name);
    button->setText(name);
    button->setToolTip(QString("At the cursor (%1)").arg(key));
    button->setFocusPolicy(Qt::NoFocus);
    setLook(button, "link");
    connect(button, &QToolButton::clicked, this, [this, act] {
      octets_->setFocus();
      (octets_->*act)();
    });
    octetsHead->addWidget(button);
  };
  addTool("Insert octet", "Insert", &HexEditor::insertOctet);
  addTool("Delete octet", "Delete", &HexEditor::deleteOctet);

  verdict_ = named(plainLabel("chip", "Reading"), "Wireshark's verdict");
  reading_ = clippedLabel("", "Wireshark's reading");
  complaints_ = clippedLabel("error", "Wireshark's complaints");
  complaints_->setAlignment(Qt::AlignTop);
  complaints_->setFixedHeight(kComplaintsShown * QFontMetrics(interfaceFont(12)).lineSpacing() + 2);
  auto* verdictLine = new QHBoxLayout;
  verdictLine->addWidget(verdict_);
  verdictLine->addWidget(reading_, 1);

  auto* side = new QWidget;
  side->setFixedWidth(QFontMetrics(fixedFont(12)).horizontalAdvance('0') * 72 + 28);
  auto* layout = new QVBoxLayout(side);
  layout->setContentsMargins(0, 0, 0, 0);
  for (QWidget* widget : std::initializer_list<QWidget*>{fieldTitle_, value_, names_, hint_}) layout->addWidget(widget);
  layout->addSpacing(8);
  layout->addLayout(octetsHead);
  layout->addWidget(octets_, 1);
  layout->addSpacing(8);
  layout->addWidget(plainLabel("section", "WIRESHARK"));
  layout->addLayout(verdictLine);
  layout->addWidget(complaints_);
  return side;
}

QLayout* MessageEditor::makeFoot() {
  auto* repair = named(new QCheckBox("Re&pair lengths and checksums"), "Repair lengths and checksums");
  repair->setChecked(true);
  connect(repair, &QCheckBox::toggled, this, [this](bool on) {
    draft_.setRepair(on);
    keepSteps(draft_.steps());
  });
  auto* foot = new QHBoxLayout;
  foot->addWidget(repair);
  foot->addStretch();
  const auto addButton = [&](const QString& text, const std::function<void()>& act) {
    auto* button = named(new QPushButton(text), QString(text).remove('&'));
    button->setAutoDefault(false);
    connect(button, &QPushButton::clicked, this, act);
    foot->addWidget(button);
    return button;
  };
  undo_ = addButton("Undo", [this] { keepSteps(draft_.steps() - 1); });
  undo_->setShortcut(QKeySequence::Undo);
  reset_ = addButton("&Reset", [this] { keepSteps(0); });
  foot->addSpacing(16);
  addButton("Cancel", [this] { reject(); });
  accept_ = addButton("&Apply", [this] { accept(); });
  accept_->setDefault(true);
  setLook(accept_, "primary");
  return foot;
}

void MessageEditor::packetChanged() {
  octets_->present(draft_.packet(), draft_.changedOctets());
  size_->setText(counted(draft_.packet().size(), "octet"));
  undo_->setEnabled(draft_.steps() > 0);
  reset_->setEnabled(draft_.steps() > 0 || valueIsWrong_);
  accept_->setEnabled(draft_.isChanged() && !valueIsWrong_);
  treeIsCurrent_ = false;
  dissect_(draft_.packet(), [editor = QPointer(this), request = ++latestRequest_](Dissection dissection) {
    if (editor && request == editor->latestRequest_) editor->present(std::move(dissection));
  });
}

void MessageEditor::present(Dissection dissection) {
  const bool isFirst = tree_->dissection().fields.empty();
  treeIsCurrent_ = true;
  tree_->present(std::move(dissection));
  presentVerdict();
  if (isFirst && !search_->text().isEmpty()) tree_->search(search_->text());
  const bool wasChosen = std::exchange(choiceWaits_, false);
  if (wasChosen || !field_) takeUpField(wasChosen);
}

void MessageEditor::presentVerdict() {
  const Dissection& dissection = tree_->dissection();
  QStringList problems;
  for (const std::string& problem : dissection.problems()) problems.append(toQt(problem));
  problems.removeDuplicates();
  verdict_->setText(problems.empty() ? "Sound" : counted(static_cast<std::uint64_t>(problems.size()), "complaint"));
  setLook(verdict_, problems.empty() ? "pass" : "fail");
  const QString reading = toQt(dissection.protocol + "   " + dissection.info);
  const int room = verdict_->parentWidget()->width() - verdict_->sizeHint().width() - 12;
  reading_->setText(reading_->fontMetrics().elidedText(reading, Qt::ElideMiddle, room));
  reading_->setToolTip(plainToolTip(reading));
  complaints_->setText(problems.first(std::min<qsizetype>(problems.size(), kComplaintsShown)).join('\n'));
  complaints_->setToolTip(problems.empty() ? "" : plainToolTip(problems.join('\n')));
}

void MessageEditor::takeUpField(bool moveCursor) {
  const Field* field = tree_->currentField();
  field_ = field != nullptr ? EditableField::of(tree_->dissection(), *field) : std::nullopt;
  stepsBeforeField_ = draft_.steps();
  const bool hasNames = field_ && !field_->names().empty();
  const QString text = field_ ? toQt(field_->text()) : "";

  fieldTitle_->setText(field_ ? toQt(field_->title()) : field != nullptr ? toQt(field->label) : "No field is chosen");
  value_->setText(text);
  value_->setCursorPosition(0);
  value_->setEnabled(field_.has_value());
  value_->setVisible(!hasNames);
  names_->setVisible(hasNames);
  const QSignalBlocker silence(names_);
  names_->clear();
  if (hasNames) {
    for (const NamedValue& name : field_->names()) names_->addItem(toQt(toString(name)));
    names_->setCurrentIndex(names_->findText(text));
    names_->setEditText(text);
  }
  octets_->mark(field_ ? field_->offset() : 0, field_ ? field_->length() : 0, moveCursor);
  complain({});
}

void MessageEditor::editField(const QString& text) {
  if (!field_) return;
  const std::string typed = text.toStdString();
  const Result<OctetEdit> edit = field_->edit(typed);
  const Result<void> applied =
      edit ? draft_.apply(stepsBeforeField_, *edit, field_->summary(typed)) : failure(edit.error());
  // What was right a key ago, as 25 on the way to 256, is not what the user wants.
  if (!applied) draft_.keepOnly(stepsBeforeField_);
  complain(applied ? "" : applied.error());
  octets_->mark(field_->offset(), applied ? edit->octets.size() : field_->length(), false);
  packetChanged();
}

void MessageEditor::editOctets(const OctetEdit& edit) {
  const Result<void> applied = draft_.apply(draft_.steps(), edit);
  if (applied) return keepSteps(draft_.steps());
  setLook(hint_, "error");
  hint_->setText(sentence(applied.error()));
}

/// The chosen field may have moved or gone, so it is taken up again from the next tree.
void MessageEditor::keepSteps(std::size_t steps) {
  draft_.keepOnly(steps);
  field_.reset();
  valueIsWrong_ = false;
  packetChanged();
}

/// With no cause, the line under the value says what may be typed.
void MessageEditor::complain(const std::string& cause) {
  valueIsWrong_ = !cause.empty();
  setLook(hint_, valueIsWrong_ ? "error" : "muted");
  setLook(value_, valueIsWrong_ ? "wrong" : "");
  hint_->setText(valueIsWrong_                      ? sentence(cause)
                 : field_                           ? toQt(field_->hint())
                 : tree_->currentField() != nullptr ? "This line has no octets of its own in this frame"
                                                    : "Choose one in the tree, or click an octet");
  accept_->setEnabled(draft_.isChanged() && !valueIsWrong_);
  reset_->setEnabled(draft_.steps() > 0 || valueIsWrong_);
}

}  // namespace pushlab::ui
