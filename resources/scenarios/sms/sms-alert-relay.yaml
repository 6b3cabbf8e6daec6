title: The SMS centre passes the alert on, and the server sends again
source: TR 23.974 7.4.6; TR 23.976 5.1.3.4
summary: >
  The phone is off, and the server has asked the SMS centre to keep nothing. When the phone is back, the centre relays
  the HLR's alert. The server can then send what is current, and not what was.
include: [networks/gprs-with-smsc]

nodes:
  as: {resend_on_alert: on}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,   ue: power-off}
  - {at: 10s,  as: send-sms, text: $text}
  - {at: 5min, ue: power-on}

phases:
  - {at: 1s,   name: The phone is switched off}
  - {at: 10s,  name: The push}
  - {at: 5min, name: The phone is back}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: sgsn, to: smsc, message: MAP Error, fields: {gsm_old.localValue: 6}}
    - {from: hlr, to: smsc, message: Alert Service Centre}
    - {from: smsc, to: as, message: alert_notification, count: 1}
    - {from: as, message: submit_sm, count: 2}
    - {message: CP-DATA (SMS-DELIVER), count: 1}

lesson:
  - message: submit_sm
    occurrence: 1
    clause: SMPP 3.4 5.3.2.29
    text: The option set_dpf asks for one try only, and for word when the user is back if that try fails.
  - message: Report SM Delivery Status
    clause: TS 23.040 3.2.6
    text: The centre holds no message, yet it joins the waiting list at the HLR on the server's behalf.
  - message: deliver_sm
    occurrence: 1
    outcome: refusal
    clause: SMPP 3.4 5.3.2.28
    text: >
      The receipt says undeliverable, and its dpf_result promises an alert. From here the only copy is the server's.
  - message: alert_notification
    clause: TR 23.974 7.4.6; SMPP 3.4 4.12
    text: >
      The HLR's alert reaches a server outside the operator's network. That tells it when the user switched on, which is
      more than a delivery receipt gives away. It has no response, so a session that breaks just now loses it.
  - message: submit_sm
    occurrence: 2
    clause: TR 23.974 7.4.6
    text: To the SMS centre this is a new message.
