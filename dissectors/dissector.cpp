#include "dissectors/dissector.h"

#include <epan/addr_resolv.h>
#include <epan/column-info.h>
#include <epan/column.h>
#include <epan/dfilter/dfilter.h>
#include <epan/epan.h>
#include <epan/epan_dissect.h>
#include <epan/secrets.h>
#include <wiretap/secrets-types.h>
#include <wiretap/wtap.h>

#include <atomic>
#include <cstring>
#include <deque>
#include <optional>
#include <stdexcept>
#include <unordered_map>
#include <utility>

#include "dissectors/library.h"
#include "dissectors/outer_header.h"
#include "dissectors/record_header.h"
#include "dissectors/tree_reader.h"
#include "dissectors/versions.h"
#include "emulators/base/writer.h"

/// libwireshark leaves this type for its host to define.
struct packet_provider_data {
  std::deque<frame_data> frames;
  /// Of the frame that is being dissected.
  const char* interface = nullptr;
};

namespace pushlab {
namespace {

enum Column { ProtocolColumn, InfoColumn, ColumnCount };
enum class Octets { AsNoted, Edited };

std::atomic_flag sessionOpen;

using Pass = std::unique_ptr<epan_dissect_t, decltype(&epan_dissect_free)>;

const nstime_t* timeOfFrame(packet_provider_data* capture, guint32 number) {
  return number >= 1 && number <= capture->frames.size() ? &capture->frames[number - 1].abs_ts : nullptr;
}

constexpr auto kInterfaceOfFrame = [](packet_provider_data* capture, auto... /*which*/) { return capture->interface; };

wtap_rec recordOf(RawFrame frame) {
  if (frame.record != nullptr) return wireshark::restore(*frame.record, frame.packet.size());
  const CalendarTime second = calendarTime(frame.time);
  const std::chrono::nanoseconds fraction = kEpoch + frame.time.time_since_epoch() - second;
  wtap_rec record{};
  record.rec_type = REC_TYPE_PACKET;
  record.presence_flags = WTAP_HAS_TS | WTAP_HAS_CAP_LEN;
  record.ts = {second.time_since_epoch().count(), static_cast<int>(fraction.count())};
  record.tsprec = WTAP_TSPREC_USEC;
  record.rec_header.packet_header.caplen = static_cast<guint32>(frame.packet.size());
  record.rec_header.packet_header.len = static_cast<guint32>(frame.packet.size());
  record.rec_header.packet_header.pkt_encap = WTAP_ENCAP_RAW_IP;
  return record;
}

void addName(const AddressName& entry) {
  if (entry.address.isV4()) return wireshark::nameIpv4(g_htonl(entry.address.v4Value()), entry.name.c_str());
  Writer octets;
  entry.address.write(octets);
  ws_in6_addr address{};
  std::memcpy(address.bytes, octets.data(), sizeof address.bytes);
  wireshark::nameIpv6(address, entry.name.c_str());
}

/// What a TCP segment outside any tunnel shares with its retransmissions: addresses, ports, sequence number and size.
std::optional<std::uint64_t> bareSegmentKey(ByteView packet) {
  constexpr std::uint8_t kTcp = 6;
  constexpr std::size_t kSmallestSegment = 40;
  constexpr std::size_t kPortsAndSequence = 8;
  if (packet.size() < kSmallestSegment) return std::nullopt;
  const bool v6 = packet[0] >> 4U == 6;
  const std::size_t headerSize = v6 ? 40 : (packet[0] & 0x0fU) * 4;
  if (packet[v6 ? 6 : 9] != kTcp || packet.size() < headerSize + kPortsAndSequence) return std::nullopt;
  const ByteView addresses = v6 ? packet.subspan(8, 32) : packet.subspan(12, 8);
  return fingerprint(packet.subspan(headerSize, kPortsAndSequence), fingerprint(addresses, packet.size()));
}

}  // namespace

class Dissector::Session {
 public:
  explicit Session(const std::vector<AddressName>& names) {
    wireshark::start();
    if (sessionOpen.test_and_set()) throw std::logic_error("libwireshark serves one Dissector at a time");
    static constexpr packet_provider_funcs kProvider{.get_frame_ts = timeOfFrame,
                                                     .get_interface_name = kInterfaceOfFrame};
    epan_ = epan_new(&capture_, &kProvider);

    gbl_resolv_flags.network_name = names.empty() ? FALSE : TRUE;
    for (const AddressName& name : names) addName(name);

    col_setup(&columns_, ColumnCount);
    columns_.columns[ProtocolColumn] = wireshark::columnOf(COL_PROTOCOL);
    columns_.columns[InfoColumn] = wireshark::columnOf(COL_INFO);
    col_finalize(&columns_);
  }
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  ~Session() {
    summarising_.reset();
    outerHeader_.reset();
    col_cleanup(&columns_);
    for (frame_data& frame : capture_.frames) frame_data_destroy(&frame);
    epan_free(epan_);
    sessionOpen.clear();
  }

