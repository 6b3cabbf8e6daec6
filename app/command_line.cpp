#include <CLI/CLI.hpp>
#include <csignal>
#include <filesystem>

#include "app/graphics.h"
#include "app/mark.h"
#include "emulators/base/text.h"
#include "emulators/base/typed.h"
#include "sessions/capture/wireshark_profile.h"
#include "sessions/file/session_file.h"
#include "sessions/scenario/material.h"
#include "sessions/support/exception_text.h"
#include "sessions/support/printable.h"

namespace pushlab::app {
namespace {

constexpr const char* kFooter = R"(Examples:
  pushlab                                   open the console on its start page
  pushlab half-day                          follow the bundled course
  pushlab mnrg-presence --set loss=0.1      open a scenario, over lossy links
  pushlab run sms-push --pcap sms.pcapng    print the ladder and write a capture
  pushlab trace.pcapng                      open a capture as a sequence chart
  pushlab show sms-push > mine.yaml         start a scenario of your own

Each command has its own --help.)";

constexpr const char* kRunFooter = R"(Every bundled scenario has the parameters imsi, msisdn, apn, text and loss.

Examples:
  pushlab run nrca-dedicated --pcap nrca.pcapng
  pushlab run sms-push --set text='Hello, world' --set msisdn=447700900123
  pushlab run mine.yaml --set loss=0.1 --set Gb.delay=300ms --seed 7 --json
  pushlab run nrca-dedicated --chart nrca.svg --hide ar --rename ue=Phone
  pushlab run sms-push --chart sms.html --slides sms.pptx --handout sms.pdf
  pushlab run mine.yaml --junit results.xml --pcap gn.pcapng --interface Gn

Exit status: 0 if the expectations and invariants hold, 1 if they do not,
2 for bad input or a file that cannot be written, 130 if cancelled with Ctrl+C.)";

constexpr const char* kCompareFooter =
    R"(A --set or --sweep goes to each scenario that has that parameter, node or link.

Examples:
  pushlab compare campaign-nrca campaign-always-on campaign-sms
  pushlab compare campaign-nrca --set subscribers=10000 --set recipients=5000 \
      --sweep hlr_rate=100,300,1000 --csv rates.csv --chart rates.svg

Exit status: 0 if every run passes, 1 if any does not, 2 for bad input or a
file that cannot be written, 130 if cancelled with Ctrl+C.)";

constexpr const char* kExploreFooter =
    R"(Each frame is dropped, repeated, and late by 2 s and by 100 s. At each moment, each node is
restarted, each link is cut, and the phone is switched off, taken out of coverage or moved, for 100 s.
Each run is judged for safety, for agreement among the nodes, and for whether a fresh push arrives.

Examples:
  pushlab explore nrca-dedicated
  pushlab explore mine.yaml --save findings && pushlab run findings/mine-no-recovery-1.yaml
  pushlab explore mnrg-presence --depth 2 --shard 1/8 --junit explore.xml

Exit status: 0 if no run ends badly, or only as its scenario declares, 1 otherwise,
2 for bad input or a file that cannot be written, 130 if cancelled with Ctrl+C.)";

constexpr const char* kServeFooter =
    R"(The protocols are smpp, pap, dns, sip, gtp and radius. It prints "ready" on standard
error once it listens. Ctrl+C, SIGTERM, SIGHUP or a closed pipe ends it, and its files
are then written.

Examples:
  pushlab serve live-lab --listen smpp=2775 --listen pap=8080 --pcap live.pcapng
  pushlab serve live-lab --peer gtp=127.0.0.2 --set apn=internet --for 5

Exit status: 0 if the expectations and invariants hold, 1 if they do not,
2 for bad input, a socket that cannot be opened or a file that cannot be written.)";

constexpr const char* kChartFooter = R"(Addresses that are given one name share a lifeline.

Examples:
  pushlab chart gn.pcap
  pushlab chart trace.pcapng.gz --filter 'gtp || dns' --hosts hosts -o trace.svg
  pushlab chart gn.pcap --name 10.0.0.1=SGSN --name 10.0.0.2=SGSN --against nrca-dedicated

Exit status: 0 if the chart was made, even of a cut-off file, 1 if the capture departs from
the scenario, 2 for bad input or a file that cannot be written, 130 if cancelled with Ctrl+C.)";

constexpr const char* kMarkFooter =
    R"(An attempt passes if it keeps the exercise's rules and meets its goal. Its own expectations count for nothing.

