title: Activation through a presence server
source: TR 23.976 5.1.5.2
summary: >
  The proxy watches the user at a presence server. That server has no address to give, so it asks the SGSN for a
  context itself, and passes the address on when the GGSN reports it.
include: [networks/gprs-with-presence]

nodes:
  proxy: {without_address: presence, address_from_connect: off}
  ggsn:  {accounting: presence}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s, as: push, text: $text}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: proxy, to: presence, message: SUBSCRIBE, fields: {sip.Event: presence}}
    - {from: presence, to: sgsn, message: PDU Notification Request}
    - {from: ggsn, to: presence, message: Accounting-Request (Start)}
    - {from: presence, to: proxy, message: NOTIFY, fields: {sip.Content-Type: application/pidf+xml}}
    - {from: proxy, to: ggsn, message: Notification Request, count: 0}

lesson:
  - message: SUBSCRIBE
    clause: TR 23.976 5.1.5.2 step 2; RFC 3856
    text: >
      The proxy becomes a watcher of this user. It sends no IMSI and needs no special protocol: to the proxy this is plain
      SIP presence, and waking the phone is the presence server's affair.
  - message: NOTIFY
    occurrence: 1
    clause: RFC 3265 3.1.6.2
    text: A new watcher is always told the present state at once. It is "closed", because the user has no address.
  - message: NOTIFY
    clause: TR 23.976 5.1.5.2 step 7
    text: The user's state has changed. The presence document now says "open" and gives the address as the contact.
  - message: Send Routing Info for GPRS
    clause: TR 23.976 5.1.5.2
    text: The presence server plays the part of a GGSN towards the HLR, to learn which SGSN serves the user.
  - message: PDU Notification Request
    clause: TR 23.976 5.1.5.2 step 3
    text: >
      This request is the one new thing that the presence server has to learn. It will not hold the context itself,
      so the SGSN is free to choose any GGSN for the APN.
  - message: Accounting-Request (Start)
    clause: TR 23.976 5.1.5.2 step 6
    text: Whichever GGSN got the context tells the presence server its address and APN.
