title: A long push is stored, and an SMS calls the phone in
source: TR 23.974 7.5.9
summary: >
  The user has no context, and the push is too long for SMS. The proxy keeps it and sends a Session Initiation Request
  instead. The phone opens a context and a session by itself, and gets the push over IP.
include: [networks/gateway]

parameters:
  size: {default: 900, help: Octets of text in the push; a shorter text is padded}

subscribers:
  user: {start: attached}

timeline:
  - {at: 1s, as: push, text: $text, size: $size}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: proxy, to: smsc, message: submit_sm, count: 1, fields: {smpp.esm.submit.features: 1}}
    - {message: Activate PDP Context Request}
    - {from: proxy, message: WSP ConfirmedPush}
    - {from: proxy, to: as, message: PAP Result Notification}

lesson:
  - message: submit_sm
    clause: TR 23.974 7.5.9; WAP-235 Push OTA
    text: >
      This is not the push, which stays in the proxy's store. It is a Session Initiation Request of some twenty octets,
      which says only where to call. If the phone were off, the SMS centre would hold it until the HLR's alert.
  - message: Activate PDP Context Request
    clause: TR 23.974 7.5.9
    text: >
      To the network this is an ordinary activation by the phone. That is the attraction of this way: SGSN, GGSN and HLR
      need nothing new.
  - message: WSP Connect
    clause: WAP-235 Push OTA
    text: The phone calls the contact point that the request named. The stored push has been waiting for this session.
