title: Pings keep an idle context alive
source: TR 23.976 5.1.4.5
summary: >
  The GGSN would end this context after five idle minutes, so the proxy pings the phone every four. The context lives,
  at the cost of a paging each time.
include: [networks/long-lived]

parameters:
  keep_alive: {default: 4min, help: The time between pings; 0 for none}

nodes:
  ggsn:  {idle_timeout: 5min}
  proxy: {keep_alive: $keep_alive}

timeline:
  - {at: 1s,    ue: activate-context}
  - {at: 20s,   as: push, text: $text}
  - {at: 15min, as: push, text: "Again: ${text}"}

phases:
  - {at: 1s,    name: The phone opens a context}
  - {at: 20s,   name: The first push}
  - {at: 15min, name: The second push}

expect:
  - pushes: {delivered: 2}
  - when: {keep_alive: 4min}
    messages:
      - {from: proxy, message: Echo Request, count: 3, fields: {icmp.type: 8}}
      - {from: proxy, message: WSP ConfirmedPush}
      - {message: Paging, count: 4}
      - {message: Delete PDP Context Request, never: true}
  - when: {keep_alive: 0}
    messages:
      - {from: ggsn, message: Delete PDP Context Request}
      - {from: proxy, message: submit_sm}

lesson:
  - message: Echo Request
    clause: TR 23.976 5.1.4.5
    text: >
      The packet means nothing, but it starts the GGSN's idle timer again. The report discourages this, because it
      defeats the operator's way of freeing contexts. The proxy's total keep_alives counts them.
  - message: Paging
    clause: TR 23.976 5.1.4.5, 5.1.4.8
    text: >
      Here is the real cost: each ping pages an idle phone in its whole routing area, and wakes its radio.
  - message: Echo Reply
    clause: TR 23.976 5.1.4.8
    text: >
      Some phone has the address. The reply does not say which.
