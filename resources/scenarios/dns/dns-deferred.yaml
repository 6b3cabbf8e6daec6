title: The first packet, not the query, wakes the phone
source: TR 23.974 7.3.9
summary: >
  The GGSN answers a query by reserving an address, and pages nobody. A server that is not authorised can look the
  name up, but its packet is screened out. The first authorised packet brings the context up.
include: [networks/gprs-with-pdns, networks/second-as]

nodes:
  ggsn: {dns_activation: deferred, screen_sources: [as]}
links:
  DNS: {between: [[as2, dns]]}

timeline:
  - {at: 1s,  as2: resolve-and-push, text: You have won a prize.}
  - {at: 20s, as: resolve-and-push, text: $text}

phases:
  - {at: 1s,  name: The first push}
  - {at: 20s, name: The second push}

expect:
  pushes: {delivered: 1, failed: 1}
  messages:
    - {from: ggsn, message: IP Address Response, count: 1, fields: {pushlab.cause: 128}}
    - {from: as2, message: WSP Push}
    - {from: as, message: WSP Push}
    - {from: ggsn, message: PDU Notification Request, count: 1}
    - {message: Paging, before: 20s, never: true}

lesson:
  - message: IP Address Response
    outcome: success
    clause: TR 23.974 7.3.9 steps 3 to 5
    text: >
      The address is only reserved, for Tctxt. A flood of queries can use up addresses, but causes no traffic on the
      radio.
  - message: WSP Push
    from: as2
    clause: TR 23.974 7.3.9 step 7
    text: >
      A query reaches the GGSN through resolvers, which hide who asked. A packet shows its source, so here the GGSN
      can check it. This one is discarded.
  - message: WSP Push
    from: as
    clause: TR 23.974 7.3.9 step 8
    text: >
      This source is allowed. The packet waits in the GGSN, as one for a static address would, so the delay has moved
      from the answer to the first packet.
  - message: PDU Notification Request
    clause: TR 23.974 7.3.9 step 8
    text: >
      The phone is offered the reserved address, since that is the one that the server has been given.
