title: Two private address spaces
source: TR 23.974 7.5.14
summary: >
  Two GGSNs give out the same private addresses, each in a network of its own. The proxy has a foot in both. Two phones
  hold the same address, and each gets its own push.
include: [networks/gprs, lessons/proxy]

nodes:
  ue:    {addresses: {ran2: 192.0.2.2}}
  sgsn2: {kind: sgsn, address: 192.0.2.11, ggsn: ggsn2}
  ggsn:  {kind: ggsn, address: 192.0.2.20, pool: 10.0.0.0/8}
  ggsn2: {kind: ggsn, address: 192.0.2.21, pool: 10.0.0.0/8}
  proxy: {kind: proxy, addresses: {proxy: 198.51.100.10, proxy-b: 198.51.100.11}, apn: $apn, without_address: sms}
links:
  Gb:  {between: [[ran2, sgsn2]]}
  Gr:  {between: [[sgsn2, hlr]]}
  Gn:  {between: [[sgsn, ggsn], [sgsn2, ggsn2]], delay: 5ms, loss: $loss}
  Gi:  {between: [[ggsn, proxy], [ggsn2, proxy-b]], delay: 5ms, loss: $loss}
  AP1: {between: [[as, proxy]], delay: 5ms, loss: $loss}
subscribers:
  user:  {start: attached}
  other: {imsi: "001010000000201", msisdn: "447700900201", apn: $apn, start: attached, sgsn: sgsn2, ggsn: ggsn2}

timeline:
  - {at: 1s,  ue: activate-context}
  - {at: 5s,  ue: activate-context, user: other}
  - {at: 30s, as: push, text: $text}
  - {at: 40s, as: push, text: "For the other phone: ${text}", user: other}

phases:
  - {at: 1s,  name: The phone opens a context}
  - {at: 30s, name: The first push}
  - {at: 40s, name: The second push}

expect:
  pushes: {delivered: 2}
  messages:
    - {to: ggsn,  message: WSP ConfirmedPush, count: 1}
    - {to: ggsn2, message: WSP ConfirmedPush, count: 1, fields: {wsp.pdu_type: 7}}

losses:
  - end: no-recovery
    phone: no-context
    clause: TR 23.974 7.5
    text: This network has neither SMS nor network-requested activation, so only the user can open a lost context again.

lesson:
  - message: Create PDP Context Response
    from: ggsn2
    outcome: success
    clause: TR 23.974 7.5.14
    text: >
      This is the address that the other GGSN has just given out. One private network holds about 17 million phones, and
      an operator who needs more starts another.
  - message: WSP Connect
    clause: TR 23.974 7.5.6
    text: Each phone calls the proxy's address in its own network, and gives its number.
  - message: WSP ConfirmedPush
    clause: TR 23.974 7.5.14
    text: >
      The address alone no longer says who is meant. The proxy knows from the subscription which network the user is in,
      and sends the packet out on that side.
