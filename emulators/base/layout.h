#pragma once

#include <vector>

#include "emulators/base/bytes.h"

namespace pushlab {

/// Offsets into a packet.
struct OctetRange {
  std::size_t begin = 0;
  std::size_t end = 0;

  std::size_t size() const { return end - begin; }
  ByteView of(ByteView packet) const { return packet.subspan(begin, size()); }
  bool operator==(const OctetRange&) const = default;
};

enum class LengthForm : std::uint8_t {
  /// Big-endian, and as wide as its field.
  Plain,
  /// X.690 8.1.3.
  Ber,
  /// X.691 11.9.
  Per,
  /// TS 48.016 10.1.2.
  Extensible,
  Decimal,
};

/// A length, or a pointer, as a decoder has read it.
struct LengthField {
  ByteView octets;
  std::size_t value = 0;
  LengthForm form = LengthForm::Plain;
};

/// Gives a checksum, as it stands in its field. In `covered` that field is zero.
using ChecksumRule = Bytes (*)(ByteView covered, ByteView addresses);

/// Octets whose value follows from others.
struct DerivedField {
  enum class Kind : std::uint8_t {
    Length,
    /// Zeros up to a multiple of four.
    Padding,
    Checksum,
  };

  Kind kind = Kind::Length;
  OctetRange field;
  OctetRange covered;
  LengthForm form = LengthForm::Plain;
  /// Whose length it is, as "an AVP".
  const char* owner = "";
  ChecksumRule rule = nullptr;
  /// The source and destination of the IP packet that a checksum is in.
  OctetRange addresses;
};

/// Where the lengths, padding and checksums of one packet are. A decoder that is given a Layout notes them as it reads.
/// It then reads on past wrong values and checksums, so its result is good only for finding the next layer.
/// Whatever lies outside the packet is passed over.
class Layout {
 public:
  explicit Layout(ByteView packet) : packet_(packet) {}

  // `header` is the number of octets before `value` that are counted with it.
  [[gnu::cold]] void noteLength(ByteView field, LengthForm form, ByteView value, std::size_t header, const char* owner);
  [[gnu::cold]] void notePadding(ByteView padding, ByteView value, std::size_t header);
  [[gnu::cold]] void noteChecksum(ByteView field, ByteView covered, ChecksumRule rule);
  /// For the pseudo-headers of the checksums that follow.
  [[gnu::cold]] void noteAddresses(ByteView both);

  /// Each comes before those that it depends on, and otherwise they are in the packet's order.
  std::vector<DerivedField> fields() const;

 private:
  void add(DerivedField derived, ByteView field, ByteView value, std::size_t header);

  ByteView packet_;
  OctetRange addresses_;
  std::vector<DerivedField> fields_;
};

/// The low `width` octets of a number.
Bytes bigEndian(std::uint64_t value, std::size_t width);

}  // namespace pushlab
