#include "sessions/scenario/includes.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "sessions/scenario/limits.h"
#include "sessions/scenario/yaml.h"

namespace pushlab {
namespace {

namespace fs = std::filesystem;
using Shape = Entry::Shape;

/// Lets `loss: 0.1` replace the default of an included parameter and keep its help.
void spellOutParameters(Entry& document) {
  Entry* parameters = document.find("parameters");
  if (parameters == nullptr || parameters->members().empty()) return;
  for (Entry& parameter : parameters->children) {
    if (parameter.shape == Shape::Map) continue;
    Entry value{.shape = Shape::Scalar, .name = "default", .scalar = parameter.text(), .place = parameter.place};
    parameter.shape = Shape::Map;
    parameter.children = {std::move(value)};
  }
}

fs::path resolved(const fs::path& path) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : real;
}

ScenarioSource locate(const Entry& include, const ScenarioSource& includer) {
  const std::string& name = include.text();
  if (!hasYamlEnding(name)) {
    auto bundled = bundledSource(name);
    if (!bundled) refuse(include.place, bundled.error().cause + " (the name of a file must end in .yaml)");
    return std::move(*bundled);
  }
  if (!includer.folder) refuse(include.place, "only a scenario that is itself a file can include files");
  const fs::path path = fs::path(*includer.folder) / name;
  const fs::path inside = resolved(path).lexically_relative(resolved(fs::path(*includer.folder) / "."));
  if (inside.empty() || *inside.begin() == "..") {
    refuse(include.place, fmt::format("'{}' lies outside the folder of the file that includes it", name));
  }
  std::error_code error;
  if (!fs::is_regular_file(path, error)) refuse(include.place, fmt::format("there is no file '{}'", path.string()));
  auto file = fileSource(path.string());
  if (!file) refuse(include.place, file.error().toString());
  return std::move(*file);
}

std::string identityOf(const ScenarioSource& source) {
  return source.folder ? resolved(source.path).string() : source.path;
}

class Includer {
 public:
  void read(const ScenarioSource& source) {
    Entry document = parseYaml(source.text, source.path);
    if (document.shape != Shape::Map) {
      refuse(document.place, "this is not a scenario, which is a map with keys such as 'include' and 'timeline'");
    }
    document.allowOnly({kSections.begin(), kSections.end()});
    spellOutParameters(document);

    chain_.push_back(identityOf(source));
    for (const Entry* include : document["include"].items()) follow(*include, source);
    chain_.pop_back();

    std::erase_if(document.children, [](const Entry& member) { return equalIgnoringCase(member.name, "include"); });
    merge(merged_, std::move(document));
  }

  Entry take() { return std::move(merged_); }

 private:
  void follow(const Entry& include, const ScenarioSource& includer) {
    const ScenarioSource source = locate(include, includer);
    const std::string identity = identityOf(source);
    if (std::ranges::find(chain_, identity) != chain_.end()) {
      refuse(include.place, fmt::format("the includes form a loop: '{}' leads back to this file", include.text()));
    }
    if (!seen_.insert(identity).second) return;
    if (seen_.size() > limits::kIncludes) {
      refuse(include.place, fmt::format("the scenario passes the limit of {} included files", limits::kIncludes));
    }
    read(source);
  }

  Entry merged_;
  std::vector<std::string> chain_;
  std::set<std::string> seen_;
};

}  // namespace

void merge(Entry& base, Entry over) {
  if (over.shape == Shape::Empty && base.shape != Shape::Scalar) return;
  if (base.shape != over.shape || over.shape == Shape::Scalar) {
    base = std::move(over);
    return;
  }
  base.place = over.place;
  if (over.shape == Shape::List) {
    // The first lesson entry that matches wins, so the more particular file goes first.
    const auto where = equalIgnoringCase(over.name, "lesson") ? base.children.begin() : base.children.end();
    base.children.insert(where, std::make_move_iterator(over.children.begin()),
                         std::make_move_iterator(over.children.end()));
    return;
  }
  for (Entry& member : over.children) {
    if (Entry* existing = base.find(member.name)) {
      merge(*existing, std::move(member));
    } else {
      base.children.push_back(std::move(member));
    }
  }
}

Entry readWithIncludes(const ScenarioSource& source) {
  Includer includer;
  includer.read(source);
  return includer.take();
}

Entry readStandalone(const ScenarioSource& source) {
  Entry document = readWithIncludes(source);
  const auto isAbsent = [&](const Entry* node) { return node != nullptr && !document["nodes"].find(node->text()); };
  if (Entry* lesson = document.find("lesson"); lesson != nullptr && lesson->shape == Shape::List) {
    std::erase_if(lesson->children, [&](const Entry& entry) {
      return entry.place.source.starts_with("lessons/") && (isAbsent(entry.find("from")) || isAbsent(entry.find("to")));
    });
  }
  return document;
}

Entry inReadingOrder(const Entry& document) {
  Entry ordered;
  for (const std::string_view key : kSections) {
    if (const Entry* section = document.find(key)) ordered.put(*section);
  }
  return ordered;
}

}  // namespace pushlab
