title: Validity and priority
source: TR 23.974 7.7.2, 7.7.7
summary: >
  Three pushes wait in the proxy for a phone that is off. One expires. When the phone is back, the urgent one of the
  other two goes first, although it came last.
include: [networks/http-gateway]

parameters:
  back: {default: 5min, help: When the phone is switched on}

nodes:
  ue: {always_on: on}
subscribers:
  user: {bearers: ip}

timeline:
  - {at: 1s,    as: push, content: text, text: Kick-off in two minutes., validity: 2min}
  - {at: 10s,   as: push, content: text, text: Highlights tonight at ten., validity: 1h, priority: low}
  - {at: 20s,   as: push, content: text, text: $text, validity: 1h, priority: high}
  - {at: $back, ue: power-on}

phases:
  - {at: 1s,    name: The first push}
  - {at: 10s,   name: The second push}
  - {at: 20s,   name: The third push}
  - {at: $back, name: The phone attaches}

expect:
  pushes: {delivered: 2, failed: 1}
  messages:
    - {from: proxy, message: PAP Result Notification, count: 3}
    - {message: Activate PDP Context Request}
    - {from: proxy, message: HTTP POST, count: 2, fields: {http.request.uri: /wappush}}

lesson:
  - message: PAP Push
    clause: TR 23.974 7.7.2, 7.7.7
    text: >
      deliver-before-timestamp makes the proxy answerable for the push until then. This user is not to be woken by SMS,
      so the proxy stores the push and waits for word of a context.
  - message: PAP Result Notification
    occurrence: 1
    outcome: refusal
    clause: TR 23.974 7.7.7
    text: >
      The first push has expired unseen, which for old news is right. If it still matters, the server must send it
      again.
  - message: Accounting-Request (Start)
    clause: TR 23.974 7.7.2
    text: This is the presence notification that the stored pushes have been waiting for.
  - message: HTTP POST
    occurrence: 1
    clause: TR 23.974 7.7.2
    text: The push with high priority goes first. The phone may be gone again soon.
