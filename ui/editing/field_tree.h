#pragma once

#include <QTreeWidget>
#include <vector>

#include "dissectors/dissection.h"
#include "ui/support/signal.h"

namespace pushlab::ui {

/// Wireshark's tree of a packet that keeps changing. The current line and the open branches stay as they are.
class FieldTree final : public QTreeWidget {
 public:
  FieldTree();

  /// The user, a search or chooseAt() has made another line current.
  Signal<> chosen;

  void present(Dissection dissection);
  const Dissection& dissection() const { return dissection_; }
  /// Null if no line is current.
  const Field* currentField() const { return fieldOf(currentItem()); }

  /// Shows only the lines whose label or filter name holds `words`, and chooses the best of them.
  void search(const QString& words);
  /// Chooses the narrowest field that holds that octet of the packet.
  void chooseAt(std::size_t offset);

 private:
  void changeEvent(QEvent* event) override;

  const Field* fieldOf(const QTreeWidgetItem* item) const;
  void fill(QTreeWidgetItem* parent, const std::vector<Field>& fields, std::size_t skipped = 0);
  bool filter(QTreeWidgetItem* item, bool parentMatches);
  bool matches(const Field& field) const;
  void colourLines();
  void openTopmostProtocol();

  Dissection dissection_;
  /// In the order of the tree.
  std::vector<std::pair<QTreeWidgetItem*, const Field*>> lines_;
  QString words_;
  bool isFilling_ = false;
};

}  // namespace pushlab::ui
