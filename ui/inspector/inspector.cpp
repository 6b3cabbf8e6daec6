#include "ui/inspector/inspector.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QEvent>
#include <QHeaderView>
#include <QLabel>
#include <QScrollBar>
#include <QTreeWidget>

#include "ui/inspector/bytes_view.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

QWidget* section(QWidget* heading, QWidget* control, QWidget* body) {
  auto* top = new QHBoxLayout;
  top->setContentsMargins(14, 8, 10, 4);
  top->setSpacing(10);
  top->addWidget(heading);
  top->addWidget(control, 1);
  auto* widget = new QWidget;
  auto* layout = new QVBoxLayout(widget);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
  layout->addLayout(top);
  layout->addWidget(body, 1);
  return widget;
}

QFont fontFor(const QString& label, bool isProtocol) {
  // Some of Wireshark's lines form a table.
  if (label.count(" | ") > 1) return fixedFont(10);
  return literalFont(12, isProtocol ? QFont::Medium : QFont::Normal);
}

int linesUnder(const QTreeWidgetItem& item) {
  int lines = item.childCount();
  for (int i = 0; i < item.childCount(); ++i) lines += linesUnder(*item.child(i));
  return lines;
}

}  // namespace

Inspector::Inspector(ChartModel& chart, ChartSelection& selection, Decoder& decoder)
    : QSplitter(Qt::Vertical),
      chart_(chart),
      selection_(selection),
      decoder_(decoder),
      frames_(named(new QComboBox, "Frame")),
      tree_(named(new QTreeWidget, "Field tree")),
      sourceName_(plainLabel("muted")),
      bytes_(new BytesView) {
  frames_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  frames_->setFocusPolicy(Qt::TabFocus);
  frames_->setToolTip("A user's packet has a frame for each hop");
  tree_->setHeaderHidden(true);
  tree_->setIndentation(14);
  tree_->setUniformRowHeights(true);
  tree_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
  tree_->header()->setStretchLastSection(false);
  sourceName_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  sourceName_->setMinimumWidth(1);
  addWidget(section(plainLabel("section", "WIRESHARK"), frames_, tree_));
  addWidget(section(plainLabel("section", "BYTES"), sourceName_, bytes_));
  setHandleWidth(1);
  setChildrenCollapsible(false);
  setSizes({700, 340});

  connect(frames_, &QComboBox::activated, this,
          [this](int index) { selection_.select(listed_[static_cast<std::size_t>(index)]); });
  connect(tree_, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* item) { markBytes(item); });
  delay_.setSingleShot(true);
  delay_.setInterval(std::chrono::milliseconds{150});
  connect(&delay_, &QTimer::timeout, this, [this] {
    present(nullptr);
    (new QTreeWidgetItem(tree_, {"Wireshark is reading the frames up to this one…"}))->setFlags(Qt::NoItemFlags);
  });
  bytes_->picked.listen([this](std::size_t offset) { selectFieldAt(offset); });
  chart.retraced.listen([this] { forget(); });
  chart.changed.listen([this] { listFrames(); });
  selection.changed.listen([this] { request(); });
}

void Inspector::forget() {
  requested_ = FrameId::None;
  listed_.clear();
  frames_->clear();
  present(nullptr);
}

void Inspector::changeEvent(QEvent* event) {
  if (event->type() == QEvent::StyleChange) colourLines();
  QSplitter::changeEvent(event);
}

void Inspector::listFrames() {
  std::vector<FrameId> frames;
  if (const auto row = selection_.row()) frames = chart_.rows().framesOf(chart_.rows()[*row], chart_.trace());
  if (frames.empty() && selection_.frame() != FrameId::None) frames = {selection_.frame()};
  if (frames != listed_) {
    listed_ = std::move(frames);
    frames_->clear();
    for (const FrameId id : listed_) {
      const Frame frame = chart_.trace().frame(id);
      const NetworkPlan& plan = chart_.plan();
      const QString hop =
          listed_.size() > 1 ? QString(" (%1 of %2)").arg(frames_->count() + 1).arg(listed_.size()) : "";
      frames_->addItem(QString("Frame %1 on %2").arg(raw(id)).arg(toQt(plan[frame.link].name)) + hop);
    }
  }
  frames_->setEnabled(!listed_.empty());
  frames_->setCurrentIndex(static_cast<int>(std::ranges::find(listed_, selection_.frame()) - listed_.begin()));
}

