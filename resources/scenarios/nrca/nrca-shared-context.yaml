title: Two servers share one context
source: TR 23.974 7.2.1.3
summary: >
  The first server pays for the activation, and the second gets the same address from the proxy's cache. When the user
  closes the context, both are told.
include: [networks/gprs-with-proxy, networks/second-as]

nodes:
  ggsn: {accounting: proxy}
links:
  AP1: {between: [[as2, proxy]]}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,  as: connect-and-push, text: $text}
  - {at: 20s, as2: connect-and-push, text: "Again: ${text}"}
  - {at: 40s, ue: release-context}

phases:
  - {at: 1s,  name: The first push}
  - {at: 20s, name: The second push}
  - {at: 40s, name: The phone releases its context}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: proxy, message: Notification Request, count: 1}
    - {from: as2, message: WSP Push}
    - {from: ggsn, message: Accounting-Request (Stop), fields: {radius.Acct_Terminate_Cause: 1}}
    - {from: proxy, message: Address Update, count: 2}

lesson:
  - message: Connection Response
    to: as2
    outcome: success
    clause: TR 23.974 7.2.1.3
    text: >
      The cache has a record for the user, so the answer comes at once and the GPRS network hears nothing. The proxy
      adds this server to the record's list.
  - message: Address Update
    clause: TR 23.974 7.2.1.3
    text: >
      Sharing has a price: the proxy must remember everyone to whom it gave the address, and warn each of them.
