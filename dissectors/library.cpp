#include "dissectors/library.h"

#include <epan/addr_resolv.h>
#include <epan/epan.h>
#include <epan/ex-opt.h>
#include <epan/prefs.h>
#include <epan/timestamp.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>
#include <wiretap/wtap.h>
#include <wsutil/filesystem.h>
#include <wsutil/privileges.h>
#include <wsutil/report_message.h>
#include <wsutil/wslog.h>

#include <mutex>
#include <stdexcept>
#include <string>
#include <system_error>

#include <fcntl.h>
#include <malloc.h>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <tuple>
#include <utility>
#include "dissectors/lua_dissector.h"
#include "dissectors/tls_hops.h"
#include "dissectors/versions.h"

namespace pushlab::wireshark {
namespace {

void setPreference(std::string assignment) {
  char* error = nullptr;
  const auto outcome = prefs_set_pref(assignment.data(), &error);
  g_free(error);
  if (outcome != PREFS_SET_OK) throw std::runtime_error("libwireshark refuses the preference " + assignment);
}

/// Whatever is wrong with a frame shows in its tree, so the log and the reports have nothing to add. But the library
/// ends the process after an error, as when it runs out of memory, and that must not go unexplained.
void silence() {
  startLog([](const char* /*domain*/, ws_log_level level, auto... rest) {
    if (level < LOG_LEVEL_ERROR) return;
    const std::tuple arguments(rest...);
    std::fputs("pushlab: libwireshark cannot go on: ", stderr);
    std::vfprintf(stderr, std::get<sizeof...(rest) - 3>(arguments), std::get<sizeof...(rest) - 2>(arguments));
    std::fputs("\n", stderr);
  });
  static constexpr auto kIgnore = [](auto...) {};
  static const report_message_routines kRoutines{kIgnore, kIgnore, kIgnore, kIgnore, kIgnore,
                                                 kIgnore, kIgnore, kIgnore, kIgnore, kIgnore};
  init_report_message("pushlab", &kRoutines);
}

void ignorePersonalFiles() {
  set_persconffile_dir("/nonexistent");  // Debian policy keeps this path absent.
  // Personal Lua plugins load even when plugins are off, and their folder has no setter. The library keeps the name
  // on the heap, so it can be emptied in place.
  if (const char* folder = get_plugins_pers_dir()) *const_cast<char*>(folder) = '\0';
}

/// The library's folders have no setters, and it ignores their variables for root. But it keeps each name on the heap.
bool redirect(const char* keptName, const std::filesystem::path& folder) {
  const int descriptor = ::open(folder.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC);
  const std::string name = fmt::format("/dev/fd/{}", descriptor);
  if (descriptor < 0 || keptName == nullptr || name.size() >= malloc_usable_size(const_cast<char*>(keptName)))
    return false;
  std::memcpy(const_cast<char*>(keptName), name.c_str(), name.size() + 1);
  return true;
}

/// The relocatable archive has its own copy of the dictionaries. And Wireshark 4.2 and later look for theirs beside the
/// program, which is right only if that is in /usr/bin.
void findDictionaries() {
  std::error_code ignored;
  const auto program = std::filesystem::read_symlink("/proc/self/exe", ignored);
  const auto bundled = program.parent_path() / "../share/pushlab/wireshark";
  const auto folder = std::filesystem::exists(bundled, ignored) ? bundled : PUSHLAB_WIRESHARK_DATA;
  if (std::filesystem::equivalent(folder, get_datafile_dir(), ignored) || redirect(get_datafile_dir(), folder)) return;
  throw std::runtime_error("libwireshark cannot be given its dictionaries in " + folder.string());
}

/// Wireshark loads scripts only by path. While this exists, the Lua dissector has one.
class OfferedScript {
 public:
  OfferedScript() {
    const std::string_view script = luaDissector();
    const bool asPlugin = !kRootRunsGivenScripts && static_cast<bool>(started_with_special_privs());
    // A file in memory needs no writable folder and leaves nothing behind.
    file_ = asPlugin ? createAsOnlyPlugin() : memfd_create("pushlab.lua", MFD_CLOEXEC);
    errno = file_ < 0 ? errno : EFBIG;  // A short write sets none.
    if (file_ < 0 || write(file_, script.data(), script.size()) != std::ssize(script)) {
      throw std::system_error(errno, std::generic_category(), "cannot hand the Lua dissector to libwireshark");
    }
    if (!asPlugin) ex_opt_add(fmt::format("lua_script:/proc/self/fd/{}", file_).c_str());
  }
  OfferedScript(const OfferedScript&) = delete;
  OfferedScript& operator=(const OfferedScript&) = delete;

