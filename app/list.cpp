#include <fmt/core.h>

#include <algorithm>

#include "app/commands.h"
#include "sessions/verdict/report.h"

namespace pushlab::app {

ExitStatus list(const ListOptions& options) {
  const std::vector<LibraryItem> items = bundledScenarios();
  if (options.json) return print(toJson(items));

  std::size_t width = 0;
  for (const LibraryItem& item : items) width = std::max(width, item.name.size());
  std::string text;
  std::string_view family;
  for (const LibraryItem& item : items) {
    if (item.family != family) text += fmt::format("{}{}:\n", family.empty() ? "" : "\n", item.family);
    family = item.family;
    text += fmt::format("  {:{}}  {}{}\n", item.name, width, item.title,
                        item.source.empty() ? "" : " (" + item.source + ")");
  }
  return print(text);
}

}  // namespace pushlab::app