  std::uint32_t size() const { return static_cast<std::uint32_t>(capture_.frames.size()); }

  std::uint32_t note(RawFrame frame) {
    firstPass(begin(FALSE, FALSE), frame, nullptr);
    return size();
  }

  FrameSummary summarise(RawFrame frame) {
    if (summarising_) {
      epan_dissect_reset(summarising_.get());
    } else {
      summarising_ = begin(FALSE, FALSE);
      outerHeader_.emplace();
    }
    outerHeader_->expect(frame.packet);
    firstPass(summarising_, frame, &columns_);
    FrameSummary summary{get_column_text(&columns_, ProtocolColumn), get_column_text(&columns_, InfoColumn)};
    outerHeader_->describe(summarising_->pi, summary);
    return summary;
  }

  Dissection dissect(std::uint32_t number, RawFrame frame, Octets octets) {
    record_ = recordOf(frame);
    const Pass pass = begin(TRUE, TRUE);
    run(pass, stateOf(number), frame, &columns_, octets);
    Dissection dissection = wireshark::readTree(*pass);
    dissection.protocol = get_column_text(&columns_, ProtocolColumn);
    dissection.info = get_column_text(&columns_, InfoColumn);
    return dissection;
  }

  bool matches(dfilter_t* program, std::uint32_t number, RawFrame frame) {
    frame_data& state = stateOf(number);
    if (program == nullptr) return true;
    record_ = recordOf(frame);
    const Pass pass = begin(TRUE, FALSE);
    epan_dissect_prime_with_dfilter(pass.get(), program);
    run(pass, state, frame, nullptr);
    return dfilter_apply_edt(program, pass.get()) != FALSE;
  }

 private:
  frame_data& stateOf(std::uint32_t number) { return capture_.frames.at(number - 1); }

  Pass begin(gboolean tree, gboolean labels) const {
    return {epan_dissect_new(epan_, tree, labels), epan_dissect_free};
  }

  void firstPass(const Pass& pass, RawFrame frame, column_info* columns) {
    if (frame.record != nullptr && frame.record->secrets != nullptr) {
      for (const auto& [type, octets] : *frame.record->secrets) {
        secrets_wtap_callback(type, octets.data(), static_cast<guint>(octets.size()));
      }
    }
    record_ = recordOf(frame);
    const frame_data* previous = capture_.frames.empty() ? nullptr : &capture_.frames.back();
    frame_data& state = capture_.frames.emplace_back();
    frame_data_init(&state, size(), &record_, 0, totalBytes_);
    frame_data_set_before_dissect(&state, &elapsed_, &first_, previous);
    run(pass, state, frame, columns);
    frame_data_set_after_dissect(&state, &totalBytes_);
  }

