#include "sessions/support/atomic_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <utility>

#include "sessions/support/held_signals.h"
#include "sessions/support/printable.h"

namespace pushlab {
namespace {

namespace fs = std::filesystem;

constexpr mode_t kNewFileMode = 0666;
constexpr const char* kOwnDescriptors = "/proc/self/fd";

/// Unlike fs::canonical(), it also follows a link to a file that does not exist yet.
fs::path followLinks(fs::path path) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  for (int i = 0; i < kMostLinks && fs::is_symlink(path, error); ++i) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

fs::path folderOf(const fs::path& file) { return file.has_parent_path() ? file.parent_path() : "."; }

}  // namespace

Result<std::unique_ptr<AtomicFile>> AtomicFile::create(const std::string& path) {
  std::unique_ptr<AtomicFile> file(new AtomicFile(path));
  if (file->open()) return file;
  file->error_ = errno;
  return file->complaint();
}

AtomicFile::~AtomicFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

/// Calls `make` with names beside the target until one is free.
template <typename Make>
bool AtomicFile::makeTemporary(Make make) {
  for (unsigned attempt = 0;; ++attempt) {
    std::string name = (folderOf(target_) / fmt::format(".pushlab-{}-{}.tmp", ::getpid(), attempt)).string();
    if (make(name.c_str())) {
      temporary_ = std::move(name);
      return true;
    }
    if (errno != EEXIST) return false;
  }
}

bool AtomicFile::open() {
  struct stat existing {};
  replaces_ = ::stat(path_.c_str(), &existing) == 0;
  if (!replaces_ && (errno != ENOENT || path_.empty())) return false;
  if (replaces_ && !S_ISREG(existing.st_mode)) {
    descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    return descriptor_ >= 0;
  }
  if (replaces_ && ::access(path_.c_str(), W_OK) != 0) return false;

  // A file with no name vanishes even if the process is killed. Not every file system has them.
  target_ = followLinks(path_).string();
  if (::access(kOwnDescriptors, X_OK) == 0) {
    descriptor_ = ::open(folderOf(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kNewFileMode);
  }
  const auto createNamed = [&](const char* name) {
    descriptor_ = ::open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kNewFileMode);
    return descriptor_ >= 0;
  };
  if (descriptor_ < 0 && !makeTemporary(createNamed)) return false;
  if (replaces_) ::fchmod(descriptor_, existing.st_mode & ACCESSPERMS);
  return true;
}

void AtomicFile::write(ByteView octets) {
  while (!octets.empty() && !failed()) {
    const ssize_t written = ::write(descriptor_, octets.data(), octets.size());
    if (written >= 0) {
      octets = octets.subspan(static_cast<std::size_t>(written));
    } else if (errno != EINTR) {
      error_ = errno;
    }
  }
}

/// The old file must not be given up for one that a power cut could still empty.
bool AtomicFile::sync() { return !replaces_ || ::fdatasync(descriptor_) == 0; }

bool AtomicFile::takeTemporaryName() {
  const std::string self = fmt::format("{}/{}", kOwnDescriptors, descriptor_);
  const auto link = [&](const char* name) {
    return ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
  };
  return (!temporary_.empty() || makeTemporary(link)) && ::close(std::exchange(descriptor_, -1)) == 0;
}

bool AtomicFile::takeTargetName() {
  if (::rename(temporary_.c_str(), target_.c_str()) != 0) return false;
  temporary_.clear();
  return true;
}

Result<void> AtomicFile::commitTogether(std::span<AtomicFile* const> files) {
  const auto forAll = [&](bool (AtomicFile::*step)()) -> Result<void> {
    for (AtomicFile* file : files) {
      if (file == nullptr) continue;
      if (!file->failed() && !file->target_.empty() && !(file->*step)()) file->error_ = errno;
      if (file->failed()) return file->complaint();
    }
    return {};
  };
  if (auto synced = forAll(&AtomicFile::sync); !synced) return synced;
  const HeldSignals held;
  return forAll(&AtomicFile::takeTemporaryName).and_then([&] { return forAll(&AtomicFile::takeTargetName); });
}

std::unexpected<std::string> AtomicFile::complaint() const {
  return failure(fmt::format("cannot write '{}': {}", printable(path_), std::strerror(error_)));
}

}  // namespace pushlab
