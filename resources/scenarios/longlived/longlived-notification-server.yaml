title: A notification server spreads the news
source: TR 23.976 Annex A, example 2
summary: >
  The GGSN tells one notification server when an address is given up, and that server tells the proxy. The end of a
  secondary context, which leaves the address in use, is not reported.
include: [networks/long-lived]

nodes:
  notifier: {kind: notifier, address: 198.51.100.60, servers: [proxy]}
  ggsn:     {state_notification: notifier}
links:
  Gi: {between: [[ggsn, notifier]]}
  NM: {between: [[notifier, proxy]], delay: 1ms, loss: $loss}

timeline:
  - {at: 1s,  ue: activate-context}
  - {at: 10s, ue: activate-secondary}
  - {at: 20s, as: push, text: $text}
  - {at: 30s, ggsn: end-context, which: secondary}
  - {at: 40s, ggsn: end-context}
  - {at: 80s, as: push, text: "Again: ${text}"}

phases:
  - {at: 1s,  name: The phone opens a context}
  - {at: 10s, name: The phone opens a secondary context}
  - {at: 20s, name: The first push}
  - {at: 30s, name: The network ends the context}
  - {at: 80s, name: The second push}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: sgsn, message: Activate Secondary PDP Context Accept, fields: {gsm_a.gm.sm.llc_sapi: 3}}
    - {from: ggsn, message: Delete PDP Context Request, after: 40s}
    - {from: ggsn, to: notifier, message: PDP Context State Notification, within: 1ms, count: 1}
    - {from: notifier, to: proxy, message: PDP Context State Notification}
    - {from: proxy, message: submit_sm}
    - {message: Destination Unreachable, never: true}

lesson:
  - message: Activate Secondary PDP Context Request
    clause: TS 23.060 9.2.2.1.1
    text: >
      A second context on the same address. Its traffic flow template tells the GGSN which packets belong in it: here,
      those for the connectionless push port.
  - message: Delete PDP Context Request
    occurrence: 1
    clause: TR 23.976 annex A
    text: >
      Only the secondary context ends. The address is still the user's, so no notification follows.
  - message: PDP Context State Notification
    from: ggsn
    clause: TR 23.976 annex A
    text: >
      The last context on the address is going. When the GGSN starts the release it notifies at once, without waiting
      for the SGSN.
  - message: PDP Context State Notification
    from: notifier
    clause: TR 23.976 annex A, example 2
    text: >
      The GGSN has one notification address for the APN. The server behind it passes the news to as many push
      functions as there are.
  - message: Activate Secondary PDP Context Accept
    clause: TS 24.008 6.1.3.2.1
    text: The phone now has two contexts with one address.
  - message: PDP Context State Notification Response
    outcome: success
    clause: TR 23.976 annex A
    text: The receiver has the news, so the sender stops repeating it.
