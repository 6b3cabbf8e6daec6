title: "Threat d: a flood of activation requests"
source: S2-01-2423, threat d; TR 23.974 7.2.2.5
summary: >
  An attacker asks the GGSN to wake a hundred phones. The GGSN spares the HLR by letting its queries out slowly, so an
  honest push that comes next waits behind them all and misses its deadline. The defence is a limit on the activations
  that one source may cause.
include: [networks/gprs-with-proxy]

parameters:
  defence: {default: on, help: Whether the GGSN limits each source}

nodes:
  as2:    {kind: as,    address: 203.0.113.66, title: Attacker, proxy: proxy2}
  proxy2: {kind: proxy, address: 198.51.100.66, title: Bad proxy, apn: $apn}
  proxy:  {address_wait: 10s}
  ggsn:   {accounting: proxy, hlr_rate: 5}
links:
  AP1: {between: [[as2, proxy2]]}
  DNS: {between: [[proxy2, ar]]}
  Gi:  {between: [[ggsn, proxy2]]}
subscribers:
  user:  {start: attached}
  crowd: {imsi: "001019999999000", msisdn: "447700900800", apn: $apn, count: 100, start: attached}
cases:
  - when: {defence: on}
    nodes: {ggsn: {activation_limit: 5}}

timeline:
  - {at: 1s, as2: connect-and-push, user: crowd, text: You have won!}
  - {at: 2s, as: connect-and-push, text: $text}

phases:
  - {at: 1s, name: The first push}
  - {at: 2s, name: The second push}

expect:
  - when: {defence: on}
    pushes: {delivered: 1, failed: 100}
    messages:
      - {from: as, message: WSP Push, before: 12s, fields: {wsp.pdu_type: 6}}
  - when: {defence: off}
    pushes: {delivered: 0, failed: 101}
    messages:
      - {from: as, message: WSP Push, never: true}

lesson:
  - message: Notification Request
    from: proxy2
    clause: S2-01-2423, threat d
    text: Each of these costs the attacker one datagram, and the network an HLR query, paging and a context.
  - message: Notification Response
    to: proxy2
    outcome: success
    clause: TR 23.974 7.3.13
    text: >
      With the defence, the GGSN accepts five from this source in a minute and refuses the rest before they cost
      anything.
  - message: Notification Request
    from: proxy
    clause: S2-01-2423, threat d
    text: >
      The honest request, good for ten seconds. What the attack gained is under Node state: the GGSN's table of
      activations in progress, with this user behind all the others.
  - message: Send Routing Info for GPRS
    clause: TR 23.974 7.2.2.5
    text: Five a second. The queue that protects the HLR is also what the attacker fills.
  - {message: DNS Query, from: proxy2, clause: TR 23.974 7.2.1.2,
     text: "The attacker's proxy asks for each IMSI as the honest one would. The resolver cannot tell them apart."}
  - {message: DNS Response, to: proxy2, outcome: success, clause: TR 23.974 7.2.1.2,
     text: "With the IMSI, the attacker can have the network wake this phone."}
