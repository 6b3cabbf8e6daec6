title: Push by HTTP
source: TR 23.974 7.7.4, 7.7.5
summary: >
  The phone runs a small HTTP server. The proxy connects, authenticates it and gets its capability profile with OPTIONS,
  and then POSTs the push. The connection stays open, so a second push is just a POST.
include: [networks/http-gateway]

subscribers:
  user: {start: with-context}

timeline:
  - {at: 1s,  as: push, content: text, text: $text}
  - {at: 30s, as: push, content: text, text: "Again: ${text}"}

phases:
  - {at: 1s,  name: The first push}
  - {at: 30s, name: The second push}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: proxy, message: HTTP OPTIONS, count: 1, fields: {http.request.uri: /wappush}}
    - {from: proxy, message: HTTP POST, count: 2, fields: {http.request.uri: /wappush}}
    - {from: proxy, to: as, message: PAP Result Notification, count: 2}

lesson:
  - message: HTTP POST
    occurrence: 2
    clause: TR 23.974 7.7.4
    text: >
      While the connection lasts, the same phone must be at its other end. So there is no handshake and no OPTIONS, and
      the push takes one round trip instead of three.
