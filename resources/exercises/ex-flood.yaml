exercise: Stop the flood
task: >
  An attacker asks the GGSN to wake a hundred phones, and an honest push waits behind them until it fails. Get the
  honest push through, and spare the HLR.
goal:
  pushes: {delivered: 1}
  within: 10s
  at-most: {Send Routing Info for GPRS: 10}
may-change: [ggsn.*]

scenario: |
  include: [networks/gprs-with-proxy]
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
  timeline:
    - {at: 1s, as2: connect-and-push, user: crowd, text: You have won!}
    - {at: 2s, as: connect-and-push, text: $text}

hints:
  - Asking the HLR faster gets the push through, but it is just what the attacker wants.
  - All the bad requests come from one source.
solution: >
  With `ggsn.activation_limit=5` the GGSN refuses all but five of the attacker's requests, and the queue stays short.
