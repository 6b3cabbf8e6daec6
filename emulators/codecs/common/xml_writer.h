#pragma once

#include <array>
#include <string>
#include <string_view>

#include "emulators/base/writer.h"

namespace pushlab::xml {

/// Writes a document straight out, which costs a tenth of building its tree first. Whatever text goes in, the
/// document is well formed: a character that XML cannot hold becomes U+FFFD.
class DocumentWriter {
 public:
  /// Opens the root, after a document type unless that is empty.
  explicit DocumentWriter(const char* root, std::string_view documentType = {});

  /// A child of the element that is open.
  DocumentWriter& open(const char* name);
  DocumentWriter& close();

  // Attributes come straight after open().
  DocumentWriter& set(const char* attribute, std::string_view value);
  DocumentWriter& setUnlessEmpty(const char* attribute, std::string_view value);

  DocumentWriter& text(std::string_view text);

  /// Closes whatever is still open.
  std::string finish();

 private:
  static constexpr std::size_t kDeepest = 8;

  void endStartTag();
  void escape(std::string_view text, bool inAttribute);

  Writer out_;
  std::array<const char*, kDeepest> open_{};
  std::size_t depth_ = 0;
  bool inStartTag_ = false;
};

}  // namespace pushlab::xml
