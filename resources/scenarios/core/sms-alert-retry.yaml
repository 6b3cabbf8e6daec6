title: SMS waits for a phone that is off
source: TR 23.974 7.4.6; TR 23.976 5.1.3.4
summary: >
  The first delivery fails because the phone is off. The SMS centre keeps the text and leaves word at the HLR, which
  alerts it as soon as the phone attaches. The second try succeeds, and the sender has had to do nothing.
include: [networks/gprs-with-smsc]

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
    - {from: smsc, to: hlr, message: Report SM Delivery Status}
    - {from: sgsn, to: hlr, message: Ready for SM}
    - {from: hlr, to: smsc, message: Alert Service Centre}
    - {from: smsc, to: as, message: deliver_sm, fields: {smpp.message_state: 2}}

lesson:
  - message: Send Routing Info for SM Ack
    occurrence: 1
    clause: TS 29.002 12.1
    text: The HLR was not told of the detach, so it sends the SMSC to the SGSN in good faith.
  - message: MT Forward SM
    occurrence: 2
    clause: TR 23.976 5.1.3.4
    text: The same message again, with its first time stamp. That is how a phone would recognise it if both copies arrived.
