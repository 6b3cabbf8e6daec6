#include "ui/editing/field_tree.h"

#include <QEvent>
#include <algorithm>

#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

FieldTree::FieldTree() {
  setHeaderHidden(true);
  setIndentation(14);
  setUniformRowHeights(true);
  connect(this, &QTreeWidget::currentItemChanged, this, [this] {
    if (!isFilling_) chosen();
  });
}

const Field* FieldTree::fieldOf(const QTreeWidgetItem* item) const {
  const auto line = std::ranges::find(lines_, item, [](const auto& entry) { return entry.first; });
  return line != lines_.end() ? line->second : nullptr;
}

void FieldTree::present(Dissection dissection) {
  const bool isFirst = lines_.empty();
  isFilling_ = true;
  lines_.clear();
  dissection_ = std::move(dissection);
  // The first line is about the capture, not the packet.
  fill(invisibleRootItem(), dissection_.fields,
       !dissection_.fields.empty() && dissection_.fields[0].name == "frame" ? 1 : 0);
  colourLines();
  if (isFirst) openTopmostProtocol();
  for (int i = 0; i < topLevelItemCount(); ++i) filter(topLevelItem(i), false);
  isFilling_ = false;
}

void FieldTree::fill(QTreeWidgetItem* parent, const std::vector<Field>& fields, std::size_t skipped) {
  const auto count = static_cast<int>(fields.size() - skipped);
  while (parent->childCount() > count) delete parent->child(count);
  for (int i = 0; i < count; ++i) {
    const Field& field = fields[skipped + static_cast<std::size_t>(i)];
    QTreeWidgetItem* item = i < parent->childCount() ? parent->child(i) : new QTreeWidgetItem(parent);
    const QString label =
        toQt(field.generated && !field.label.starts_with('[') ? "[" + field.label + "]" : field.label);
    item->setText(0, label);
    item->setToolTip(0, plainToolTip((label + "\n" + toQt(field.name)).trimmed()));
    item->setFont(0, literalFont(12, parent == invisibleRootItem() ? QFont::Medium : QFont::Normal));
    item->setSizeHint(0, {0, 21});
    lines_.emplace_back(item, &field);
    fill(item, field.children);
  }
}

void FieldTree::colourLines() {
  for (const auto& [item, field] : lines_) {
    item->setForeground(0, field->severity >= Severity::Warning ? theme().bad
                           : field->generated                   ? theme().muted
                                                                : theme().text);
  }
}

void FieldTree::changeEvent(QEvent* event) {
  if (event->type() == QEvent::StyleChange) colourLines();
  QTreeWidget::changeEvent(event);
}

void FieldTree::openTopmostProtocol() {
  for (int i = topLevelItemCount() - 1; i >= 0; --i) {
    QTreeWidgetItem* item = topLevelItem(i);
    if (item->childCount() == 0 || fieldOf(item)->length == 0) continue;
    expandRecursively(indexFromItem(item));
    return scrollToItem(item, PositionAtTop);
  }
}

bool FieldTree::matches(const Field& field) const {
  return toQt(field.label).contains(words_, Qt::CaseInsensitive) ||
         toQt(field.name).contains(words_, Qt::CaseInsensitive);
}

/// Returns whether the line, or one below it, matches. The current line stays, though an edit has changed its words.
bool FieldTree::filter(QTreeWidgetItem* item, bool parentMatches) {
  const bool isMatch = words_.isEmpty() || matches(*fieldOf(item)) || (isFilling_ && item == currentItem());
  bool holdsMatch = false;
  for (int i = 0; i < item->childCount(); ++i) holdsMatch |= filter(item->child(i), parentMatches || isMatch);
  item->setHidden(!isMatch && !holdsMatch && !parentMatches);
  if (holdsMatch && !words_.isEmpty()) item->setExpanded(true);
  return isMatch || holdsMatch;
}

void FieldTree::search(const QString& words) {
  words_ = words.trimmed();
  for (int i = 0; i < topLevelItemCount(); ++i) filter(topLevelItem(i), false);
  if (words_.isEmpty()) {
    collapseAll();
    openTopmostProtocol();
    for (QTreeWidgetItem* item = currentItem(); item != nullptr; item = item->parent()) item->setExpanded(true);
    return scrollToItem(currentItem());
  }

  const auto rank = [this](const auto& line) {
    const Field& field = *line.second;
    if (!matches(field)) return 0;
    if (field.generated || field.length == 0) return 1;
    const bool isExact = toQt(field.title).compare(words_, Qt::CaseInsensitive) == 0 || toQt(field.name) == words_;
    return (field.type == Field::Type::Other ? 2 : 3) + (isExact ? 2 : 0);
  };
  const auto best = std::ranges::max_element(lines_, {}, rank);
  setCurrentItem(best != lines_.end() && rank(*best) > 0 ? best->first : nullptr);
}

void FieldTree::chooseAt(std::size_t offset) {
  std::pair<QTreeWidgetItem*, const Field*> narrowest;
  for (const auto& line : lines_) {
    const Field& field = *line.second;
    if (field.source != 0 || field.generated || offset - field.offset >= field.length) continue;
    if (narrowest.second == nullptr || field.length <= narrowest.second->length) narrowest = line;
  }
  if (narrowest.first == nullptr) return;
  setCurrentItem(narrowest.first);
  scrollToItem(narrowest.first);
}

}  // namespace pushlab::ui
