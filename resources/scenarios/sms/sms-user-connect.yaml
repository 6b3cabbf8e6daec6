title: An SMS notifies, and the user fetches
source: TR 23.974 7.4.2.2; TR 23.976 5.1.3.1
summary: >
  The server pushes only a notice with a link, in several short messages. The user follows the link, and the phone opens
  a context to fetch the page. The network needs nothing new, and the user stays in charge.
include: [networks/gprs-with-ggsn, networks/gprs-with-smsc]

parameters:
  click: {default: 1, help: "The chance that the user follows the link, 0 to 1"}

nodes:
  ue: {click_rate: $click}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s, as: send-sms, text: $text, size: 150, link: on}

expect:
  - pushes: {delivered: 1}
  - when: {click: 1}
    messages:
      - {message: CP-DATA (SMS-DELIVER)}
      - {message: CP-DATA (SMS-DELIVER)}
      - {message: Activate PDP Context Request}
      - {message: HTTP GET, fields: {http.request.uri: /pages/1}}
      - {from: as, message: HTTP 200 OK}
  - when: {click: 0}
    messages:
      - {message: Activate PDP Context Request, never: true}

lesson:
  - message: submit_sm
    clause: TR 23.974 7.4.2.2
    text: >
      This is a Service Indication: a text and a link, addressed to the phone's WAP push port. It is longer than the 140
      octets of one short message, and the SMS centre will cut it up.
  - message: CP-DATA (SMS-DELIVER)
    occurrence: 2
    clause: TS 23.040 9.2.3.24.1
    text: Each part has the same reference and its own number. The phone shows nothing until it has them all.
  - message: Activate PDP Context Request
    clause: TR 23.976 5.1.3.1
    text: The user has chosen to look, so this is an ordinary activation by the phone. Had they not, it would cost nothing.
  - message: HTTP GET
    clause: TR 23.974 7.4.3
    text: The server learns the phone's address from the request itself. It never had to find it out.
  - message: HTTP 200 OK
    clause: TR 23.976 5.1.3.1
    text: The content itself comes by an ordinary pull, so its size is not bound by SMS.
