title: Network-requested activation, connectionless
source: TR 23.974 7.2.2.2
summary: >
  The server hands the push itself to the proxy and never sees an IP address. The proxy has a context brought up,
  delivers with confirmation and reports the result. A second push finds the address in the proxy's cache.
include: [networks/gprs-with-proxy]

nodes:
  ggsn: {accounting: proxy}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,  as: push, text: $text}
  - {at: 30s, as: push, text: "Again: ${text}"}

phases:
  - {at: 1s,  name: The first push}
  - {at: 30s, name: The second push}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: proxy, to: ggsn, message: Notification Request, count: 1}
    - {from: ggsn, to: proxy, message: Accounting-Request (Start), fields: {radius.Acct_Status_Type: 1}}
    - {from: proxy, message: WSP ConfirmedPush, count: 2, fields: {wtp.inv.transaction_class: 1}}
    - {from: proxy, to: as, message: PAP Result Notification, count: 2}

lesson:
  - message: WSP ConfirmedPush
    occurrence: 2
    clause: TR 23.974 7.2.2.2 step 14
    text: >
      This time the proxy found the address in its cache and the session still open. Neither the resolver nor the HLR
      was troubled.
