title: SIP in place of SMPP
source: TR 23.974 7.4.7
summary: >
  The server opens one SIP session with the SMS centre, and submits the messages for all its users in it. From the
  centre onwards nothing changes.
include: [networks/gprs-with-smsc]

nodes:
  as: {smsc_access: sip}
subscribers:
  user: {start: attached, count: 2}

timeline:
  - {at: 1s, as: send-sms, text: $text}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: smsc, message: 401 Unauthorized, count: 1, fields: {sip.auth.scheme: Digest}}
    - {from: as, message: MESSAGE}
    - {message: CP-DATA (SMS-DELIVER)}
    - {from: smsc, message: MESSAGE}
    - {message: submit_sm, never: true}

lesson:
  - message: INVITE
    occurrence: 1
    clause: TR 23.974 7.4.7
    text: The session takes the place of SMPP's bind. Its SDP offers no voice, only MESSAGE requests within the dialog.
  - message: 401 Unauthorized
    clause: RFC 3261 22.2
    text: The centre sets a challenge. Unlike a bind, the answer will not show the password.
  - message: INVITE
    clause: RFC 3261 22.2
    text: The same request again, with a digest of the account's password and the challenge.
  - message: ACK
    clause: RFC 3261 17.1.1.3, 13.2.2.4
    text: Every final answer to an INVITE is acknowledged, or it would be repeated.
  - message: MESSAGE
    from: as
    clause: TR 23.974 7.4.7
    text: >
      The report gives no encoding. The body is an SMS-SUBMIT, as in the later SMS over IP of TS 24.341. It names the
      recipient, so one session serves them all.
  - message: 202 Accepted
    clause: RFC 3428 7
    text: The centre has stored the message, and has not yet delivered it. The server may now send its next.
  - message: MESSAGE
    from: smsc
    clause: TS 23.040 9.2.2.3
    text: A status report takes the place of SMPP's receipt. The recipient and the message reference say what it is about.
  - message: 200 OK
    values: for INVITE
    clause: RFC 3261 21.2.1
    text: The centre has accepted the account, and the session that stands for a bind is up.
  - message: 200 OK
    values: for MESSAGE
    clause: RFC 3428 7
    text: The server has the status report.
