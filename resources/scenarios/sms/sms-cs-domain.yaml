title: SMS through the MSC
source: TR 23.976 5.2.2
summary: >
  The SMS centre has no Gd interface, as most had not, so the HLR sends it to the MSC. The phone is paged and given a
  signalling channel, and the same short message arrives by the CS domain.
include: [networks/gprs-with-smsc, networks/circuit]

nodes:
  smsc: {gprs: off}
links:
  E: {between: [[smsc, msc]], delay: 20ms, loss: $loss}

timeline:
  - {at: 0s,  ue: power-on}
  - {at: 10s, as: send-sms, text: $text}

phases:
  - {at: 0s,  name: The phone attaches}
  - {at: 10s, name: The push}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: msc, to: hlr, message: Update Location}
    - {from: smsc, to: msc, message: MT Forward SM, fields: {sccp.called.ssn: 8}}
    - {from: msc, message: Paging}
    - {from: msc, message: CP-DATA (SMS-DELIVER)}
    - {to: msc, message: CP-DATA (RP-ACK)}
    - {from: smsc, to: sgsn, message: MT Forward SM, never: true}

lesson:
  - message: Send Routing Info for SM
    clause: TS 29.002 12.1
    text: The query lacks the gprsSupportIndicator, so the HLR must not name the SGSN, although the phone is attached there.
  - message: Send Routing Info for SM Ack
    clause: TS 29.002 12.1
    text: The HLR returns the IMSI and the number of the MSC.
  - message: MT Forward SM
    clause: TR 23.976 5.2.2
    text: The same operation as on Gd, sent to another subsystem.
  - message: MT Forward SM Ack
    clause: TS 29.002 12.9
    text: The MSC passes the phone's acknowledgement on, and the SMSC can delete its copy.
