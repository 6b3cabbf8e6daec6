#include "ui/export/zip_archive.h"

#include <zip.h>

#include <memory>

namespace pushlab::ui {
namespace {

bool addToArchive(zip_t* archive, const std::string& path, const std::string& content) {
  // 1 January 1980, the earliest that the format has.
  constexpr zip_uint16_t kFirstDosDate = 0x21;
  constexpr zip_uint32_t kUsualLevel = 6;
  zip_source_t* source = zip_source_buffer(archive, content.data(), content.size(), 0);
  const zip_int64_t index = source != nullptr ? zip_file_add(archive, path.c_str(), source, 0) : -1;
  if (index < 0) {
    zip_source_free(source);
    return false;
  }
  const auto entry = static_cast<zip_uint64_t>(index);
  return zip_file_set_dostime(archive, entry, 0, kFirstDosDate, 0) == 0 &&
         zip_set_file_compression(archive, entry, ZIP_CM_DEFLATE, kUsualLevel) == 0;
}

}  // namespace

Result<std::string> zipArchiveOf(const ArchivedFiles& files) {
  const std::unique_ptr<zip_source_t, decltype(&zip_source_free)> memory(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  zip_t* archive = memory ? zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr) : nullptr;
  if (archive == nullptr) return failure("there is not enough memory for the archive");
  // The archive would take its memory with it.
  zip_source_keep(memory.get());
  bool sound = true;
  for (const auto& [path, content] : files) sound = sound && addToArchive(archive, path, content);
  if (!sound || zip_close(archive) != 0) {
    const std::string cause = zip_strerror(archive);
    zip_discard(archive);
    return failure("the archive could not be made: " + cause);
  }
  zip_stat_t facts;
  if (zip_source_stat(memory.get(), &facts) == 0 && zip_source_open(memory.get()) == 0) {
    std::string octets(facts.size, '\0');
    if (zip_source_read(memory.get(), octets.data(), octets.size()) == std::ssize(octets)) return octets;
  }
  return failure("the archive could not be read back");
}

}  // namespace pushlab::ui
