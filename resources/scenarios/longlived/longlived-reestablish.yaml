title: The phone opens its context again
source: TR 23.976 5.1.4.6
summary: >
  When the network ends the context, the phone's push agent opens another at once. Its new WSP session gives the proxy
  the new address, so the user is out of reach for only a second.
include: [networks/long-lived]

nodes:
  ue: {reestablish: on}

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
    - {from: sgsn, message: Deactivate PDP Context Request, fields: {gsm_a.gm.sm.cause: 36}}
    - {from: ue, message: Activate PDP Context Request, count: 2}
    - {from: proxy, message: WSP ConfirmedPush, count: 2}
    - {message: submit_sm, never: true}

lesson:
  - message: Activate PDP Context Request
    occurrence: 2
    clause: TR 23.976 5.1.4.6, 5.1.4.8
    text: >
      The cause was a regular deactivation, which does not forbid coming back. This is the only remedy that keeps the
      user reachable by IP; the others only tell the proxy that they are not.
  - message: WSP Connect
    occurrence: 2
    clause: TR 23.976 5.1.4.6
    text: >
      The address is a new one. The proxy replaces the old, of whose end it never heard.
