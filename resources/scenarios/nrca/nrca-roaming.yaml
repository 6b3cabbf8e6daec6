title: Activation for a roaming user
source: TR 23.974 7.2.2.4
summary: >
  The phone has moved to a visited network. The home GGSN asks the visited SGSN for a context, and the subscription
  makes that context end at home, where the proxy will hear of it.
include: [networks/visited-sgsn, networks/gprs-with-proxy]

parameters:
  visited_ggsn: {default: off, help: Let the subscription allow a GGSN of the visited network}

nodes:
  proxy: {address_from_connect: off}
  ggsn:  {accounting: proxy}
  ggsn2: {kind: ggsn, title: Visited GGSN, address: 192.0.2.120, pool: 172.16.0.0/12}
  sgsn2: {visited_ggsn: ggsn2}
links:
  Gn: {between: [[sgsn2, ggsn2]]}
subscribers:
  user: {start: attached, visited_ggsn_allowed: $visited_ggsn}

timeline:
  - {at: 1s,  ue: move, to: sgsn2}
  - {at: 60s, as: connect-and-push, text: $text}

phases:
  - {at: 1s,  name: The phone moves}
  - {at: 60s, name: The push}

expect:
  - messages:
      - {from: hlr, to: sgsn2, message: Insert Subscriber Data}
      - {from: ggsn, to: sgsn2, message: PDU Notification Request, fields: {gtp.user_addr_pdp_type: 0x21}}
  - when: {visited_ggsn: off}
    pushes: {delivered: 1}
    messages:
      - {from: sgsn2, to: ggsn, message: Create PDP Context Request}
  - when: {visited_ggsn: on}
    pushes: {failed: 1}
    messages:
      - {from: sgsn2, to: ggsn2, message: Create PDP Context Request}

lesson:
  - message: Insert Subscriber Data
    clause: TS 23.060 annex A; TR 23.974 7.5.13
    text: >
      The subscription says whether a GGSN of the visited network may be used. For push it must not, so the flag
      vplmnAddressAllowed is left out.
  - message: PDU Notification Request
    clause: TR 23.974 7.2.2.4
    text: >
      The HLR has named an SGSN abroad. Nothing else changes: the same request crosses the inter-PLMN backbone.
  - message: Create PDP Context Request
    to: ggsn
    clause: TR 23.974 7.2.2.4
    text: >
      The visited SGSN has a GGSN of its own, but obeys the subscription and tunnels home.
  - message: Create PDP Context Request
    to: ggsn2
    clause: TR 23.974 7.2.2.4
    text: >
      The visited GGSN has never heard of the home proxy. The phone gets an address that nobody will report, and the
      push fails.
