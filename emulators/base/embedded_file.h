#pragma once

#include <span>
#include <string_view>

namespace pushlab {

/// A file that pushlab_embed() in cmake/Embed.cmake built into the program.
struct EmbeddedFile {
  std::string_view path;
  std::string_view content;
};

using EmbeddedFiles = std::span<const EmbeddedFile>;

}  // namespace pushlab
