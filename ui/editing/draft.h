#pragma once

#include <string>
#include <vector>

#include "sessions/editing/packet_edit.h"

namespace pushlab::ui {

/// A packet and the edits that have been made to it so far.
class Draft {
 public:
  explicit Draft(Bytes original) : original_(std::move(original)) {}

  const Bytes& packet() const { return steps_.empty() ? original_ : steps_.back().result; }
  bool isChanged() const { return packet() != original_; }
  std::size_t steps() const { return steps_.size(); }

  /// Puts `edit` in place of all that came after the first `kept` steps. `words` is empty for an edit of bare octets.
  /// Changes nothing if it fails.
  Result<void> apply(std::size_t kept, OctetEdit edit, std::string words = {});
  void keepOnly(std::size_t kept) { steps_.resize(kept); }
  /// Holds for later edits, and for the earlier ones as far as their places stay the same.
  void setRepair(bool repair);

  /// A flag for each octet that differs from the original's.
  std::vector<bool> changedOctets() const;
  std::string summary() const;

 private:
  struct Step {
    OctetEdit edit;
    std::string words;
    Bytes result;
  };

  Bytes original_;
  std::vector<Step> steps_;
  bool repair_ = true;
};

}  // namespace pushlab::ui
