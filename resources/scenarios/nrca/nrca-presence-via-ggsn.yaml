title: The presence server asks a GGSN
source: TR 23.976 5.1.5.2
summary: >
  As with any presence server, the proxy only subscribes. But this one speaks neither MAP nor GTP to the core: it asks
  a GGSN, which wakes the phone.
include: [networks/gprs-with-presence]

nodes:
  proxy:    {without_address: presence}
  presence: {ggsn: ggsn}
  ggsn:     {accounting: presence}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s, as: push, text: $text}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: presence, to: ggsn, message: Notification Request}
    - {from: ggsn, to: sgsn, message: PDU Notification Request}
    - {from: ggsn, to: presence, message: Accounting-Request (Start)}
    - {from: presence, message: NOTIFY, fields: {sip.Event: presence}}
    - {from: presence, message: Send Routing Info for GPRS, never: true}

lesson:
  - message: SUBSCRIBE
    clause: TR 23.976 5.1.5.2 step 2
    text: >
      The proxy becomes a watcher, and cannot tell how the presence server gets its addresses.
  - message: Notification Request
    clause: TR 23.976 5.1.5.2
    text: >
      The report's alternative: one new request to a GGSN, in place of giving the presence server links to the HLR and
      to every SGSN.
  - message: NOTIFY
    clause: TR 23.976 5.1.5.2 step 7
    text: >
      The first says "closed". The next, once the GGSN has reported the context, gives the address.
