title: A long-lived context ends, and the proxy is told
source: TR 23.976 5.1.4.2, Annex A
summary: >
  A long-lived context carries one push, and then the user closes it. The GGSN tells the proxy, which sends the next
  push by SMS and not to an address that may soon be someone else's. There is no RADIUS accounting here.
include: [networks/gprs-with-proxy, networks/gprs-with-smsc]

nodes:
  proxy: {without_address: sms}
  ggsn:  {state_notification: proxy}
links:
  SMPP: {between: [[proxy, smsc]]}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,  ue: activate-context}
  - {at: 20s, as: push, text: $text}
  - {at: 40s, ue: release-context}
  - {at: 60s, as: push, text: "Again: ${text}"}

phases:
  - {at: 1s,  name: The phone opens a context}
  - {at: 20s, name: The first push}
  - {at: 40s, name: The phone releases its context}
  - {at: 60s, name: The second push}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: proxy, message: WSP ConfirmedPush, count: 1, fields: {wsp.pdu_type: 7}}
    - {from: ggsn, to: proxy, message: PDP Context State Notification}
    - {from: proxy, to: smsc, message: submit_sm, fields: {smpp.esm.submit.features: 1}}
    - {from: ggsn, message: Destination Unreachable, count: 0}

lesson:
  - message: Activate PDP Context Request
    clause: TR 23.976 5.1.4
    text: Nobody invited this context. The phone opens it and means to keep it, so that pushes can arrive without delay.
  - message: WSP Connect
    clause: WAP-230 Wireless Session Protocol
    text: The GGSN sends this proxy no accounting, so the phone's own session is the only way that it learns the address.
  - message: PDP Context State Notification
    clause: TR 23.976 5.1.4.2, Annex A
    text: >
      The GGSN gives the number, the address and the APN of the context that has ended. Without this, the proxy would
      find out only when a push bounced, or never, if the address had gone to another phone.
  - message: PDP Context State Notification Response
    outcome: success
    clause: TR 23.976 Annex A
    text: The proxy has dropped the address and the session, and is in step with the GGSN again.
  - message: submit_sm
    clause: TR 23.974 7.5.7 step 5
    text: >
      With no address, the proxy falls back on SMS. It sends the same Service Indication as before, now addressed to
      the push port in a binary short message.
