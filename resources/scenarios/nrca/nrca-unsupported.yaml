title: A visited SGSN cannot take a null address
source: TR 23.974 table 7.2.1, B.8
summary: >
  Asking for a context with no address is a change to the standards. The user has roamed to an SGSN that lacks it, so
  the push fails although the phone is attached.
include: [networks/visited-sgsn, networks/gprs-with-proxy]

nodes:
  ggsn:  {accounting: proxy}
  sgsn2: {null_address: off}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,  ue: move, to: sgsn2}
  - {at: 60s, as: connect-and-push, text: $text}

phases:
  - {at: 1s,  name: The phone moves}
  - {at: 60s, name: The push}

expect:
  pushes: {delivered: 0, failed: 1}
  messages:
    - {from: sgsn2, message: PDU Notification Response, fields: {gtp.cause: 200}}
    - {from: ggsn, message: Accounting-Request (Failed)}
    - {message: Request PDP Context Activation, never: true}

lesson:
  - message: PDU Notification Response
    outcome: refusal
    clause: TR 23.974 table 7.2.1, B.8
    text: >
      This SGSN knows network-requested activation only for static addresses, and answers "Service not supported". The
      home operator cannot upgrade other people's networks. Setting reserved_address at the GGSN gets round it.
  - message: Connection Response
    outcome: refusal
    clause: TR 23.974 B.8
    text: The server learns only that the network could not do it.