Examples:
  pushlab show ex-slow-paging > mine.yaml      start an attempt
  pushlab mark ex-slow-paging mine.yaml        see what is still wrong
  pushlab mark week1.yaml class/* --csv marks.csv

Exit status: 0 if every file passes, 1 if any does not or cannot be read, 2 for a bad exercise
or a file that cannot be written, 130 if cancelled with Ctrl+C.)";

constexpr const char* kMachinesFooter = R"(Examples:
  pushlab machines                          list them all
  pushlab machines sgsn                     print the SGSN's transitions, with clauses and reasons
  pushlab machines ggsn 'Requested activation' -o nrca.svg
  pushlab machines -o machines.pdf          draw them all, one on each page)";

void addScenarioOptions(CLI::App& command, ScenarioOptions& options) {
  // CLI11 would read 010 as octal, and let -1 wrap round.
  const auto readSeed = [&options](const std::string& text) {
    const auto seed = typed::seed(text);
    if (!seed) throw CLI::ValidationError("--seed", seed.error());
    options.seed = *seed;
    options.seedIsGiven = true;
  };
  command.add_option_function<std::string>("--seed", readSeed, "Seed for all that is left to chance (default 1)")
      ->type_name("N");
  command.add_option("--set", options.overrides, "Set a parameter, NODE.SETTING or LINK.SETTING; may be repeated")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
}

void addOptional(CLI::App& command, const char* name, const char* type, std::optional<std::string>& value,
                 const char* help) {
  command
      .add_option_function<std::string>(
          name, [&value](const std::string& text) { value = text; }, help)
      ->type_name(type);
}

CLI::Option* addList(CLI::App& command, const char* name, const char* type, std::vector<std::string>& values,
                     const char* help) {
  return command.add_option(name, values, help)->type_name(type)->allow_extra_args(false);
}

void addLifelineOptions(CLI::App& command, ViewOptions& options) {
  addList(command, "--hide", "NODE", options.hidden, "Leave out this lifeline; may be repeated")->delimiter(',');
  addList(command, "--rename", "NODE=TITLE", options.renamed, "Give a lifeline another title; may be repeated");
  addList(command, "--order", "A,B,..", options.order, "Put these lifelines first, from the left")->delimiter(',');
}

void addRun(CLI::App& program, RunOptions& options) {
  CLI::App& command = *program.add_subcommand("run", "Run a scenario, and print its ladder and verdict");
  command.footer(kRunFooter);
  command.add_option("scenario", options.scenario, "A bundled scenario, a YAML file or a .pushlab session")
      ->type_name("NAME|FILE")
      ->required();
  addScenarioOptions(command, options);
  addOptional(command, "--pcap", "FILE", options.capture,
              "Write a pcapng capture, or classic pcap if FILE ends in .pcap");
  addOptional(command, "--chart", "FILE", options.chart,
              "Write the chart as .svg, .png, .pdf, .html, .json, .puml, .mmd, .msc or .txt");
  addOptional(command, "--handout", "FILE", options.handout, "Write a PDF of the chart and its lesson");
  addOptional(command, "--worksheet", "FILE", options.worksheet,
              "Write a PDF with messages to fill in, and its answer key");
  addOptional(command, "--slides", "FILE", options.slides, "Write a slide for each step, as .pptx or .pdf");
  addOptional(command, "--junit", "FILE", options.junit, "Write the verdict as JUnit XML");
  addOptional(command, "--table", "NODE.TABLE", options.table,
              "A state table for --csv, such as 'proxy.charging records'");
  addOptional(command, "--csv", "FILE", options.csv, "Write that table as it stands at the end");
  command.get_option("--table")->needs(command.get_option("--csv")->needs("--table"));
  addOptional(command, "--session", "FILE", options.session, "Write a .pushlab session, which the console opens");
  addOptional(command, "--branch", "NAME", options.branch, "Run this branch of a session, and not the one last shown");
  command.add_flag("--settle", options.settle, "Run on until every push has an outcome");
  command.add_flag("--json", options.json, "Print the report as one JSON object, with no ladder");
  addOptional(command, "--filter", "FILTER", options.filter,
              "Show and capture only what this Wireshark display filter matches");
  addOptional(command, "--subscriber", "MSISDN", options.subscriber, "Show and capture only this subscriber");
  addList(command, "--interface", "NAME", options.interfaces,
          "Show and capture only this reference point; may be repeated")
      ->delimiter(',');
  command.add_flag("--transport", options.transport, "Show handshakes, acknowledgements and hops");
  addLifelineOptions(command, options);
}

CLI::App* addChart(CLI::App& program, ChartOptions& options) {
  CLI::App* command = program.add_subcommand("chart", "Draw any capture as a sequence chart");
  command->footer(kChartFooter);
  command->add_option("capture", options.capture, "A file that Wireshark reads, such as pcap or pcapng, gzipped or not")
      ->type_name("CAPTURE")
      ->required();
  addOptional(*command, "-o,--output", "FILE", options.output,
              "Write the chart as .svg, .png, .pdf, .html, .json, .puml, .mmd, .msc or .txt, and print no ladder");
  command->add_flag("--json", options.json, "Print the lifelines and messages as one JSON object, with no ladder");
  addOptional(*command, "--filter", "FILTER", options.filter, "Show only what this Wireshark display filter matches");
  command->add_flag("--transport", options.transport, "Show heartbeats, handshakes, acknowledgements and fragments");
  addList(*command, "--hosts", "FILE", options.hosts, "Take names from a file like /etc/hosts; may be repeated");
  addList(*command, "--name", "ADDRESS=NAME", options.names, "Name an address; may be repeated");
  addOptional(*command, "--against", "NAME|FILE", options.against,
              "Say where the capture first departs from this scenario");
  addList(*command, "--set", "KEY=VALUE", options.overrides, "Set a parameter of that scenario; may be repeated")
      ->needs("--against");
  addLifelineOptions(*command, options);
  return command;
}

CLI::App* addServe(CLI::App& program, ServeOptions& options) {
  CLI::App* command =
      program.add_subcommand("serve", "Run a scenario by the clock, and join its nodes to real sockets");
  command->footer(kServeFooter);
  command->add_option("scenario", options.scenario, "A bundled scenario such as live-lab, or a YAML file")
      ->type_name("NAME|FILE")
      ->required();
  addScenarioOptions(*command, options);
  addList(*command, "--listen", "PROTOCOL=[ADDRESS:]PORT", options.listeners,
          "Answer on this port, of 127.0.0.1 unless given; may be repeated");
  addList(*command, "--peer", "PROTOCOL=ADDRESS[:PORT]", options.peers,
          "gtp: use this real GGSN. pap: let results go to this host");
  addOptional(*command, "--ping", "ADDRESS", options.pinged,
              "What the phone pings through that GGSN (default: its gateway)");
  const auto readDuration = [&options](const std::string& text) {
    auto duration = typed::duration(typed::real(text) ? text + "s" : text);
    if (!duration) throw CLI::ValidationError("--for", duration.error());
    options.duration = *duration;
  };
  command->add_option_function<std::string>("--for", readDuration, "Stop after this long")->type_name("SECONDS");
  addOptional(*command, "--pcap", "FILE", options.capture,
              "Write a pcapng capture, or classic pcap if FILE ends in .pcap");
  addOptional(*command, "--session", "FILE", options.session,
              "Write a .pushlab session, to replay and rewind off-line");
  command->add_flag("--json", options.json, "Print the report as one JSON object, with no ladder");
  return command;
}

void addJobs(CLI::App& command, unsigned& jobs) {
  command.add_option("--jobs", jobs, "How many runs at a time (default: one for each core)")
      ->type_name("N")
      ->check(CLI::Range(1, 256).description(""));
}

CLI::App* addExplore(CLI::App& program, ExploreOptions& options) {
  CLI::App* command = program.add_subcommand("explore", "Try every fault in a scenario, and say which end badly");
  command->footer(kExploreFooter);
  command->add_option("scenarios", options.scenarios, "Bundled scenarios or YAML files")
      ->type_name("NAME|FILE")
      ->required();
  addScenarioOptions(*command, options);
  command->add_option("--depth", options.depth, "1 for each single fault (the default), 2 for each pair too")
      ->type_name("1|2")
      ->check(CLI::Range(1, 2).description(""));
  addJobs(*command, options.jobs);
  addOptional(*command, "--shard", "I/N", options.shard, "Make only the I-th of N equal shares of the runs");
  addOptional(*command, "--save", "FOLDER", options.save, "Write each finding there, as a scenario that repeats it");
  addOptional(*command, "--junit", "FILE", options.junit, "Write the verdict as JUnit XML");
  command->add_flag("--json", options.json, "Print the findings and the coverage as one JSON object");
  return command;
}

CLI::App* addCompare(CLI::App& program, CompareOptions& options) {
  CLI::App* command = program.add_subcommand("compare", "Run scenarios side by side, and compare their figures");
  command->footer(kCompareFooter);
  command->add_option("scenarios", options.scenarios, "Bundled scenarios or YAML files")
      ->type_name("NAME|FILE")
      ->required();
  addScenarioOptions(*command, options);
  command->add_option("--sweep", options.sweeps, "Run with each of these values; several sweeps combine")
      ->type_name("KEY=A,B,C")
      ->allow_extra_args(false);
  addOptional(*command, "--csv", "FILE", options.csv, "Write every figure, with a row for each run");
  addOptional(*command, "--chart", "FILE", options.chart,
              "Draw deliveries, latency, HLR load and signalling, as .svg, .png or .pdf");
  addJobs(*command, options.jobs);
  command->add_flag("--json", options.json, "Print the reports as one JSON object, with no table");
  return command;
}

CLI::App* addMachines(CLI::App& program, MachinesOptions& options) {
  CLI::App* command = program.add_subcommand("machines", "List or draw the nodes' state machines");
  command->footer(kMachinesFooter);
  addOptional(*command, "kind", "KIND", options.subject, "A kind of node such as sgsn, or a machine such as TCP");
  addOptional(*command, "machine", "MACHINE", options.machine, "One of that kind's machines");
  addOptional(*command, "-o,--output", "FILE", options.output,
              "Write them as .svg, .png, .pdf or .json, and print no text");
  command->add_flag("--json", options.json, "Print the states and transitions as one JSON object");
  return command;
}

/// Newer versions of CLI11 would reflow the footer, and so ruin its examples.
std::string helpOf(CLI::App& program) {
  CLI::App& command = program.get_subcommands().empty() ? program : *program.get_subcommands().front();
  const std::string footer = command.get_footer();
  command.footer("");
  return std::string(trimmed(program.help())) + "\n" + (footer.empty() ? "" : "\n" + footer + "\n");
}

/// The first word that the parser could not place, with the nearest that it could have.
std::string explainExtra(const CLI::App& program) {
  const auto chosen = program.get_subcommands();
  const CLI::App& command = chosen.empty() ? program : *chosen.front();
  const std::string word = program.remaining(true).front();
  if (!word.starts_with('-')) return "unexpected argument '" + word + "'; put quotes round a value that has spaces";
  std::vector<std::string> options;
  for (const CLI::Option* option : command.get_options()) {
    for (const std::string& name : option->get_lnames()) options.push_back("--" + name);
  }
  return unknownName("option", word.substr(0, word.find('=')), {options.begin(), options.end()});
}

CLI::App* addMark(CLI::App& program, MarkOptions& options) {
  CLI::App* command = program.add_subcommand("mark", "Mark attempts at an exercise")->footer(kMarkFooter);
  command->add_option("exercise", options.exercise, "A bundled exercise or a YAML file")
      ->type_name("NAME|FILE")
      ->required();
  command->add_option("files", options.files, "Scenarios or .pushlab sessions")->type_name("FILE")->required();
  command->add_option("--csv", options.csv, "Write the table for a spreadsheet")->type_name("FILE");
  command->add_flag("--json", options.json, "Print one JSON object");
  return command;
}

/// A slip in a command's name would otherwise be taken for the name of a scenario.
std::optional<std::string> explainMistypedCommand(const CLI::App& program, const std::string& word) {
  if (!program.get_subcommands().empty() || word.empty() || findDocument(word) || hasYamlEnding(word) ||
      hasSessionEnding(word))
    return std::nullopt;
  // It names a file, so the console will say that there is none.
  if (lowerCase(word).find(".pcap") != std::string::npos) return std::nullopt;
  const std::vector<LibraryItem> scenarios = bundledScenarios();
  std::vector<ScenarioSource> material = bundledMaterial(Material::Course);
  material.append_range(bundledMaterial(Material::Exercise));
  Names known = namesOf(scenarios);
  known.append_range(namesOf(material));
  for (const CLI::App* command : program.get_subcommands({})) known.push_back(command->get_name());
  std::error_code ignored;
  if (std::filesystem::exists(word, ignored)) return std::nullopt;
  return unknownName("command or scenario", word, known);
}

ExitStatus dispatch(int argc, char** argv, Graphics* graphics) {
  CLI::App program("A lab for mobile push architectures. With no command, it opens the console.", "pushlab");
  program.footer(kFooter)->require_subcommand(0, 1)->allow_extras();
  program.set_version_flag("--version", "pushlab " PUSHLAB_VERSION);
  ScenarioOptions consoleOptions;
  program
      .add_option("scenario", consoleOptions.scenario,
                  "A scenario, a course, an exercise, a .pushlab session or a capture")
      ->type_name("NAME|FILE");
  addScenarioOptions(program, consoleOptions);

  ListOptions listOptions;
  CLI::App* listCommand = program.add_subcommand("list", "List the bundled scenarios")->footer("");
  listCommand->add_flag("--json", listOptions.json, "Print a JSON array");

  ShowOptions showOptions;
  CLI::App* showCommand = program.add_subcommand("show", "Print a scenario's YAML, to save, edit and run")
                              ->footer("Example:\n  pushlab show sms-push > mine.yaml && pushlab run mine.yaml");
  showCommand->add_option("scenario", showOptions.scenario, "A bundled scenario, or a part such as networks/gprs")
      ->type_name("NAME")
      ->required();
  showCommand->add_flag("--expand", showOptions.expand, "Write out all that it includes");

  RunOptions runOptions;
  addRun(program, runOptions);

  CompareOptions compareOptions;
  const CLI::App* compareCommand = addCompare(program, compareOptions);

  ChartOptions chartOptions;
  const CLI::App* chartCommand = addChart(program, chartOptions);

  ExploreOptions exploreOptions;
  const CLI::App* exploreCommand = addExplore(program, exploreOptions);
  MachinesOptions machinesOptions;
  const CLI::App* machinesCommand = addMachines(program, machinesOptions);

  MarkOptions markOptions;
  const CLI::App* markCommand = addMark(program, markOptions);

  ServeOptions serveOptions;
  const CLI::App* serveCommand = addServe(program, serveOptions);

  const CLI::App* setupCommand =
      program.add_subcommand("setup-wireshark", "Install the lab's dissector and a profile into this user's Wireshark")
          ->footer("");

  try {
    program.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    return print(helpOf(program));
  } catch (const CLI::CallForVersion& version) {
    return print(version.what() + std::string("\n"));
  } catch (const CLI::ParseError& error) {
    return complain(printable(error.what()) + " (see --help)");
  }
  if (const auto slip = explainMistypedCommand(program, consoleOptions.scenario)) return complain(*slip);
  if (program.remaining_size(true) > 0) return complain(printable(explainExtra(program)));
  // A seed or a setting needs a run to apply to.
  if (consoleOptions.scenario.empty() && program.count("--seed") + program.count("--set") > 0) {
    consoleOptions.scenario = "nrca-dedicated";
  }
  if (program.get_subcommands().empty())
    return graphics != nullptr ? console(consoleOptions, *graphics) : handOver(argv);
  if (program.count("scenario") + program.count("--seed") + program.count("--set") > 0) {
    return complain("the command comes first, as in: pushlab run NAME --seed 2");
  }
  if (listCommand->parsed()) return list(listOptions);
  if (setupCommand->parsed()) {
    const auto done = setUpWireshark();
    return done ? print(*done + "\n") : complain(done.error());
  }
  if (showCommand->parsed()) return show(showOptions);
  if (markCommand->parsed()) return mark(markOptions);
  if (exploreCommand->parsed()) return exploreFaults(exploreOptions);
  if (machinesCommand->parsed()) return machines(machinesOptions, graphics, [argv] { return handOver(argv); });
  if (chartCommand->parsed()) return graphics != nullptr ? graphics->chart(chartOptions) : handOver(argv);
  if (serveCommand->parsed()) return graphics != nullptr ? graphics->serve(serveOptions) : handOver(argv);
  if (compareCommand->parsed()) return compare(compareOptions, graphics, [argv] { return handOver(argv); });
  return run(runOptions, graphics, [argv] { return handOver(argv); });
}

}  // namespace

int runCommandLine(int argc, char** argv, Graphics* graphics) {
  // A limit on file size then fails the write, which is reported, and does not kill the process.
  std::signal(SIGXFSZ, SIG_IGN);
  prepareForExceptions(static_cast<int>(ExitStatus::BadInput));
  try {
    return static_cast<int>(dispatch(argc, argv, graphics));
  } catch (...) {
    return static_cast<int>(complain(describeException()));
  }
}

}  // namespace pushlab::app
