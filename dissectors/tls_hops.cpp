#include "dissectors/tls_hops.h"

#include <epan/packet.h>
#include <epan/wmem_scopes.h>

#include "emulators/base/bytes.h"

namespace pushlab::wireshark {
namespace {

int dissectTlsOnce(tvbuff_t* buffer, packet_info* packet, proto_tree* tree, void* context) {
  // The library empties it for each capture.
  static wmem_map_t* firstFrames =
      wmem_map_new_autoreset(wmem_epan_scope(), wmem_file_scope(), g_direct_hash, g_direct_equal);
  const guint size = tvb_captured_length(buffer);
  const std::uint64_t print = fingerprint(ByteView(tvb_get_ptr(buffer, 0, static_cast<gint>(size)), size));
  const void* key = GSIZE_TO_POINTER(print);
  const guint first = GPOINTER_TO_UINT(wmem_map_lookup(firstFrames, key));
  if (first == 0) wmem_map_insert(firstFrames, key, GUINT_TO_POINTER(packet->num));
  if (first != 0 && first != packet->num) return call_data_dissector(buffer, packet, tree);
  return call_dissector_with_data(find_dissector("tls"), buffer, packet, tree, context);
}

}  // namespace

void showTlsOnFirstHopOnly(bool on) {
  constexpr guint32 kHttps = 443;
  static const dissector_handle_t usual = dissector_get_uint_handle(find_dissector_table("tcp.port"), kHttps);
  static const dissector_handle_t once = create_dissector_handle(dissectTlsOnce, -1);
  dissector_change_uint("tcp.port", kHttps, on ? once : usual);
}

}  // namespace pushlab::wireshark
