#include "sessions/glossary/glossary.h"

#include <algorithm>
#include <array>
#include <functional>
#include <optional>

#include "emulators/base/embedded_file.h"
#include "sessions/scenario/yaml.h"

namespace pushlab {

EmbeddedFiles glossaryFiles();

namespace {

std::vector<Term> readGlossary() {
  const EmbeddedFile& file = glossaryFiles().front();
  const Entry document = parseYaml(file.content, std::string(file.path));
  std::vector<Term> terms;
  for (const Entry* entry : document.items()) {
    const std::vector<const Entry*> parts = entry->items();
    if (parts.size() != 3) refuse(entry->place, "expected an abbreviation, its expansion and its meaning");
    terms.push_back({parts[0]->text(), parts[1]->text(), parts[2]->text()});
  }
  std::ranges::stable_sort(terms, {}, [](const Term& term) { return lowerCase(term.abbreviation); });
  return terms;
}

/// The terms that begin with this character, the longest first.
std::span<const Term* const> termsBeginningWith(char initial) {
  static const auto kByInitial = [] {
    std::array<std::vector<const Term*>, 256> lists;
    for (const Term& term : glossary()) lists[static_cast<unsigned char>(term.abbreviation.front())].push_back(&term);
    for (auto& list : lists) {
      std::ranges::stable_sort(list, std::greater{}, [](const Term* term) { return term->abbreviation.size(); });
    }
    return lists;
  }();
  return kByInitial[static_cast<unsigned char>(initial)];
}

bool isInWord(std::string_view text, std::size_t offset) {
  if (offset >= text.size()) return false;
  const char c = text[offset];
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

std::optional<Mention> mentionAt(std::string_view text, std::size_t offset) {
  for (const Term* term : termsBeginningWith(text[offset])) {
    if (!text.substr(offset).starts_with(term->abbreviation)) continue;
    std::size_t length = term->abbreviation.size();
    if (text.substr(offset + length).starts_with('s')) ++length;
    if (!isInWord(text, offset + length)) return Mention{offset, length, term};
  }
  return std::nullopt;
}

}  // namespace

std::span<const Term> glossary() {
  static const std::vector<Term> kTerms = readGlossary();
  return kTerms;
}

std::vector<Mention> mentionsIn(std::string_view text) {
  std::vector<Mention> mentions;
  for (std::size_t offset = 0; offset < text.size();) {
    const bool beginsWord = offset == 0 || !isInWord(text, offset - 1);
    const std::optional<Mention> mention = beginsWord ? mentionAt(text, offset) : std::nullopt;
    if (mention) mentions.push_back(*mention);
    offset += mention ? mention->length : 1;
  }
  return mentions;
}

}  // namespace pushlab
