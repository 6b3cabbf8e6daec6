#include "sessions/editing/packet_edit.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "emulators/base/text.h"
#include "emulators/codecs/stack/packet_layout.h"

namespace pushlab {
namespace {

constexpr std::size_t kLongestPacket = 0xffff;

std::uint64_t numberIn(ByteView octets) {
  std::uint64_t value = 0;
  for (const std::uint8_t octet : octets) value = value << 8U | octet;
  return value;
}

Bytes checksumOf(const DerivedField& checksum, ByteView packet) {
  Bytes covered = copyOf(checksum.covered.of(packet));
  for (std::size_t at = checksum.field.begin; at < std::min(checksum.field.end, checksum.covered.end); ++at) {
    if (at >= checksum.covered.begin) covered[at - checksum.covered.begin] = 0;
  }
  return checksum.rule(covered, checksum.addresses.of(packet));
}

/// The length that `field` spells, changed by `growth`. Nothing if it cannot be spelled.
std::optional<Bytes> adjusted(LengthForm form, ByteView field, std::int64_t growth) {
  std::uint64_t before = numberIn(field);
  if (form == LengthForm::Ber && field.size() > 1) before = numberIn(field.subspan(1));
  if (form == LengthForm::Extensible && field.size() == 1) before &= 0x7fU;
  if (form == LengthForm::Per) before &= 0x3fffU;
  if (form == LengthForm::Decimal) before = parseInteger<std::uint32_t>(textOf(field)).value_or(0);
  const auto length = static_cast<std::uint64_t>(std::max<std::int64_t>(0, static_cast<std::int64_t>(before) + growth));
  switch (form) {
    case LengthForm::Decimal: return copyOf(octetsOf(std::to_string(length)));
    case LengthForm::Ber:
      return length < 0x80    ? bigEndian(length, 1)
             : length < 0x100 ? bigEndian(0x8100 + length, 2)
                              : bigEndian(0x820000 + length, 3);
    case LengthForm::Per:
      if (length >= 0x4000) return std::nullopt;
      return length < 0x80 ? bigEndian(length, 1) : bigEndian(0x8000 + length, 2);
    case LengthForm::Extensible:
      if (length >= 0x8000) return std::nullopt;
      return length < 0x80 ? bigEndian(0x80 + length, 1) : bigEndian(length, 2);
    default:
      if (length >> 8 * field.size() != 0) return std::nullopt;
      return bigEndian(length, field.size());
  }
}

/// A packet, and the derived fields that have yet to follow the changes to it.
class Repair {
 public:
  explicit Repair(ByteView packet) : packet_(copyOf(packet)) {}

  /// Takes note of the derived fields that `edit` leaves alone.
  void plan(const OctetEdit& edit) {
    for (const DerivedField& derived : derivedFieldsOf(packet_)) {
      const bool wasWrong =
          derived.kind == DerivedField::Kind::Checksum && !(derived.field.of(packet_) == checksumOf(derived, packet_));
      if (!wasWrong && !changes(edit, derived.field)) tasks_.push_back({derived, derived.covered.size()});
    }
  }

  void replace(OctetRange old, ByteView octets) {
    const auto at = [&](std::size_t offset) { return packet_.begin() + static_cast<std::ptrdiff_t>(offset); };
    packet_.insert(packet_.erase(at(old.begin), at(old.end)), octets.begin(), octets.end());
    if (old.size() == octets.size()) return;

    const auto moved = [&](std::size_t place) {
      return place >= old.end ? place - old.size() + octets.size() : std::min(place, old.begin + octets.size());
    };
    const auto shifted = [&](OctetRange range) { return OctetRange{moved(range.begin), moved(range.end)}; };
    for (Task& task : tasks_) {
      DerivedField& derived = task.derived;
      // What is inserted at either end of a covered range joins it, and never joins a field.
      OctetRange& field = derived.field;
      if (field.begin >= old.end) field = shifted(field);
      if (derived.addresses.begin >= old.end) derived.addresses = shifted(derived.addresses);
      OctetRange& covered = derived.covered;
      covered = {covered.begin <= old.begin ? covered.begin : moved(covered.begin), moved(covered.end)};
    }
  }

  /// From the inside out, because a length that takes more room lengthens whatever holds it.
  Result<Bytes> finish() && {
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      const DerivedField& derived = task.derived;
      const auto growth = static_cast<std::int64_t>(derived.covered.size() - task.coveredBefore);
      if (derived.kind == DerivedField::Kind::Checksum) {
        if (derived.addresses.end <= packet_.size()) replace(derived.field, checksumOf(derived, packet_));
      } else if (growth != 0 && derived.kind == DerivedField::Kind::Padding) {
        replace(derived.field, Bytes((4 - derived.covered.size() % 4) % 4));
      } else if (growth != 0) {
        const auto length = adjusted(derived.form, derived.field.of(packet_), growth);
        if (!length) return failure(fmt::format("{} would be too long for its length field", derived.owner));
        replace(derived.field, *length);
      }
    }
    return std::move(packet_);
  }

 private:
  struct Task {
    DerivedField derived;
    std::size_t coveredBefore = 0;
  };

  bool changes(const OctetEdit& edit, OctetRange field) const {
    const std::size_t end = edit.offset + edit.length;
    if (edit.length != edit.octets.size()) return edit.offset < field.end && field.begin < end;
    for (std::size_t at = std::max(field.begin, edit.offset); at < std::min(field.end, end); ++at) {
      if (packet_[at] != edit.octets[at - edit.offset]) return true;
    }
    return false;
  }

  Bytes packet_;
  std::vector<Task> tasks_;
};

}  // namespace

Result<Bytes> applyEdit(ByteView packet, const OctetEdit& edit) {
  if (edit.offset > packet.size() || edit.length > packet.size() - edit.offset) {
    return failure(fmt::format("the edit of {} octets at offset {} runs past the packet's {} octets", edit.length,
                               edit.offset, packet.size()));
  }
  const std::size_t size = packet.size() - edit.length + edit.octets.size();
  if (size == 0) return failure("the edit leaves nothing of the packet");
  if (size > kLongestPacket)
    return failure(fmt::format("the packet would have {} octets, above the limit of {}", size, kLongestPacket));

  Repair repair(packet);
  if (edit.repair) repair.plan(edit);
  repair.replace({edit.offset, edit.offset + edit.length}, edit.octets);
  return std::move(repair).finish();
}

OctetEdit differenceOf(ByteView before, ByteView after) {
  const auto start = static_cast<std::size_t>(std::ranges::mismatch(before, after).in1 - before.begin());
  before = before.subspan(start);
  after = after.subspan(start);
  while (!before.empty() && !after.empty() && before.back() == after.back()) {
    before = before.first(before.size() - 1);
    after = after.first(after.size() - 1);
  }
  return {start, before.size(), copyOf(after), false};
}

}  // namespace pushlab
