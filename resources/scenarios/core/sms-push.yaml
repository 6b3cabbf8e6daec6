title: Push by SMS
source: TR 23.974 7.4.2.1; TR 23.976 5.1.3
summary: >
  The simplest push of all. A text goes to the SMS centre by SMPP and on to the phone through the SGSN, with no
  context and no IP address, and a receipt comes back.
include: [networks/gprs-with-smsc]

timeline:
  - {at: 0s,  ue: power-on}
  - {at: 60s, as: send-sms, text: $text}

phases:
  - {at: 0s,  name: The phone attaches}
  - {at: 60s, name: The push}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: smsc, to: sgsn, message: MT Forward SM, fields: {sccp.called.ssn: 149}}
    - {from: sgsn, to: ue, message: CP-DATA (SMS-DELIVER)}
    - {from: smsc, to: as, message: deliver_sm, fields: {smpp.message_state: 2}}
    - {from: ue, message: Activate PDP Context Request, count: 0}

lesson:
  - message: Paging
    clause: TS 23.060 6.1.1, 8.1.4
    text: >
      The READY timer ran out 44 seconds after the attach, and with it the SGSN's knowledge of the phone's cell. So
      even a short message has to begin with paging.
