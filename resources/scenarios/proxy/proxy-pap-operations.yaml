title: Query, replace and cancel
source: TR 23.974 7.7.1, 7.7.2; WAP-247
summary: >
  Two pushes wait in the proxy for a user who has no context. The server asks how the first stands, replaces it with
  newer content and cancels the second. When the user comes on-line, only the replacement is delivered.
include: [networks/gateway]

subscribers:
  user: {start: attached, bearers: ip, alias: fan-17}

timeline:
  - {at: 1s,  as: query-capabilities}
  - {at: 5s,  as: push, text: "France 2, Brazil 0. Half time.", validity: 1h}
  - {at: 10s, as: push, text: Pies at half price., validity: 1h}
  - {at: 20s, as: query-push, push: 1}
  - {at: 30s, as: push, text: $text, replace: 1, validity: 1h}
  - {at: 40s, as: cancel-push, push: 2}
  - {at: 60s, ue: activate-context}

phases:
  - {at: 1s,  name: The server asks what the phone can take}
  - {at: 5s,  name: The first push}
  - {at: 10s, name: The second push}
  - {at: 20s, name: The server asks after a push}
  - {at: 30s, name: The third push}
  - {at: 40s, name: The server cancels a push}
  - {at: 60s, name: The phone opens a context}

expect:
  pushes: {delivered: 1, failed: 2}
  messages:
    - {message: PAP Capabilities Query Response}
    - {message: PAP Status Query Response}
    - {message: PAP Cancel Response, fields: {http.response.code: 202}}
    - {from: proxy, message: WSP ConfirmedPush, count: 1}

losses:
  - end: no-recovery
    phone: no-context
    clause: TR 23.974 7.5
    text: This user takes pushes by IP alone, so only the user can open the context again once it is lost.

lesson:
  - message: PAP Push
    occurrence: 1
    clause: TR 23.974 7.7.3, 7.7.7
    text: >
      The address is a name that the operator has given out, so the server never learns the number. With a deadline, the
      proxy will store the push and keep trying until then.
  - message: PAP Push
    occurrence: 3
    clause: WAP-247 Push Access Protocol
    text: replace-push-id cancels the old push and submits the new in one step, so the user is spared a stale score.
