#pragma once

#include <memory>
#include <string>

#include <array>
#include <span>
#include "emulators/base/bytes.h"
#include "emulators/base/result.h"

namespace pushlab {

/// A file that appears whole or not at all. Until commit() succeeds, whatever has that name is left as it was.
/// A symbolic link is followed, not replaced, and a device or a pipe is written to directly.
class AtomicFile {
 public:
  static Result<std::unique_ptr<AtomicFile>> create(const std::string& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  /// A failure sticks, and commit() reports it.
  void write(ByteView octets);
  bool failed() const { return error_ != 0; }
  Result<void> commit() { return commitTogether(std::array{this}); }
  /// All of them appear or, short of a failing disk, none: a signal cannot come between them. Null ones are passed
  /// over.
  static Result<void> commitTogether(std::span<AtomicFile* const> files);

 private:
  explicit AtomicFile(std::string path) : path_(std::move(path)) {}

  bool open();
  // The steps of a commit.
  bool sync();
  bool takeTemporaryName();
  bool takeTargetName();
  template <typename Make>
  bool makeTemporary(Make make);
  std::unexpected<std::string> complaint() const;

  std::string path_;
  /// Where the links lead; empty if the writing is direct.
  std::string target_;
  std::string temporary_;
  int descriptor_ = -1;
  int error_ = 0;
  bool replaces_ = false;
};

}  // namespace pushlab
