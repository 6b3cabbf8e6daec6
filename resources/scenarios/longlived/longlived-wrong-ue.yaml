title: A push reaches the wrong phone
source: TR 23.976 5.1.4.1, 5.1.4.8
summary: >
  The pool is small, and a freed address goes to another user before the proxy has sent anything to it. Nothing
  bounces: the stranger's phone shows the push, and even confirms it.
include: [networks/long-lived]

nodes:
  ggsn: {pool: 10.0.0.0/30}
subscribers:
  others: {imsi: "001019999999990", msisdn: "447700900890", apn: $apn, count: 2, start: attached}

timeline:
  - {at: 1s,  ue: activate-context}
  - {at: 20s, as: push, text: $text}
  - {at: 40s, ggsn: end-context}
  - {at: 50s, ue: activate-context, user: others, over: 10s}
  - {at: 80s, as: push, text: "For your eyes only: ${text}"}

phases:
  - {at: 1s,  name: The phone opens a context}
  - {at: 20s, name: The first push}
  - {at: 40s, name: The network ends the context}
  - {at: 50s, name: The phone opens a context}
  - {at: 80s, name: The second push}

expect:
  pushes: {delivered: 1, misdelivered: 1}
  messages:
    - {from: ggsn, message: Create PDP Context Response, count: 3, fields: {gtp.cause: 128}}
    - {message: Destination Unreachable, never: true}

lesson:
  - message: Create PDP Context Response
    occurrence: 3
    outcome: success
    clause: TR 23.976 5.1.4.1
    text: >
      The pool has come round, and the first user's address goes to someone else. A Tctxt at the GGSN would have kept it
      back for a time.
  - message: WSP ConfirmedPush
    occurrence: 2
    clause: TR 23.976 5.1.4.1, 5.1.4.8
    text: >
      The proxy still files this address under the first user, and the GGSN has a context for it. To be safe with ICMP
      alone, a proxy must probe every address more often than the GGSN can reuse one.
  - message: PAP Result Notification
    occurrence: 2
    outcome: success
    clause: TR 23.976 5.1.4.8
    text: >
      The server is told "delivered". Only the lab's ledger, which sees the handsets, knows that the push was
      misdelivered.
