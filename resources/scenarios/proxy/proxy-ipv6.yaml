title: Always on, with IPv6
source: TR 23.974 7.5.5
summary: >
  The always-on flow again, on an IPv6 context. A context for every subscriber needs more addresses than public IPv4
  has, and IPv6 gives them without private networks. The server stays on IPv4, and notices nothing.
include: [networks/gateway]

nodes:
  proxy: {address6: "2001:db8::10"}
  ggsn:  {pool6: "2001:db8:100::/40"}
  ue:    {always_on: on}
subscribers:
  user: {pdp_type: ipv6}

timeline:
  - {at: 0s,  ue: power-on}
  - {at: 20s, as: push, text: $text}

phases:
  - {at: 0s,  name: The phone attaches}
  - {at: 20s, name: The push}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: ggsn, to: proxy, message: Accounting-Request (Start)}
    - {from: proxy, message: WSP ConfirmedPush, fields: {ipv6.nxt: 17}}
    - {from: proxy, to: as, message: PAP Result Notification}
    - {message: submit_sm, never: true}

lesson:
  - message: Activate PDP Context Request
    clause: TR 23.974 7.5.5
    text: >
      The phone asks for the PDP type IPv6, and leaves the address open. A dynamic address needs no configuration in the
      HLR, the phone or the proxy.
  - message: Accounting-Request (Start)
    clause: TR 23.974 7.5.6
    text: RADIUS still runs over IPv4 here. Only the address that it reports is of the new kind.
  - message: WSP ConfirmedPush
    clause: TR 23.974 7.5.1, 7.5.11
    text: >
      The push came in over IPv4 and goes out over IPv6, inside the same IPv4 tunnel as ever. The proxy ends one
      conversation and starts another, so nothing has to be translated.
