title: The proxy watches a presence server
source: TR 23.976 5.1.4.7; TR 23.974 7.5.6
summary: >
  The GGSN reports each context to a presence server, where the proxy watches the users whose addresses it knows. When
  the context ends, a notification says "closed".
include: [networks/long-lived, networks/gprs-with-presence]

nodes:
  proxy:    {watch_users: on}
  presence: {activate_on_subscribe: off}
  ggsn:     {accounting: presence}

timeline:
  - {at: 1s,  ue: activate-context}
  - {at: 20s, as: push, text: $text}
  - {at: 40s, ggsn: end-context}
  - {at: 80s, as: push, text: "Again: ${text}"}

phases:
  - {at: 1s,  name: The phone opens a context}
  - {at: 20s, name: The first push}
  - {at: 40s, name: The network ends the context}
  - {at: 80s, name: The second push}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: ggsn, to: presence, message: Accounting-Request (Start)}
    - {from: proxy, message: SUBSCRIBE, count: 1, fields: {sip.Event: presence}}
    - {from: ggsn, to: presence, message: Accounting-Request (Stop)}
    - {from: presence, message: NOTIFY, count: 2}
    - {from: proxy, message: submit_sm}
    - {message: Destination Unreachable, never: true}

lesson:
  - message: Accounting-Request (Start)
    clause: TR 23.974 7.5.6
    text: >
      The GGSN publishes the user's presence. The phone could do that itself, but this saves a round trip on the
      radio.
  - message: SUBSCRIBE
    clause: TR 23.976 5.1.4.7
    text: >
      The proxy has an address for the user, and wants to hear when that changes. It hears only of the users whom it
      watches, not of the whole APN.
  - message: NOTIFY
    occurrence: 1
    clause: RFC 3265 3.1.6.2
    text: >
      A new watcher is told the present state: "open", with the address.
  - message: NOTIFY
    clause: TR 23.976 5.1.4.7
    text: >
      "Closed". The proxy drops the address, and will not push to it again.
