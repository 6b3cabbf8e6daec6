#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "emulators/kernel/network_plan.h"
#include "emulators/kernel/operations.h"
#include "emulators/nodes/catalogue.h"
#include "tests/docs/generated_file.h"

namespace pushlab {
namespace {

bool has(const NodeKind& kind, const SettingSpec* spec) { return std::ranges::count(kind.settings, spec) > 0; }

std::string ownersOf(const SettingSpec* spec) {
  std::string owners;
  for (const NodeKind* kind : nodeKinds()) {
    if (has(*kind, spec)) owners += fmt::format("{}`{}`", owners.empty() ? "" : ", ", kind->name);
  }
  return owners;
}

bool isShared(const SettingSpec* spec) { return ownersOf(spec).find(',') != std::string::npos; }

std::string rowOf(const SettingSpec& spec) {
  std::string help(spec.help);
  if (spec.kind == SettingSpec::Kind::Choice) {
    std::string choices(spec.choices);
    std::ranges::replace(choices, '|', '/');
    help += " (" + choices + ")";
  }
  if (spec.perApn) help += ". For each APN";
  return fmt::format("| `{}` | {} | {} | {} |", spec.name, spec.fallback, help, spec.clause);
}

std::string tableOf(const SettingList& settings, const char* heading = "Setting") {
  if (settings.empty()) return {};
  std::string table = fmt::format("\n| {} | Default | Meaning | Clause |\n| --- | --- | --- | --- |\n", heading);
  for (const SettingSpec* spec : settings) table += rowOf(*spec) + "\n";
  return table;
}

std::string actionsOf(const NodeKind& kind) {
  if (kind.actions.empty()) return {};
  std::string table = "\n| Action | Does | Arguments |\n| --- | --- | --- |\n";
  SettingList arguments;
  for (const Action* action : kind.actions) {
    std::string names;
    for (const SettingSpec* spec : action->arguments) {
      names += fmt::format("{}`{}`", names.empty() ? "" : ", ", spec->name);
      if (std::ranges::count(arguments, spec) == 0) arguments.push_back(spec);
    }
    table += fmt::format("| `{}` | {} | {} |\n", action->name, action->help, names);
  }
  return table + tableOf(arguments, "Argument");
}

std::string nodesPage() {
  std::string page =
      "# Nodes\n\nThis page is made from the nodes' own descriptions. Give a setting in a [scenario](scenarios.md), or "
      "as\n"
      "`--set NODE.SETTING=VALUE`. One that names another node also takes `none`.\n";
  page +=
      "\n## Every node\n\nThese are done once, whoever the subscribers are. Only a pool cannot be set during a run.\n" +
      actionsOf({.actions = operation::all()});
  SettingList shared;
  for (const NodeKind* kind : nodeKinds()) {
    SettingList own;
    for (const SettingSpec* spec : kind->settings) {
      if (std::ranges::count(shared, spec) == 0) (isShared(spec) ? shared : own).push_back(spec);
    }
    page += fmt::format("\n## `{}`\n\n{}.\n{}{}", kind->name, kind->help, actionsOf(*kind), tableOf(own));
    page += tableOf(kind->subscriberSettings, "Key of a group of subscribers");
  }
  page +=
      "\n## Settings of several kinds\n\n| Setting | Default | Meaning | Clause | Kinds |\n| --- | --- | --- | --- | "
      "--- |\n";
  for (const SettingSpec* spec : shared) page += fmt::format("{} {} |\n", rowOf(*spec), ownersOf(spec));
  return page + "\n## Links\n" + tableOf(link::settings());
}

TEST(Docs, TheNodesPageIsCurrent) { expectCurrent("docs/nodes.md", nodesPage()); }

}  // namespace
}  // namespace pushlab
