title: The GGSN's idea of the SGSN is stale
source: TR 23.974 7.2.6 step 7, B.4.2
summary: >
  To spare the HLR, the GGSN tries the SGSN that last served the user. The phone has moved, so that costs an extra
  round. Later the phone moves back with its context up, and the server notices nothing.
include: [networks/second-sgsn, networks/gprs-with-proxy]

nodes:
  ggsn: {accounting: proxy, sgsn_cache: on}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,   ue: move, to: sgsn2}
  - {at: 60s,  as: connect-and-push, text: $text}
  - {at: 120s, ue: move, to: sgsn}
  - {at: 180s, as: connect-and-push, text: "Again: ${text}"}

phases:
  - {at: 1s,   name: The phone moves}
  - {at: 60s,  name: The first push}
  - {at: 120s, name: The phone moves}
  - {at: 180s, name: The second push}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: sgsn, message: PDU Notification Response, fields: {gtp.cause: 194}}
    - {from: ggsn, message: Send Routing Info for GPRS, count: 1}
    - {from: ggsn, to: sgsn2, message: PDU Notification Request}
    - {from: sgsn, to: ggsn, message: Update PDP Context Request}
    - {message: Address Update, never: true}

lesson:
  - message: PDU Notification Request
    to: sgsn
    clause: TR 23.974 B.4.2
    text: >
      Most users stay in one SGSN's area for days, so a guess usually saves the HLR query.
  - message: PDU Notification Response
    from: sgsn
    outcome: refusal
    clause: TR 23.974 7.2.6 step 6
    text: >
      "IMSI not known": the HLR cancelled the user here when the phone moved.
  - message: Send Routing Info for GPRS
    clause: TR 23.974 7.2.6 step 7
    text: >
      The guess was wrong, so the GGSN asks after all. It tries again only if the HLR names another SGSN.
