#pragma once

#include <QDialog>
#include <functional>
#include <optional>

#include "dissectors/dissection.h"
#include "sessions/editing/field_edit.h"
#include "ui/editing/draft.h"

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace pushlab::ui {

class FieldTree;
class HexEditor;

/// Edits one IP packet, by field or by octet, and shows what Wireshark makes of the result.
class MessageEditor final : public QDialog {
 public:
  /// Answers later, on the window's thread. It need answer only the latest request, and may outlive the dialog.
  using Dissect = std::function<void(Bytes, std::function<void(Dissection)>)>;

  MessageEditor(QWidget* parent, const QString& title, Bytes packet, Dissect dissect);

  Bytes packet() const { return draft_.packet(); }
  /// As "Cause: MS is GPRS detached".
  QString summary() const;

 private:
  QWidget* makeFieldsSide();
  QWidget* makeValueSide();
  QLayout* makeFoot();

  void packetChanged();
  void present(Dissection dissection);
  void presentVerdict();
  /// Ties the value's editor to the tree's current line.
  void takeUpField(bool moveCursor);
  void editField(const QString& text);
  void editOctets(const OctetEdit& edit);
  void keepSteps(std::size_t steps);
  void complain(const std::string& cause);

  Draft draft_;
  Dissect dissect_;
  unsigned latestRequest_ = 0;
  bool treeIsCurrent_ = false;
  /// As it was after `stepsBeforeField_` steps. Each key that is typed replaces the edit that the last one made.
  std::optional<EditableField> field_;
  std::size_t stepsBeforeField_ = 0;
  /// The user has chosen a line of a tree that is about to be replaced.
  bool choiceWaits_ = false;
  bool valueIsWrong_ = false;

  QLineEdit* search_ = nullptr;
  FieldTree* tree_ = nullptr;
  QLabel* fieldTitle_ = nullptr;
  QLineEdit* value_ = nullptr;
  QComboBox* names_ = nullptr;
  QLabel* hint_ = nullptr;
  HexEditor* octets_ = nullptr;
  QLabel* size_ = nullptr;
  QLabel* verdict_ = nullptr;
  QLabel* reading_ = nullptr;
  QLabel* complaints_ = nullptr;
  QPushButton* undo_ = nullptr;
  QPushButton* reset_ = nullptr;
  QPushButton* accept_ = nullptr;
};

}  // namespace pushlab::ui
