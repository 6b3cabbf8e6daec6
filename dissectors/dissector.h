#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "dissectors/capture_record.h"
#include "dissectors/display_filter.h"
#include "dissectors/dissection.h"
#include "emulators/base/ip_address.h"
#include "emulators/base/time.h"

namespace pushlab {

/// A whole IPv4 or IPv6 packet, and when it was sent; or a frame of a file, of whatever link type its record says.
struct RawFrame {
  ByteView packet;
  Time time;
  const FileRecord* record = nullptr;
};

struct AddressName {
  IpAddress address;
  std::string name;
};

/// Decodes the frames of one capture with libwireshark, whatever the user's own Wireshark settings are.
///
/// Decoding has state (reassembly, transactions), so note() every frame in order, then look at any of them. Frames are
/// numbered from 1, and the caller keeps their octets. The library starts at first use, which takes about half a
/// second. It serves one Dissector at a time, on one thread: using a second throws std::logic_error.
///
/// Checksums are verified. TCP is reassembled where it travels bare. A segment inside a tunnel, or a retransmitted one,
/// is decoded alone, since Wireshark would find that it overlaps what it already has. Other people's frames
/// are decoded with Wireshark's usual settings.
class Dissector {
 public:
  /// The names are shown beside their addresses in the tree.
  explicit Dissector(std::vector<AddressName> names = {});
  Dissector(const Dissector&) = delete;
  Dissector& operator=(const Dissector&) = delete;
  ~Dissector();

  /// Forgets every frame, and takes the names for the next capture.
  void reset(std::vector<AddressName> names = {});

  /// Takes lines of a key log. A session is decrypted if its line comes before its key exchange is noted.
  void learnTlsKeys(std::string_view keyLog);
  /// The cheap first pass over the next frame. Returns its number.
  std::uint32_t note(RawFrame frame);
  /// The same as note(), for a frame of which nothing is known yet.
  FrameSummary summarise(RawFrame frame);
  std::uint32_t noted() const;

  // These three throw std::out_of_range for a number that note() has not returned.
  Dissection dissect(std::uint32_t number, RawFrame frame);
  /// What frame `number` would be with other octets. It leaves no trace, and joins the frame to no other TCP segment.
  Dissection preview(std::uint32_t number, RawFrame frame);
  bool matches(const DisplayFilter& filter, std::uint32_t number, RawFrame frame);

 private:
  class Session;

  Session& session();

  std::vector<AddressName> names_;
  std::unique_ptr<Session> session_;
};

/// Dissects packets as a capture of their own, a millisecond apart. No other Dissector may be in use.
std::vector<Dissection> dissectAll(const std::vector<Bytes>& packets);
Dissection dissectOne(ByteView packet);

}  // namespace pushlab
