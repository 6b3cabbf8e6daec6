title: "Threat b: a context that ends at a visited GGSN"
source: S2-01-2423, threat b
summary: >
  A roaming phone opens its push context. If that ends at the visited network's GGSN, any server that the visited
  operator admits can reach the phone, and the home proxy screens nothing. The defence is in the subscription, which
  makes the visited SGSN tunnel home.
include: [networks/visited-sgsn, networks/gprs-with-proxy]

parameters:
  defence: {default: on, help: Whether the subscription forbids a visited GGSN}

nodes:
  as2:    {kind: as,    address: 203.0.113.66, title: Attacker, proxy: proxy2}
  proxy2: {kind: proxy, address: 198.51.100.110, title: Visited proxy, apn: $apn, ar: none, without_address: sms}
  ggsn2:  {kind: ggsn,  address: 192.0.2.120, title: Visited GGSN, pool: 172.16.0.0/12, accounting: proxy2}
  ggsn:   {accounting: proxy}
  sgsn2:  {visited_ggsn: ggsn2}
links:
  Gn:  {between: [[sgsn2, ggsn2]]}
  Gi:  {between: [[ggsn2, as2], [ggsn2, proxy2]]}
  AP1: {between: [[as2, proxy2]]}
subscribers:
  user: {start: attached}
cases:
  - when: {defence: off}
    subscribers: {user: {visited_ggsn_allowed: on}}

timeline:
  - {at: 1s,  ue: move, to: sgsn2}
  - {at: 20s, ue: activate-context}
  - {at: 30s, as2: connect-and-push, text: You have won! Call 0909 879 0000 now.}

phases:
  - {at: 1s,  name: The phone moves}
  - {at: 20s, name: The phone opens a context}
  - {at: 30s, name: The push}

expect:
  - when: {defence: on}
    pushes: {delivered: 0, failed: 1}
    messages:
      - {from: sgsn2, to: ggsn, message: Create PDP Context Request}
      - {from: as2, message: WSP Push, never: true}
  - when: {defence: off}
    pushes: {delivered: 1}
    messages:
      - {from: sgsn2, to: ggsn2, message: Create PDP Context Request, fields: {gtp.nsapi: 5}}
      - {from: as2, message: WSP Push}

lesson:
  - message: Insert Subscriber Data
    clause: TS 23.060 annex A
    text: The flag vplmnAddressAllowed is the home operator's one say in the matter. With the defence it is left out.
  - message: Create PDP Context Request
    to: ggsn
    clause: S2-01-2423, threat b
    text: The defence. The context ends at home, so the visited network never has an address for this user.
  - message: Create PDP Context Request
    to: ggsn2
    clause: S2-01-2423, threat b
    text: From here the user's packets never touch the home network, whose proxy does not even know that there is a context.
  - message: WSP Push
    from: as2
    clause: S2-01-2423, threat b
    text: "What the attack gained: this text is on the phone's screen, although its sender has no agreement with the home operator."
