#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "emulators/kernel/hash_containers.h"
#include "emulators/kernel/neighbour_hash.h"
#include "emulators/kernel/paged_array.h"

namespace pushlab {

/// A node's records by key. Rows never move, and are visited in an order that does not depend on hashing, so
/// runs repeat. A row's slot is a small number that finds it without hashing, and so suits timers and TEIDs.
template <typename Key, typename Row>
class Table {
 public:
  using Slot = std::uint32_t;

  Row* find(const Key& key) {
    const auto found = slots_.find(key);
    return found == slots_.end() ? nullptr : at(found->second);
  }

  /// The row for `key`, made if there is none.
  Row& operator[](const Key& key) { return *at(ensure(key)); }

  Slot ensure(const Key& key) {
    const auto [found, isNew] = slots_.try_emplace(key, vacant_.empty() ? end_ : vacant_.back());
    if (isNew) {
      if (vacant_.empty()) {
        ++end_;
      } else {
        vacant_.pop_back();
      }
      entries_[found->second].emplace(key);
    }
    return found->second;
  }

  /// Null for a slot that is not in use, so any number from the wire may be tried.
  Row* at(std::uint64_t slot) { return slot < end_ && entries_[slot] ? &entries_[slot]->row : nullptr; }
  const Key& keyAt(std::uint64_t slot) { return entries_[slot]->key; }

  void erase(Key key) {  // NOLINT(performance-unnecessary-value-param): it may lie in the row.
    const auto found = slots_.find(key);
    if (found == slots_.end()) return;
    const Slot slot = found->second;
    slots_.erase(found);
    entries_[slot].reset();
    vacant_.push_back(slot);
  }

  /// Removes the row and hands it over, so that what the caller does next may use the key again.
  std::optional<Row> take(Key key) {  // NOLINT(performance-unnecessary-value-param): it may lie in the row.
    Row* row = find(key);
    if (row == nullptr) return std::nullopt;
    std::optional<Row> taken(std::move(*row));
    erase(key);
    return taken;
  }

  void reserve(std::size_t count) { slots_.reserve(count); }
  std::size_t size() const { return slots_.size(); }
  bool empty() const { return slots_.empty(); }

  /// Calls `visit(key, row)` until it returns false.
  template <typename Visit>
  void visitWhile(Visit&& visit) const {
    for (Slot slot = 0; slot < end_; ++slot) {
      const std::optional<Entry>& entry = *entries_.find(slot);
      if (entry && !visit(entry->key, entry->row)) return;
    }
  }

  template <typename Visit>
  void forEach(Visit&& visit) const {
    visitWhile([&](const Key& key, const Row& row) {
      visit(key, row);
      return true;
    });
  }

 private:
  struct Entry {
    explicit Entry(const Key& of) : key(of) {}
    Key key;
    Row row{};
  };

  absl::flat_hash_map<Key, Slot, NeighbourHash> slots_;
  PagedArray<std::optional<Entry>> entries_;
  std::vector<Slot> vacant_;
  Slot end_ = 0;
};

}  // namespace pushlab
