title: The SGSN has forgotten the user
source: TR 23.974 7.2.6, steps 6 to 8
summary: >
  The phone is off and its SGSN has restarted, so the SGSN has no record in which to set MNRG. The flag in the HLR is
  enough, because the next attach must update the location.
include: [networks/gprs-with-proxy, lessons/mnrg]

nodes:
  as:   {wait_for_user: on}
  ggsn: {accounting: proxy}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,   ue: power-off}
  - {at: 10s,  sgsn: restart}
  - {at: 30s,  as: connect-and-push, text: $text}
  - {at: 5min, ue: power-on}

phases:
  - {at: 1s,   name: The phone is switched off}
  - {at: 10s,  name: A node restarts}
  - {at: 30s,  name: The push}
  - {at: 5min, name: The phone is back}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: sgsn, message: PDU Notification Response, fields: {gtp.cause: 194}}
    - {from: ggsn, message: Send Routing Info for GPRS}
    - {from: ggsn, message: Failure Report}
    - {from: sgsn, message: Update GPRS Location}
    - {from: hlr, message: Note MS GPRS Present}
    - {message: Ready for SM, never: true}

lesson:
  - message: PDU Notification Response
    occurrence: 1
    outcome: refusal
    clause: TR 23.974 7.2.6 step 6
    text: >
      "IMSI not known". The user may have moved, or the SGSN may have lost its records: the GGSN cannot tell which.
  - message: Send Routing Info for GPRS Ack
    occurrence: 2
    clause: TR 23.974 7.2.6 step 8
    text: >
      The HLR names the same SGSN again, so the user has not moved, and the GGSN gives up.
  - message: Failure Report
    clause: TR 23.974 7.2.6 step 13
    text: >
      The HLR sets MNRG and notes this GGSN. The SGSN has no flag to set.
  - message: Update GPRS Location
    clause: TR 23.974 7.2.6, figure 7.2.9 step 2
    text: >
      An SGSN with no MM context must register the user anyway. That clears MNRG just as Ready for SM would.
  - message: Note MS GPRS Present
    clause: TR 23.974 7.2.6, figure 7.2.9 step 3
    text: >
      The news goes on to the proxy and the server, which asks for its connection again.
