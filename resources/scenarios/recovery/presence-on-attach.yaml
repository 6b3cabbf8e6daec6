title: The presence server hears of the attach
source: TR 23.976 5.1.5.3
summary: >
  The phone is off when the proxy starts to watch the user. The presence server leaves word at the HLR, as a GGSN would,
  and has a context opened as soon as the phone attaches. Nobody polls.
include: [networks/gprs-with-presence]
nodes:
  proxy:    {without_address: presence}
  presence: {watch_attach: on}
  ggsn:     {accounting: presence}
subscribers:
  user: {start: attached}
timeline:
  - {at: 1s,   ue: power-off}
  - {at: 10s,  as: push, text: $text, validity: 1h}
  - {at: 5min, ue: power-on}
phases:
  - {at: 1s,   name: The phone is switched off}
  - {at: 10s,  name: The push}
  - {at: 5min, name: The phone is back}

expect:
  pushes: {delivered: 1}
  agreement: true
  messages:
    - {from: proxy, to: presence, message: SUBSCRIBE}
    - {from: sgsn, to: presence, message: PDU Notification Response, fields: {gtp.cause: 195}}
    - {from: presence, to: hlr, message: Failure Report, count: 1}
    - {from: hlr, to: presence, message: Note MS GPRS Present}
    - {from: presence, to: proxy, message: NOTIFY}
    - {from: proxy, message: WSP ConfirmedPush, count: 1}
lesson:
  - message: SUBSCRIBE
    clause: TR 23.976 5.1.5.3; RFC 3856
    text: The proxy becomes a watcher of this user, and keeps the push until the presence server gives it an address.
  - message: NOTIFY
    occurrence: 1
    clause: RFC 3265 3.1.6.2
    text: A new watcher is told the present state at once. It is "closed".
  - message: NOTIFY
    values: open
    clause: TR 23.976 5.1.5.3
    text: The user has an address now, and the presence document gives it as the contact.
  - message: NOTIFY
    values: closed
    clause: TR 23.976 5.1.5.3
    text: >
      The user has no address yet, so the presence document says "closed". The subscription stays, and nobody need poll.
  - message: Failure Report
    clause: TS 29.002 13.2
    text: The phone is detached. The presence server has the HLR put it on the list of those to tell.
  - message: Failure Report Ack
    clause: TS 29.002 13.2
    text: The wait costs no signalling from here on.
  - message: Note MS GPRS Present
    clause: TR 23.976 5.1.5.3; TS 29.002 13.3
    text: The phone has attached. The user still has a watcher, so the presence server asks for a context.
  - message: Note MS GPRS Present Ack
    clause: TS 29.002 13.3
    text: The HLR can take the presence server off the list.
