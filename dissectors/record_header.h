#pragma once

#include <wiretap/wtap.h>

#include <utility>

#include "dissectors/capture_record.h"

// Internal to dissectors/: how libwiretap's records are kept as FileRecords, and made from them again.
namespace pushlab::wireshark {

/// The content of RecordForm::header. It is compared by its octets.
struct RecordHeader {
  guint type;
  guint32 presence;
  int precision;
  guint section;
  decltype(wtap_rec::rec_header) specific;
};

RecordHeader headerOf(const wtap_rec& record);
/// How many octets the file has, and how many there were.
std::pair<std::uint32_t, std::uint32_t> lengthsOf(const wtap_rec& record);
wtap_rec restore(const FileRecord& kept, std::size_t size);

}  // namespace pushlab::wireshark
