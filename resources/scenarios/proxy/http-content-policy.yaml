title: Content is adapted and filtered
source: TR 23.974 7.7.2, 7.7.5
summary: >
  The phone's profile says that it takes plain text and pictures, and that its user wants no pictures. The proxy turns a
  Service Indication into text, and stops a picture before it costs anything on the radio.
include: [networks/http-gateway]

subscribers:
  user: {start: with-context, accept: "text/plain, image/gif", block: "image/*"}

timeline:
  - {at: 1s, as: push, text: $text}
  - at: 30s
    as: push
    content: file
    type: image/gif
    encoding: hex
    text: 474946383961 0100 0100 800000 000000 ffffff 2c 0000 0000 0100 0100 00 02 024401 00 3b

phases:
  - {at: 1s,  name: The first push}
  - {at: 30s, name: The second push}

expect:
  pushes: {delivered: 1, failed: 1}
  messages:
    - {from: proxy, message: HTTP OPTIONS}
    - {from: proxy, message: HTTP POST, count: 1, fields: {http.request.uri: /wappush}}
    - {from: proxy, to: as, message: PAP Result Notification, count: 2}

lesson:
  - message: HTTP 200 OK
    clause: TR 23.974 7.7.5
    text: The profile holds two kinds of fact. Push-Accept is what the phone can show, and Push-Block is its user's wish.
  - message: HTTP POST
    clause: TR 23.974 7.7.2
    text: The server sent a Service Indication, which this phone cannot read. The proxy has kept its text and dropped the rest.
  - message: PAP Result Notification
    occurrence: 2
    outcome: refusal
    clause: TR 23.974 7.7.2
    text: >
      The picture is rejected with code 2001. A filter in the phone would have acted only after the user had paid for
      it.
