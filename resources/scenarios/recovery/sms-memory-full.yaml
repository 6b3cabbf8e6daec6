title: SMS waits for room in the phone
source: TR 23.974 7.4.6; TS 23.040 3.2.6
summary: >
  The phone is there, but has no room for another text. The SMS centre keeps it and leaves word at the HLR. When the
  user deletes a message the phone says so, and the centre is alerted.
include: [networks/gprs-with-smsc]

subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,   ue: fill-memory}
  - {at: 10s,  as: send-sms, text: $text}
  - {at: 5min, ue: delete-message}

phases:
  - {at: 10s,  name: The push}
  - {at: 5min, name: The user deletes a message}

expect:
  pushes: {delivered: 1}
  agreement: true
  messages:
    - {from: ue, message: CP-DATA (RP-ERROR), fields: {gsm_a.rp.cause: 22}}
    - {from: sgsn, to: smsc, message: MAP Error, fields: {gsm_map.er.sm_EnumeratedDeliveryFailureCause: 0}}
    - {from: smsc, to: hlr, message: Report SM Delivery Status, fields: {gsm_map.sm.sm_DeliveryOutcome: 0}}
    - {from: ue, message: CP-DATA (RP-SMMA)}
    - {from: sgsn, to: hlr, message: Ready for SM, fields: {gsm_map.sm.alertReason: 1}}
    - {from: hlr, to: smsc, message: Alert Service Centre}
    - {from: smsc, to: as, message: deliver_sm}

lesson:
  - message: CP-DATA (RP-ERROR)
    clause: TS 24.011 8.2.5.4
    text: The phone refuses the text with cause 22, memory capacity exceeded, and remembers that it has done so.
  - message: MAP Error
    clause: TS 29.002 12.9
    text: The SGSN passes the cause on. It sets no flag of its own, since the phone was reached.
  - message: Report SM Delivery Status
    clause: TS 23.040 3.2.6
    text: The HLR lists the centre and sets MCEF, the memory flag. An attach does not clear that one.
  - message: CP-DATA (RP-SMMA)
    clause: TS 24.011 7.3.2
    text: A message has been deleted. Only the phone can know that, so it is the phone that speaks first.
  - message: Ready for SM
    clause: TS 29.002 12.4
    text: The reason is "memory available", which clears MCEF at the HLR.
  - message: Ready for SM Ack
    clause: TS 29.002 12.4
    text: The HLR has the news, so the SGSN can acknowledge the phone's report.
