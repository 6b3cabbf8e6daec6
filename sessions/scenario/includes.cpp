#include "sessions/scenario/includes.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "sessions/scenario/limits.h"
#include "sessions/scenario/sections.h"
#include "sessions/scenario/subscriber_file.h"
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
    Entry value{.shape = Shape::Scalar,
                .name = "default",
                .scalar = parameter.text(),
                .place = parameter.place,
                .cutOff = parameter.cutOff};
    parameter.shape = Shape::Map;
    parameter.children = {std::move(value)};
  }
}

fs::path resolved(const fs::path& path) {
  std::error_code error;
  return fs::weakly_canonical(fs::absolute(path, error), error);
}

/// A scenario reads only within its own folder, wherever a link in it may lead.
ScenarioSource fileBeside(const Entry& named, const ScenarioSource& reader) {
  auto file = fileSource(pathBeside(named, reader));
  if (!file) refuse(named.place, file.error().toString());
  return std::move(*file);
}

ScenarioSource locate(const Entry& include, const ScenarioSource& includer) {
  if (hasYamlEnding(include.text())) return fileBeside(include, includer);
  auto bundled = bundledSource(include.text());
  if (!bundled) refuse(include.place, bundled.error().cause + " (the name of a file must end in .yaml)");
  return std::move(*bundled);
}

std::string identityOf(const ScenarioSource& source) {
  return source.folder ? resolved(source.path).string() : source.path;
}

class Includer {
 public:
  Includer(NodeKinds kinds, Warnings& warnings) : kinds_(kinds), warnings_(warnings) {}

  void read(const ScenarioSource& source) {
    weigh(source);
    Entry document = parseYaml(source.text, source.path, warnings_);
    weigh(document, source);
    if (document.shape != Shape::Map) {
      refuse(document.place, "this is not a scenario, which is a map with keys such as 'include' and 'timeline'");
    }
    document.allowOnly({kSections.begin(), kSections.end()});
    spellOutParameters(document);
    readSubscriberFiles(document, source);

    chain_.push_back(identityOf(source));
    for (const Entry* include : document["include"].items()) follow(*include, source);
    chain_.pop_back();

    std::erase_if(document.children, [](const Entry& member) { return equalIgnoringCase(member.name, "include"); });
    merge(merged_, std::move(document));
  }

  /// A user's lessons go before the shared ones, in whichever order they were included.
  Entry take() {
    if (Entry* lesson = merged_.find("lesson"); lesson != nullptr && lesson->shape == Shape::List) {
      std::ranges::stable_partition(lesson->children,
                                    [](const Entry& entry) { return !entry.place.source.starts_with("lessons/"); });
    }
    return std::move(merged_);
  }

 private:
  void weigh(const ScenarioSource& source) {
    if ((octets_ += source.text.size()) <= limits::kOctetsInAll) return;
    refuse({source.path},
           fmt::format("with this file, the scenario passes the limit of {} MiB in all", limits::kOctetsInAll >> 20U));
  }

  void weigh(const Entry& entry, const ScenarioSource& source) {
    expandedOctets_ += entry.name.size() + entry.scalar.size();
    if (++values_ > limits::kValuesInAll || expandedOctets_ > 2 * limits::kExpandedOctets) {
      refuse({source.path},
             fmt::format("with this file, the scenario passes the limit of {} values or {} MiB of text in all",
                         limits::kValuesInAll, 2 * limits::kExpandedOctets >> 20U));
    }
    for (const Entry& child : entry.children) weigh(child, source);
  }

  /// The rows take the file's place, so that a session holds them.
  void readSubscriberFiles(Entry& document, const ScenarioSource& source) {
    if (document["subscribers"].members().empty()) return;
    for (Entry& group : document.find("subscribers")->children) {
      Entry* named = group.find("file");
      if (named == nullptr) continue;
      if (group.find("list") != nullptr) refuse(named->place, "a group has 'file' or 'list', but not both");
      const ScenarioSource file = fileBeside(*named, source);
      weigh(file);
      *named = readSubscriberRows(file.text, file.path, subscriberKeys(kinds_), warnings_);
      weigh(*named, file);
    }
  }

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

  NodeKinds kinds_;
  Warnings& warnings_;
  Entry merged_;
  std::size_t octets_ = 0;
  std::size_t values_ = 0;
  std::size_t expandedOctets_ = 0;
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

Entry readWithIncludes(const ScenarioSource& source, NodeKinds kinds, Warnings& warnings) {
  Includer includer(kinds, warnings);
  includer.read(source);
  return includer.take();
}

Entry readStandalone(const ScenarioSource& source, NodeKinds kinds) {
  Warnings unheeded;
  Entry document = readWithIncludes(source, kinds, unheeded);
  const auto isAbsent = [&](const Entry* node) { return node != nullptr && !document["nodes"].find(node->text()); };
  if (Entry* lesson = document.find("lesson"); lesson != nullptr && lesson->shape == Shape::List) {
    std::erase_if(lesson->children, [&](const Entry& entry) {
      return entry.place.source.starts_with("lessons/") && (isAbsent(entry.find("from")) || isAbsent(entry.find("to")));
    });
  }
  return document;
}

std::string pathBeside(const Entry& named, const ScenarioSource& reader) {
  const std::string& name = named.text();
  if (!reader.folder) refuse(named.place, "only a scenario that is itself a file can include files");
  const fs::path path = fs::path(*reader.folder) / name;
  const fs::path inside = resolved(path).lexically_relative(resolved(fs::path(*reader.folder) / "."));
  if (inside.empty() || *inside.begin() == ".." || name.contains('\0'))
    refuse(named.place, fmt::format("'{}' lies outside the folder of the file that names it", name));
  std::error_code error;
  if (!fs::is_regular_file(path, error)) refuse(named.place, fmt::format("there is no file '{}'", path.string()));
  return path.string();
}

Entry inReadingOrder(const Entry& document) {
  Entry ordered;
  for (const std::string_view key : kSections) {
    if (const Entry* section = document.find(key)) ordered.put(*section);
  }
  return ordered;
}

}  // namespace pushlab
