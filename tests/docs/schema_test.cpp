#include <nlohmann/json.hpp>

#include "emulators/kernel/network_plan.h"
#include "emulators/kernel/operations.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/scenario/includes.h"
#include "sessions/scenario/scenario.h"
#include "tests/docs/generated_file.h"

// Makes resources/scenario.schema.json from the nodes' descriptions. It is for completing and for catching misspelt
// keys. Any value may be a parameter or be spelt in several ways, so values are suggested and not enforced.
namespace pushlab {
namespace {

using Json = nlohmann::json;
using Fields = std::initializer_list<std::pair<const char*, const char*>>;

Json described(std::string_view help) { return {{"description", help}}; }

Json suggesting(Json schema, const std::vector<std::string_view>& values) {
  schema["anyOf"] = {{{"enum", values}}, Json::object()};
  return schema;
}

Json reference(const std::string& name) { return {{"$ref", "#/definitions/" + name}}; }
Json mapOf(Json value) { return {{"type", {"object", "null"}}, {"additionalProperties", std::move(value)}}; }
Json listOf(const Json& item) { return {{"if", {{"type", "array"}}}, {"then", {{"items", item}}}, {"else", item}}; }

Json fieldsOf(Fields fields) {
  Json properties = Json::object();
  for (const auto& [name, help] : fields) properties[name] = described(help);
  return properties;
}

Json fieldsOf(const SettingList& settings, Json properties = Json::object()) {
  for (const SettingSpec* spec : settings) {
    Json schema = described(spec->help);
    if (!spec->fallback.empty()) schema["default"] = spec->fallback;
    if (spec->kind == SettingSpec::Kind::Choice) schema = suggesting(schema, split(spec->choices, '|'));
    if (spec->kind == SettingSpec::Kind::Flag) schema = suggesting(schema, {"on", "off"});
    properties.emplace(std::string(spec->name), std::move(schema));
  }
  return properties;
}

Json only(Json properties) {
  return {{"type", {"object", "null"}}, {"properties", std::move(properties)}, {"additionalProperties", false}};
}

Json nodeFields(const SettingList& settings) {
  Json fields = fieldsOf(settings, fieldsOf({{"title", "The name on its lifeline"},
                                             {"address", "Its IPv4 address"},
                                             {"addresses", "For a node with several: each port's name and address"},
                                             {"address6", "Its IPv6 address"},
                                             {"apns", "For each APN, the settings that differ"}}));
  fields["kind"] = suggesting(described("What the node is"), namesOf(nodeKinds()));
  return fields;
}

/// A node that an included file declares has no kind here, so one that is named after a kind is taken to be of it.
Json nodesSchema(Json& definitions) {
  SettingList all;
  Json nodes = mapOf(reference("node"));
  for (const NodeKind* kind : nodeKinds()) {
    all = joined({all, kind->settings});
    definitions[std::string(kind->name)] = only(nodeFields(kind->settings));
    definitions[std::string(kind->name)]["description"] = kind->help;
    const Json isOfKind{{"properties", {{"kind", {{"const", kind->name}}}}}};
    nodes["properties"][std::string(kind->name)] = {
        {"if", isOfKind}, {"then", reference(std::string(kind->name))}, {"else", reference("node")}};
  }
  definitions["node"] = only(nodeFields(all));
  return nodes;
}

Json groupSchema() {
  SettingList all;
  for (const NodeKind* kind : nodeKinds()) all = joined({all, kind->subscriberSettings});
  Json fields = fieldsOf(all, fieldsOf({{"imsi", "The first subscriber's IMSI"},
                                        {"msisdn", "The first subscriber's number"},
                                        {"apn", "Their access point name"},
                                        {"count", "How many there are, with consecutive numbers"},
                                        {"file", "A CSV file with a row for each subscriber"},
                                        {"sgsn", "The SGSN in whose area they start"},
                                        {"ggsn", "Where the contexts that they start with end"},
                                        {"gprs", "Off for phones that have only the CS domain"},
                                        {"provisioned", "Whether the HLR knows them"},
                                        {"push_allowed", "Whether their subscription allows pushes"}}));
  fields["start"] = suggesting(described("Their state when the run begins"), {"off", "attached", "with-context"});
  fields["list"] = listOf(reference("group"));
  return only(std::move(fields));
}

Json stepSchema() {
  Json fields = fieldsOf({{"at", "When it happens, such as 90s"},
                          {"user", "The group of subscribers; by default the first"},
                          {"msisdn", "One subscriber"},
                          {"first", "Only the group's first so many"},
                          {"share", "An evenly spread share of those, from 0 to 1"},
                          {"over", "They take turns over this long"}});
  fields["lab"] = suggesting(described("Makes the run last until then"), {"wait"});
  for (const NodeKind* kind : nodeKinds()) {
    const auto actions = joined<Action>({kind->actions, operation::all()});
    fields[std::string(kind->name)] = suggesting(described("What the node does"), namesOf(actions));
    for (const Action* action : actions) fields = fieldsOf(action->arguments, std::move(fields));
  }
  // Any node's name is a key too.
  return {{"type", {"object", "null"}}, {"properties", std::move(fields)}, {"required", {"at"}}};
}

Json expectationSchema() {
  const Json frames = fieldsOf({{"where", "A Wireshark display filter"},
                                {"fields", "Wireshark fields, and the values that they must have"},
                                {"after", "Only what is sent then or later"},
                                {"before", "Only what is sent earlier"},
                                {"count", "How many match in the whole run"},
                                {"never", "None may match"}});
  Json messages = fieldsOf({{"message", "Its name in the ladder"},
                            {"from", "Its sender"},
                            {"to", "Its receiver"},
                            {"within", "The longest time from the previous message"},
                            {"not-before", "The shortest time from the previous message"}});
  messages.update(frames);
  Json pushes;
  for (const PushFigure& figure : kPushFigures)
    pushes[std::string(figure.name)] = described("Counted for each recipient");
  return only({{"when", described("The values of parameters for which this block counts")},
               {"pushes", only(pushes)},
               {"agreement", described("Whether the nodes must agree at the end")},
               {"messages", listOf(only(messages))},
               {"frames", listOf(only(frames))}});
}

Json scenarioSchema() {
  Json definitions{{"group", groupSchema()}, {"step", stepSchema()}, {"expectation", expectationSchema()}};
  const Json nodes = nodesSchema(definitions);
  definitions["nodes"] = nodes;
  definitions["links"] =
      mapOf(only(fieldsOf(link::settings(), fieldsOf({{"between", "Pairs of nodes, such as [[sgsn, ggsn]]"}}))));
  const Json network{
      {"nodes", reference("nodes")}, {"links", reference("links")}, {"subscribers", mapOf(reference("group"))}};
  Json oneCase = fieldsOf({{"when", "The values of parameters for which it applies"}});
  oneCase.update(network);

  Json sections = fieldsOf({{"title", "For the library and the console's heading"},
                            {"source", "The clause that it comes from"},
                            {"summary", "A few sentences on what it shows"},
                            {"parameters", "NAME: VALUE, or NAME: {default, help}. A value uses one as $NAME"}});
  sections.update(network);
  sections["include"] = listOf(described("A bundled name such as networks/gprs, or a .yaml file in this folder"));
  sections["cases"] = listOf(only(oneCase));
  sections["timeline"] = listOf(reference("step"));
  sections["expect"] = listOf(reference("expectation"));
  sections["faults"] = listOf(only(fieldsOf({{"drop", "The message to lose"},
                                             {"delay", "The message to delay"},
                                             {"repeat", "The message to repeat"},
                                             {"edit", "The message to change"},
                                             {"from", "Its sender"},
                                             {"to", "Its receiver"},
                                             {"after", "Only what is sent then or later"},
                                             {"before", "Only what is sent earlier"},
                                             {"occurrence", "Which of those frames, from 1"},
                                             {"by", "How much later it arrives"},
                                             {"offset", "Where in the IP packet, from 0"},
                                             {"octets", "The new octets, in hexadecimal"},
                                             {"replacing", "How many octets they replace"},
                                             {"repair", "Whether lengths and checksums follow"}})));
  sections["until"] = described("rest, or settled to run on until every push has an outcome");
  sections["losses"] = listOf(only(fieldsOf({{"end", "no-recovery, duplicate or wrong-phone"},
                                             {"phone", "How the phone ends: no-context, other-address or unchanged"},
                                             {"after", "The faults that may lead to it, such as 'restart ggsn'"},
                                             {"clause", "Where the architecture has this weakness"},
                                             {"text", "Why the push is lost"}})));
  sections["lesson"] = listOf(only(fieldsOf({{"message", "Its name in the ladder"},
                                             {"from", "Its sender"},
                                             {"to", "Its receiver"},
                                             {"occurrence", "Which of them, from 1"},
                                             {"clause", "Where the standard says so"},
                                             {"outcome", "What it is written for: success, refusal or any"},
                                             {"transition", "An event that the sender must have taken"},
                                             {"values", "What the label must hold"},
                                             {"without", "What the label must not hold"},
                                             {"when", "The parameters' values that it needs"},
                                             {"fields", "The Wireshark fields that it points to"},
                                             {"speaker", "Notes for the speaker"},
                                             {"note", "In place of text: a remark beside the lesson"},
                                             {"text", "The story"}})));
  sections["phases"] = listOf(only(fieldsOf({{"at", "When it begins"}, {"name", "Its heading in the chart"}})));
  Json headings;
  for (const std::string_view heading : kHeadings) headings[std::string(heading)] = {{"type", "string"}};
  sections["headings"] = only(headings);
  Json schema = only(sections);
  schema.update({{"$schema", "http://json-schema.org/draft-07/schema#"},
                 {"title", "A pushlab scenario"},
                 {"definitions", definitions}});
  return schema;
}

TEST(Docs, TheSchemaIsCurrent) {
  const Json schema = scenarioSchema();
  for (const std::string_view section : kSections) EXPECT_TRUE(schema["properties"].contains(section)) << section;
  expectCurrent("resources/scenario.schema.json", schema.dump(1) + "\n");
}

}  // namespace
}  // namespace pushlab