void Inspector::request() {
  listFrames();
  const FrameId selection = selection_.frame();
  if (std::exchange(requested_, selection) == selection) return;
  if (requested_ == FrameId::None) return present(nullptr);
  // The last frame's tree stays for a moment, since clearing it for each quick answer would flicker.
  if (!delay_.isActive()) delay_.start();
  decoder_.decode(chart_.frames(), requested_,
                  [this](const Decoder::Answer& answer) { present(requested_ == FrameId::None ? nullptr : answer); });
}

void Inspector::present(const Decoder::Answer& answer) {
  lines_.clear();
  tree_->clear();
  delay_.stop();
  dissection_ = answer;
  sourceName_->clear();
  bytes_->present({});
  if (!dissection_) return;
  for (const Field& field : dissection_->fields) addLine(tree_->invisibleRootItem(), field);
  colourLines();
  openTopmostProtocol();
}

void Inspector::addLine(QTreeWidgetItem* parent, const Field& field) {
  const QString label = toQt(field.generated && !field.label.starts_with('[') ? "[" + field.label + "]" : field.label);
  auto* item = new QTreeWidgetItem(parent, {label});
  item->setToolTip(0, plainToolTip((label + "\n" + toQt(field.name)).trimmed()));
  const QFont font = fontFor(label, parent == tree_->invisibleRootItem());
  item->setFont(0, font);
  item->setSizeHint(0, {QFontMetrics(font).horizontalAdvance(label) + 16, 20});
  lines_.push_back({item, &field});
  for (const Field& child : field.children) addLine(item, child);
}

void Inspector::colourLines() {
  for (const auto& [item, field] : lines_) {
    item->setForeground(0, field->severity >= Severity::Warning ? theme().bad
                           : field->generated                   ? theme().muted
                                                                : theme().text);
  }
}

/// The layers below it are the same from frame to frame, so they stay closed.
void Inspector::openTopmostProtocol() {
  constexpr int kFewLines = 40;
  QTreeWidgetItem* topmost = nullptr;
  for (const auto& [item, field] : lines_) {
    if (item->parent() == nullptr && (topmost == nullptr || (item->childCount() > 0 && field->length > 0)))
      topmost = item;
  }
  // NAS is the one protocol that Wireshark shows deep inside its carrier.
  const auto nas = std::ranges::find_if(lines_, [](const Line& line) { return line.field->name == "nas-eps"; });
  if (nas != lines_.end()) topmost = nas->item;
  if (topmost == nullptr) return;
  tree_->expandRecursively(tree_->indexFromItem(topmost), linesUnder(*topmost) <= kFewLines ? -1 : 0);
  tree_->setCurrentItem(topmost);
  tree_->scrollToItem(topmost, QAbstractItemView::PositionAtTop);
  int depth = 0;
  for (const QTreeWidgetItem* above = topmost->parent(); above != nullptr; above = above->parent()) ++depth;
  tree_->horizontalScrollBar()->setValue(depth * tree_->indentation());
}

void Inspector::markBytes(const QTreeWidgetItem* item) {
  const auto line = std::ranges::find(lines_, item, &Line::item);
  if (line == lines_.end() || dissection_->sources.empty()) return;
  source_ = line->field->source;
  const DataSource& source = dissection_->sources[source_];
  sourceName_->setText(toQt(source.name));
  bytes_->present(source.bytes, line->field->offset, line->field->length);
}

void Inspector::selectFieldAt(std::size_t offset) {
  const Line* narrowest = nullptr;
  for (const Line& line : lines_) {
    const Field& field = *line.field;
    if (field.source != source_ || field.generated || offset - field.offset >= field.length) continue;
    if (narrowest == nullptr || field.length <= narrowest->field->length) narrowest = &line;
  }
  if (narrowest == nullptr) return;
  tree_->setCurrentItem(narrowest->item);
  tree_->scrollToItem(narrowest->item);
  tree_->horizontalScrollBar()->setValue(0);
}

}  // namespace pushlab::ui
