#pragma once

#include "sessions/file/lab_book.h"

namespace pushlab {

namespace session_file {

inline constexpr std::uint32_t kVersion = 1;
inline constexpr std::size_t kMostOctets = std::size_t{512} << 20U;
/// In all the branches together. The rest of a longer run comes back by replay.
inline constexpr std::uint32_t kMostRecordedFrames = 500'000;

}  // namespace session_file

bool hasSessionEnding(std::string_view path);

/// The reason for failure follows a file's name, as in "is empty or cut off".
Result<LabBook> decodeLabBook(std::string_view octets, NodeKinds kinds);
Result<std::string> encodeLabBook(const LabBook& book);

/// Replays each branch that has no record, as far as a file has room for it. That takes as long as running them did.
void rebuildRecords(LabBook& book);

/// The reasons for failure name the file.
Result<LabBook> loadLabBook(const std::string& path, NodeKinds kinds);
/// Writes the whole file or nothing. It refuses to replace a file that it could not open, which may be damaged or from
/// a newer release, and so hold work that this one cannot see.
Result<void> saveLabBook(const std::string& path, const LabBook& book);
/// Fails as saveLabBook() would over what is there now, so that a caller can find out before a long run.
Result<void> mayReplaceWithLabBook(const std::string& path);

}  // namespace pushlab
