#pragma once

namespace pushlab::wireshark {

/// Wireshark loses its place in a TLS session if it meets a record twice, so later hops and repeats are left as data.
void showTlsOnFirstHopOnly(bool on);

}  // namespace pushlab::wireshark
