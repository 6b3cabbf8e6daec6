title: Accounts, subscriptions and charging
source: TR 23.974 7.5.4, 7.5.10, 7.5.11, 7.7.2
summary: >
  A server with a wrong password is turned away. Another pushes to three users, one of whom has just left its service
  on-line. The proxy writes a charging record for each of the two deliveries: see its state.
include: [networks/gateway]

nodes:
  proxy: {initiators: "football:offside, weather:drizzle", charging: shared}
  as:    {account: football, password: offside}
  as2:   {kind: as, address: 203.0.113.11, account: weather, password: sunshine}
links:
  AP1: {between: [[as2, proxy]]}
subscribers:
  user: {count: 3, start: with-context, services: "football, weather"}

timeline:
  - {at: 1s,  as2: push, first: 1, text: Rain later.}
  - {at: 5s,  ue: unsubscribe, first: 1, service: football}
  - {at: 30s, as: push, text: $text}

phases:
  - {at: 1s,  name: The first push}
  - {at: 5s,  name: The user leaves the service}
  - {at: 30s, name: The second push}

expect:
  pushes: {submitted: 4, delivered: 2, failed: 2}
  messages:
    - {from: proxy, to: as2, message: 401 Unauthorized, fields: {http.response.code: 401}}
    - {from: proxy, message: Service Change Response}
    - {from: as, message: PAP Push, count: 1}
    - {from: proxy, message: WSP ConfirmedPush, count: 2}

lesson:
  - message: 401 Unauthorized
    clause: TR 23.974 7.5.3, 7.5.11
    text: >
      The phones trust the proxy not to pass on unwanted pushes, so it takes them only from initiators that have an
      agreement with the operator. This one's password is wrong, and its push is not even read.
  - message: PAP Push
    from: as
    clause: TR 23.974 7.5.7 steps 1 and 2
    text: >
      One request names all three users. The server need not know who is still subscribed: its account is the name of
      its service, and the proxy checks each recipient.
  - message: PAP Result Notification
    occurrence: 1
    outcome: refusal
    clause: TR 23.974 7.5.4
    text: >
      This user has left the service, so the push is rejected with code 2001. Nothing is sent, and nothing charged.
  - message: PAP Result Notification
    outcome: success
    clause: TR 23.974 7.5.11, 7.7.2
    text: >
      Only the proxy knows whose push this was and that it arrived, so the charging record is written here and not at
      the GGSN. In this model the user and the initiator share the price.
