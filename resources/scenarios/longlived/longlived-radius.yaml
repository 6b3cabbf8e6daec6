title: The proxy follows RADIUS accounting
source: TR 23.976 5.1.4.3
summary: >
  The GGSN already reports each context to an AAA server, for billing. That server passes the records on, and so the
  proxy knows of the context's end before it next pushes.
include: [networks/long-lived]

nodes:
  aaa:  {kind: aaa, address: 198.51.100.70, servers: [proxy]}
  ggsn: {accounting: aaa}
links:
  Gi:     {between: [[ggsn, aaa]]}
  RADIUS: {between: [[aaa, proxy]], delay: 1ms, loss: $loss}

timeline:
  - {at: 1s,  ue: activate-context}
  - {at: 20s, as: push, text: $text}
  - {at: 40s, ggsn: end-context}
  - {at: 80s, as: push, text: "Again: ${text}"}

phases:
  - {at: 1s,  name: The phone opens a context}
  - {at: 20s, name: The first push}
  - {at: 40s, name: The network ends the context}
  - {at: 80s, name: The second push}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: aaa, to: proxy, message: Accounting-Request (Start), fields: {radius.Acct_Status_Type: 1}}
    - {from: proxy, message: WSP ConfirmedPush, count: 1}
    - {from: aaa, to: proxy, message: Accounting-Request (Stop)}
    - {from: proxy, message: submit_sm}
    - {message: Destination Unreachable, never: true}

lesson:
  - message: Accounting-Request (Start)
    from: ggsn
    clause: TR 23.976 5.1.4.3; TS 29.061 16
    text: >
      Most operators send this anyway. That it also says when an address comes into use is a side effect.
  - message: Accounting-Request (Start)
    from: aaa
    clause: TR 23.976 5.1.4.3
    text: >
      The report leaves this leg open. Here the AAA server acts as a RADIUS proxy, and keeps the GGSN's address in the
      record.
  - message: Accounting-Request (Stop)
    from: aaa
    clause: TR 23.976 5.1.4.3, 5.1.4.8
    text: >
      The proxy drops the address within milliseconds of the context's end, and the GGSN has needed nothing new.
