title: The phone vanishes, and its context times out
source: TR 23.974 7.2.4.1
summary: >
  A phone with a dedicated connection leaves coverage and tells nobody. Its periodic updates stop, the SGSN detaches
  it after an hour, and only then does the server hear that the address is gone.
include: [networks/gprs-with-proxy]

nodes:
  ggsn: {accounting: proxy}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s, as: connect-and-push, text: $text}
  - {at: 1h, ue: leave-coverage}
  - {at: 2h, lab: wait}

phases:
  - {at: 1s, name: The push}
  - {at: 1h, name: The phone leaves coverage}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: ue, message: Routing Area Update Request, count: 1, fields: {gsm_a.gm.gmm.update_type: 3}}
    - {from: sgsn, message: Delete PDP Context Request, not-before: 62min}
    - {from: ggsn, message: Accounting-Request (Stop)}
    - {from: proxy, message: Address Update}
    - {message: Deactivate PDP Context Request, never: true}

lesson:
  - message: Routing Area Update Request
    clause: TS 24.008 4.7.2.2
    text: >
      The periodic update is the only sign of life from an idle phone. This is the last that the SGSN will get.
  - message: Delete PDP Context Request
    clause: TR 23.974 7.2.4.1 step 1
    text: >
      The mobile reachable timer and then the implicit detach timer have run out. The phone cannot be told, so there
      is no deactivation on the radio.
  - message: Address Update
    clause: TR 23.974 7.2.4.1 step 4
    text: >
      For most of an hour the server has held an address that led nowhere. Its unconfirmed pushes would have vanished
      without a trace.