  ~OfferedScript() {
    close(file_);
    std::error_code ignored;
    if (!folder_.empty()) std::filesystem::remove_all(folder_, ignored);
  }

 private:
  int createAsOnlyPlugin() {
    std::string folder = std::filesystem::temp_directory_path() / "pushlab-XXXXXX";
    if (mkdtemp(folder.data()) == nullptr || !redirect(get_plugins_dir(), folder_ = folder)) return -1;
    return ::open((folder_ / "pushlab.lua").c_str(), O_CREAT | O_WRONLY | O_CLOEXEC, S_IRUSR);
  }

  int file_ = -1;
  std::filesystem::path folder_;
};

void initialiseWiretap() {
  silence();
  init_process_policies();
  g_free(startConfiguration());
  findDictionaries();
  ignorePersonalFiles();
  timestamp_set_type(TS_RELATIVE);
  timestamp_set_precision(TS_PREC_AUTO);
  timestamp_set_seconds_type(TS_SECONDS_DEFAULT);
  wtap_init(FALSE);
}

void applySettings(bool foreign) {
  // Many a real capture lacks its checksums, since the network card fills them in.
  for (const std::string name : {"ip.check_checksum", "udp.check_checksum", "tcp.check_checksum"}) {
    setPreference(name + (foreign ? ":FALSE" : ":TRUE"));
  }
  setPreference(foreign ? "sctp.checksum:None" : "sctp.checksum:CRC-32c");
  // A chunk or segment seen again, as on its next hop, would otherwise be left undecoded.
  for (const std::string name :
       {"sctp.tsn_analysis", "tcp.analyze_sequence_numbers", "tcp.relative_sequence_numbers"}) {
    setPreference(name + (foreign ? ":TRUE" : ":FALSE"));
  }
  showTlsOnFirstHopOnly(!foreign);
}

void initialise() {
  startWiretap();
  if (const OfferedScript script; !static_cast<bool>(epan_init(nullptr, nullptr, FALSE))) {
    throw std::runtime_error("libwireshark failed to start");
  }

  epan_load_settings();
  disable_name_resolution();
  setPreference("smtp.decryption:TRUE");
  // The location databases are not set up, and a look-up would crash.
  for (const char* assignment : kWithoutLocations) setPreference(assignment);
  prefs_apply_all();
  applySettings(false);
}

}  // namespace

void start() {
  static std::once_flag once;
  std::call_once(once, initialise);
}

void startWiretap() {
  static std::once_flag once;
  std::call_once(once, initialiseWiretap);
}

void expectForeignFrames(bool foreign) {
  static bool current = false;
  if (std::exchange(current, foreign) != foreign) applySettings(foreign);
}

void onlyNameLabMessages(bool on) {
  static bool current = false;
  if (std::exchange(current, on) != on) setPreference(on ? "pushlab.names_only:TRUE" : "pushlab.names_only:FALSE");
}

void reassembleTcp(bool on) {
  static bool current = true;
  if (on == current) return;
  current = on;
  setPreference(on ? "tcp.desegment_tcp_streams:TRUE" : "tcp.desegment_tcp_streams:FALSE");
}

}  // namespace pushlab::wireshark
