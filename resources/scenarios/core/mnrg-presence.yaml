title: Waiting for a phone that is off
source: TR 23.974 7.2.6
summary: >
  The phone has been switched off, so the request for a connection fails. The server asks to be told when the user is
  back. The MNRG flags in the SGSN and the HLR turn the next attach into that news, and the push goes through.
include: [networks/gprs-with-proxy, lessons/mnrg]

nodes:
  as:   {wait_for_user: on}
  ggsn: {accounting: proxy}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,   ue: power-off}
  - {at: 10s,  as: connect-and-push, text: $text}
  - {at: 5min, ue: power-on}

phases:
  - {at: 1s,   name: The phone is switched off}
  - {at: 10s,  name: The push}
  - {at: 5min, name: The phone is back}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: ggsn, to: proxy, message: Accounting-Request (Failed), fields: {radius.Acct_Status_Type: 15}}
    - {from: ggsn, to: hlr, message: Failure Report, fields: {gsm_old.localValue: 25, sccp.called.ssn: 6}}
    - {from: sgsn, to: hlr, message: Ready for SM}
    - {from: hlr, to: ggsn, message: Note MS GPRS Present, fields: {sccp.called.ssn: 150}}
    - {from: proxy, to: as, message: Availability Notification}
    - {from: as, message: WSP Push, count: 1}

lesson:
  - message: PDU Notification Response
    occurrence: 1
    outcome: refusal
    clause: TR 23.974 7.2.6 step 6
    text: >
      The SGSN still has the user's MM context and knows that the phone has detached, so it does not page. It sets its
      MNRG flag (mobile not reachable for GPRS), which will make it tell the HLR when the phone is next heard.
  - message: Connection Response
    occurrence: 1
    outcome: refusal
    clause: TR 23.974 7.2.6 step 9
    text: The request has failed. The server could try again every few minutes, but each try would cost an HLR query.
