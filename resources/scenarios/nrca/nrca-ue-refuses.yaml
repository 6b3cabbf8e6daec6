title: The user turns the activation down
source: TS 23.060 9.2.2.2; TR 23.974 6
summary: >
  The network can only ask a phone to open a context. This user says no, and the refusal travels all the way back to
  the server.
include: [networks/gprs-with-proxy]

nodes:
  ggsn: {accounting: proxy}
  ue:   {accept_activation: off}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s, as: connect-and-push, text: $text}

expect:
  pushes: {delivered: 0, failed: 1}
  messages:
    - {from: ue, message: Request PDP Context Activation Reject}
    - {from: sgsn, message: PDU Notification Reject Request, fields: {gtp.cause: 4}}
    - {from: ggsn, message: Accounting-Request (Failed)}
    - {from: proxy, message: Connection Response, fields: {http.response.code: 403}}

lesson:
  - message: Request PDP Context Activation Reject
    clause: TS 24.008 6.1.3.1.4
    text: >
      A context may cost the user money, so the phone has the last word.
  - message: PDU Notification Reject Request
    clause: TS 23.060 9.2.2.2.2
    text: >
      The SGSN had already accepted the notification, so it needs a second exchange to take that back. The cause is
      "MS Refuses", and MNRG is not set: the phone is there.
  - message: Accounting-Request (Failed)
    clause: TR 23.974 7.2.6 step 8
    text: >
      The terminate cause tells a refusal from an absence.
  - message: Connection Response
    outcome: refusal
    clause: TR 23.974 7.2.6 step 9
    text: >
      403, not 503: waiting for the user would not help.
