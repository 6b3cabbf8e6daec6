title: SMS takes the second path
source: TR 23.976 5.2.2; TS 23.040 8.1
summary: >
  The phone is in both domains, and the HLR names both its SGSN and its MSC. The SGSN has restarted and knows nothing of
  the user. The centre does not wait for an alert: it tries the MSC at once.
include: [networks/gprs-with-smsc, networks/circuit]

nodes:
  smsc: {second_path: on}
links:
  E: {between: [[smsc, msc]], delay: 20ms, loss: $loss}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,  sgsn: restart}
  - {at: 10s, as: send-sms, text: $text}

phases:
  - {at: 1s,  name: A node restarts}
  - {at: 10s, name: The push}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: smsc, to: hlr, message: Send Routing Info for SM, count: 1}
    - {from: smsc, to: sgsn, message: MT Forward SM}
    - {from: sgsn, to: smsc, message: MAP Error, fields: {gsm_old.localValue: 5}}
    - {from: smsc, to: msc, message: MT Forward SM}
    - {from: msc, message: CP-DATA (SMS-DELIVER)}

lesson:
  - message: Send Routing Info for SM Ack
    clause: TS 29.002 12.1
    text: The answer has two numbers, the SGSN's and the MSC's. One query serves both tries.
  - message: MAP Error
    clause: TS 23.007 16.1
    text: The SGSN lost its records in the restart, and the phone has not been heard since. The subscriber is unidentified.
  - message: MT Forward SM
    occurrence: 2
    clause: TS 23.040 8.1.1
    text: The same text goes to the MSC, which pages the phone in the circuit domain.
