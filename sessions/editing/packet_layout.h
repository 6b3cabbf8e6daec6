#pragma once

#include <cstddef>
#include <vector>

#include "emulators/base/bytes.h"

// Internal to sessions/editing.
namespace pushlab::editing {

struct Range {
  std::size_t begin = 0;
  std::size_t end = 0;

  std::size_t size() const { return end - begin; }
  ByteView of(ByteView packet) const { return packet.subspan(begin, size()); }
};

/// Octets whose value follows from others.
struct Dependent {
  enum class Kind {
    /// A length or a pointer, as wide as its field.
    Length,
    BerLength,
    /// TS 48.016 10.1.2.
    ExtensibleLength,
    DecimalLength,
    /// X.691 11.9.
    PerLength,
    /// Zeros up to a multiple of four.
    Padding,
    InternetChecksum,
    UdpChecksum,
    TcpChecksum,
    SctpChecksum,
    LlcChecksum,
    RadiusAuthenticator,
  };

  Kind kind = Kind::Length;
  /// Whose it is, for an error message.
  const char* owner = "";
  Range field;
  Range covered;
  /// For UDP and TCP, the two addresses of the pseudo-header.
  Range addresses;
};

/// The dependents of an IP packet, as far as it can be followed. Each comes before those that it depends on.
std::vector<Dependent> dependentsOf(ByteView packet);

/// The state of a walk through a packet, which each protocol's layout adds to.
class Survey {
 public:
  explicit Survey(ByteView packet) : packet_(packet) {}

  ByteView packet() const { return packet_; }
  /// Big-endian, and zero past the end of the packet.
  std::size_t number(std::size_t at, std::size_t width = 1) const;

  /// Passes over what lies outside the packet.
  void add(const Dependent& dependent);
  void length(const char* owner, std::size_t at, std::size_t width, Range covered) {
    add({Dependent::Kind::Length, owner, {at, at + width}, covered});
  }
  /// Notes the length at the start of `rest` and returns the value after it. `rest` moves past both.
  Range lengthAndValue(const char* owner, Range& rest, std::size_t width = 1);
  /// The labels of a domain name or an APN. Returns where they stop.
  std::size_t labels(Range name);

  std::vector<Dependent> finish() && { return std::move(dependents_); }

 private:
  ByteView packet_;
  std::vector<Dependent> dependents_;
};

/// `range` without its first `count` octets, or with none left.
inline Range after(Range range, std::size_t count) {
  return {range.begin + (count < range.size() ? count : range.size()), range.end};
}

void surveyIp(Survey& survey, Range packet);
void surveyGtp(Survey& survey, Range message);
void surveyGb(Survey& survey, Range message);
void surveyGtpv2(Survey& survey, Range message);
void surveyS1ap(Survey& survey, Range message);
void surveyDiameter(Survey& survey, Range message);
void surveySctp(Survey& survey, Range packet);

}  // namespace pushlab::editing
