title: The GGSN protects the HLR
source: TR 23.974 7.2.2.5
summary: >
  A server asks for twenty users at once, and each needs an HLR query. The GGSN lets the queries out at a set rate, so
  the HLR is spared and the last user waits.
include: [networks/gprs-with-proxy]

parameters:
  hlr_rate: {default: 5, help: The most routing queries in a second; 0 for no limit}

nodes:
  ggsn: {accounting: proxy, hlr_rate: $hlr_rate}
subscribers:
  user: {start: attached, count: 20}

timeline:
  - {at: 1s, as: connect-and-push, text: $text}

expect:
  - pushes: {delivered: 20}
    messages:
      - {from: ggsn, message: Send Routing Info for GPRS, count: 20, fields: {sccp.called.ssn: 6}}
  - when: {hlr_rate: 5}
    messages:
      - {from: ggsn, message: Send Routing Info for GPRS, before: 2s, count: 5}

lesson:
  - message: Send Routing Info for GPRS
    clause: TR 23.974 7.2.2.5
    text: >
      The HLR also serves every call and every short message in the network. The GGSN queues its queries so that a
      burst of pushes cannot crowd those out.
  - message: Notification Response
    outcome: success
    clause: TR 23.974 7.2.7.1
    text: All twenty requests are accepted at once. The queue is inside the GGSN, where the proxy cannot see it.