  void run(const Pass& pass, frame_data& state, RawFrame frame, column_info* columns, Octets octets = Octets::AsNoted) {
    const ByteView packet = frame.packet;
    const RecordForm* form = frame.record != nullptr ? frame.record->form : nullptr;
    const bool foreign = form != nullptr && form->foreign;
    const auto segment = octets == Octets::AsNoted && !foreign ? bareSegmentKey(packet) : std::nullopt;
    wireshark::expectForeignFrames(foreign);
    wireshark::onlyNameLabMessages(pass->tree == nullptr);
    wireshark::reassembleTcp(
        foreign || (segment && firstFrameOfSegment_.try_emplace(*segment, state.num).first->second == state.num));
    capture_.interface = form != nullptr ? form->interface.c_str() : nullptr;
    if (form != nullptr && pass->tree != nullptr && *frame.record->comment != '\0') {
      record_.block = wtap_block_create(WTAP_BLOCK_PACKET);
      wtap_block_add_string_option(record_.block, OPT_COMMENT, frame.record->comment,
                                   std::strlen(frame.record->comment));
    }
    wireshark::runPass(pass.get(), pass == summarising_,
                       form != nullptr ? form->fileType : WTAP_FILE_TYPE_SUBTYPE_UNKNOWN, record_, packet, state,
                       columns);
    wtap_block_unref(std::exchange(record_.block, nullptr));
  }

  /// A pass reads its record again when it is reset or freed, so this outlasts every pass.
  wtap_rec record_{};
  packet_provider_data capture_;
  std::unordered_map<std::uint64_t, std::uint32_t> firstFrameOfSegment_;
  epan_t* epan_ = nullptr;
  column_info columns_{};
  /// It is used again for each frame, and holds the texts of the last.
  Pass summarising_{nullptr, epan_dissect_free};
  std::optional<wireshark::OuterHeader> outerHeader_;
  const frame_data* first_ = nullptr;
  nstime_t elapsed_{};
  guint32 totalBytes_ = 0;
};

Dissector::Dissector(std::vector<AddressName> names) : names_(std::move(names)) {}

Dissector::~Dissector() = default;

void Dissector::reset(std::vector<AddressName> names) {
  session_.reset();
  names_ = std::move(names);
}

void Dissector::learnTlsKeys(std::string_view keyLog) {
  session();
  if (!keyLog.empty()) secrets_wtap_callback(SECRETS_TYPE_TLS, keyLog.data(), static_cast<guint>(keyLog.size()));
}

std::uint32_t Dissector::note(RawFrame frame) { return session().note(frame); }

FrameSummary Dissector::summarise(RawFrame frame) { return session().summarise(frame); }

std::uint32_t Dissector::noted() const { return session_ ? session_->size() : 0; }

Dissection Dissector::dissect(std::uint32_t number, RawFrame frame) {
  return session().dissect(number, frame, Octets::AsNoted);
}

Dissection Dissector::preview(std::uint32_t number, RawFrame frame) {
  return session().dissect(number, frame, Octets::Edited);
}

bool Dissector::matches(const DisplayFilter& filter, std::uint32_t number, RawFrame frame) {
  return session().matches(filter.program_.get(), number, frame);
}

Dissector::Session& Dissector::session() {
  if (!session_) session_ = std::make_unique<Session>(names_);
  return *session_;
}

std::vector<Dissection> dissectAll(const std::vector<Bytes>& packets) {
  const auto frame = [&](std::uint32_t index) {
    return RawFrame{packets[index], Time{std::chrono::milliseconds{index}}};
  };
  Dissector dissector;
  for (std::uint32_t i = 0; i < packets.size(); ++i) dissector.note(frame(i));
  std::vector<Dissection> dissections;
  dissections.reserve(packets.size());
  for (std::uint32_t i = 0; i < packets.size(); ++i) dissections.push_back(dissector.dissect(i + 1, frame(i)));
  return dissections;
}

Dissection dissectOne(ByteView packet) { return std::move(dissectAll({copyOf(packet)}).front()); }

}  // namespace pushlab
