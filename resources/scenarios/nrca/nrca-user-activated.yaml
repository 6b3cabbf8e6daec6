title: A context that the user opened is shared
source: TR 23.974 7.2.5
summary: >
  The user opens a context on the push APN for reasons of their own. The GGSN reports it by IMSI, the proxy finds out
  whose it is, and a later push needs no activation.
include: [networks/gprs-with-proxy]

nodes:
  ggsn: {accounting: proxy, accounting_msisdn: off}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,  ue: activate-context}
  - {at: 20s, as: connect-and-push, text: $text}

phases:
  - {at: 1s,  name: The phone opens a context}
  - {at: 20s, name: The push}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: ggsn, to: proxy, message: Accounting-Request (Start)}
    - {from: proxy, to: ar, message: DNS Query}
    - {from: proxy, to: as, message: Connection Response, fields: {http.response.code: 200}}
    - {message: Notification Request, never: true}

lesson:
  - message: Accounting-Request (Start)
    clause: TR 23.974 7.2.5 step 2
    text: >
      The GGSN reports every context on the APN, whoever wanted it. Here it gives only the IMSI and the address.
  - message: DNS Query
    occurrence: 1
    clause: TR 23.974 7.2.5 step 3
    text: >
      Servers ask by User-ID, so the proxy looks the IMSI up backwards, in a PTR record, before it can file the
      address.
  - message: DNS Response
    occurrence: 1
    outcome: success
    clause: TR 23.974 7.2.5 step 3
    text: The proxy now has a cache record for a user whom no server has yet asked for.
  - message: Connection Response
    outcome: success
    clause: TR 23.974 7.2.5 step 5
    text: The address was in the cache, so this connection has cost the mobile network nothing.
