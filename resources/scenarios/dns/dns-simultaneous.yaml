title: The answer and the activation overlap
source: TR 23.974 7.3.11
summary: >
  The GGSN answers with a reserved address and starts to wake the phone at the same moment. No DNS client has to wait,
  but the first packet arrives before the context and must be held.
include: [networks/gprs-with-pdns]

nodes:
  ggsn: {dns_activation: simultaneous}

timeline:
  - {at: 1s, as: resolve-and-push, text: $text}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: ggsn, message: IP Address Response}
    - {from: as, message: WSP Push}
    - {from: ggsn, message: PDU Notification Request, count: 1}
    - {from: ggsn, message: Create PDP Context Response, fields: {gtp.cause: 128}}

lesson:
  - message: IP Address Response
    outcome: success
    clause: TR 23.974 7.3.11
    text: >
      The answer goes at once, so an impatient server cannot time out. Unlike deferred activation, any query still pages
      the phone.
  - message: WSP Push
    clause: TR 23.974 7.3.11
    text: >
      The packet has overtaken the activation. It waits in the GGSN, and starts no second attempt.
