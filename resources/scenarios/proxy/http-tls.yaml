title: HTTP push over TLS
source: TR 23.974 7.7.8
summary: >
  The proxy opens the TCP connection, but the phone starts the TLS handshake and checks the proxy's certificate. An
  exported capture carries the session's secret, so Wireshark shows the POST inside.
include: [networks/http-gateway]

subscribers:
  user: {start: with-context, over_the_air: https}

timeline:
  - {at: 1s, as: push, content: text, text: $text}

expect:
  pushes: {delivered: 1}
  messages:
    - {to: sgsn, message: TLS ClientHello}
    - {from: proxy, message: TLS ServerHello, fields: {tls.handshake.version: 0x0303}}
    - {to: sgsn, message: TLS ClientKeyExchange}
    - {from: proxy, message: TLS Finished}
    - {from: proxy, message: HTTP POST}

lesson:
  - message: TLS ClientHello
    clause: TR 23.974 7.7.8
    text: >
      The phone is the server for TCP and HTTP, but the client for TLS. That way the proxy has the certificate, and
      millions of phones need none.
  - message: TLS ServerHello
    clause: RFC 5246 7.4.1.3, 7.4.2
    text: The proxy picks the cipher and shows its certificate, which the phone checks against the one that it was given.
  - message: TLS ClientKeyExchange
    clause: RFC 5246 7.4.7.1
    text: The phone sends a fresh secret under the proxy's public key. Both sides derive the session's keys from it.
  - message: TLS Finished
    clause: RFC 5246 7.4.9
    text: Only the holder of the private key could have made this. The handshake has cost two round trips on the radio.
  - message: HTTP POST
    clause: TR 23.974 7.7.8
    text: >
      The SGSN and the GGSN see only ciphertext. The proxy saw the content, though: security from the server to the phone
      would need S/MIME in the push itself.
