#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dissectors/dissection.h"
#include "sessions/editing/packet_edit.h"

namespace pushlab {

/// A field of Wireshark's tree, as something that a user can type a new value for.
///
/// Wireshark does not say how a value is coded. So each coding is tried on the present value, and the one that gives
/// the present octets is taken. If none does, the field is edited as octets.
class EditableField {
 public:
  enum class Coding { Number, LittleEndianNumber, Address, Text, Digits, Identity, Labels, ShortMessage, Octets };

  /// Nothing for a field that Wireshark has worked out, or has put together from several frames.
  static std::optional<EditableField> of(const Dissection& dissection, const Field& field);

  const std::string& title() const { return title_; }
  Coding coding() const { return coding_; }
  /// What may be typed, in a few words.
  std::string hint() const;
  /// The present value, in a form that edit() takes.
  const std::string& text() const { return text_; }
  /// Empty unless it is an enumeration.
  const std::vector<NamedValue>& names() const { return names_; }
  // Its place in the packet.
  std::size_t offset() const { return offset_; }
  std::size_t length() const { return octets_.size(); }

  /// An enumeration takes a name, a number, or both as "name (number)".
  Result<OctetEdit> edit(std::string_view text) const;
  /// As "Cause: MS is GPRS detached".
  std::string summary(std::string_view text) const;

 private:
  EditableField() = default;

  bool takeAsNumber(const Field& field);
  bool takeAs(Coding coding, const std::string& text);
  std::uint64_t largest() const;
  Result<std::uint64_t> parseNumber(std::string_view text) const;
  Result<Bytes> encode(std::string_view text) const;

  std::string title_;
  std::string text_;
  Coding coding_ = Coding::Octets;
  std::size_t offset_ = 0;
  Bytes octets_;
  std::uint64_t mask_ = 0;
  std::vector<NamedValue> names_;
  /// Its element has no length, so digits are filled up to its size.
  bool isFixed_ = false;
};

/// As "MS is GPRS detached (195)".
std::string toString(const NamedValue& value);

}  // namespace pushlab
