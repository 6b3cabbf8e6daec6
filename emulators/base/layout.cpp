#include "emulators/base/layout.h"

#include <optional>

namespace pushlab {
namespace {

std::optional<OctetRange> rangeIn(ByteView packet, ByteView part) {
  const auto addressOf = [](ByteView octets) { return reinterpret_cast<std::uintptr_t>(octets.data()); };
  const std::size_t begin = addressOf(part) - addressOf(packet);
  if (begin > packet.size() || part.size() > packet.size() - begin) return std::nullopt;
  return OctetRange{begin, begin + part.size()};
}

}  // namespace

void Layout::noteLength(ByteView field, LengthForm form, ByteView value, std::size_t header, const char* owner) {
  add({.kind = DerivedField::Kind::Length, .form = form, .owner = owner}, field, value, header);
}

void Layout::notePadding(ByteView padding, ByteView value, std::size_t header) {
  add({.kind = DerivedField::Kind::Padding}, padding, value, header);
}

void Layout::noteChecksum(ByteView field, ByteView covered, ChecksumRule rule) {
  add({.kind = DerivedField::Kind::Checksum, .rule = rule, .addresses = addresses_}, field, covered, 0);
}

void Layout::noteAddresses(ByteView both) { addresses_ = rangeIn(packet_, both).value_or(OctetRange{}); }

void Layout::add(DerivedField derived, ByteView field, ByteView value, std::size_t header) {
  const auto place = rangeIn(packet_, field);
  const auto covered = rangeIn(packet_, value);
  if (!place || !covered || header > covered->begin) return;
  derived.field = *place;
  derived.covered = {covered->begin - header, covered->end};
  // A decoder may read one element twice.
  const auto isSame = [&](const DerivedField& other) {
    return other.kind == derived.kind && other.field == derived.field && other.covered == derived.covered;
  };
  if (std::ranges::none_of(fields_, isSame)) fields_.push_back(derived);
}

std::vector<DerivedField> Layout::fields() const {
  std::vector<DerivedField> sorted = fields_;
  std::ranges::stable_sort(sorted, {}, [](const DerivedField& derived) {
    return derived.kind == DerivedField::Kind::Length ? derived.field.begin : derived.covered.begin;
  });
  return sorted;
}

Bytes bigEndian(std::uint64_t value, std::size_t width) {
  Bytes octets(width);
  for (std::size_t i = width; i-- > 0; value >>= 8U) octets[i] = static_cast<std::uint8_t>(value);
  return octets;
}

}  // namespace pushlab
