title: The proxy holds a push for a phone that is off
source: TR 23.974 6.4.1.1, 7.2.6
summary: >
  The server hands its push to the proxy and goes away. The phone is off and there is no SMS centre, so the proxy asks
  the GGSN to say when the user is back. The attach brings that news, and the push goes out.
include: [networks/gprs-with-proxy, lessons/mnrg]

nodes:
  proxy: {wait_for_user: on}
  ggsn:  {accounting: proxy}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,   ue: power-off}
  - {at: 10s,  as: push, text: $text}
  - {at: 5min, ue: power-on}

phases:
  - {at: 1s,   name: The phone is switched off}
  - {at: 10s,  name: The push}
  - {at: 5min, name: The phone is back}

expect:
  pushes: {delivered: 1}
  agreement: true
  messages:
    - {from: sgsn, to: ggsn, message: PDU Notification Response, fields: {gtp.cause: 195}}
    - {from: proxy, to: ggsn, message: Subscribe for Notification, count: 1}
    - {from: hlr, to: ggsn, message: Note MS GPRS Present}
    - {from: ggsn, to: proxy, message: Notification (UE Available)}
    - {from: proxy, message: WSP ConfirmedPush, count: 1}
    - {from: proxy, to: as, message: PAP Result Notification}

lesson:
  - message: Subscribe for Notification
    clause: TR 23.974 6.4.1.1, 7.2.6
    text: The proxy keeps the push. Instead of asking again and again, it asks to be told when the user can be reached.
  - message: Notification (UE Available)
    clause: TR 23.974 7.2.6, figure 7.2.9 step 4
    text: The user is attached. The proxy now asks for a context as it did the first time.
