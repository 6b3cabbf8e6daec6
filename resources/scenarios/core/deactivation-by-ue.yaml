title: The phone releases a dedicated connection
source: TR 23.974 7.2.3
summary: >
  A server gets a dedicated connection and uses it. Then the user closes the context, and word travels from the GGSN
  through the proxy to the server, which must stop using the address.
include: [networks/gprs-with-proxy]

nodes:
  ggsn: {accounting: proxy}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,  as: connect-and-push, text: $text}
  - {at: 30s, ue: release-context}

phases:
  - {at: 1s,  name: The push}
  - {at: 30s, name: The phone releases its context}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: as, message: WSP Push}
    - {from: sgsn, to: ggsn, message: Delete PDP Context Request, fields: {gtp.tear_ind: 1, gtp.nsapi: 5}}
    - {from: ggsn, to: proxy, message: Accounting-Request (Stop), fields: {radius.Acct_Terminate_Cause: 1}}
    - {from: proxy, to: as, message: Address Update}

lesson:
  - message: Deactivate PDP Context Request
    clause: TR 23.974 7.2.1.5, 7.2.3 step 1
    text: >
      The network asked for this context, but it is the phone that ends it. Other applications on the phone may be
      sharing it, and only the phone knows when they have all finished.
  - message: 204 No Content
    clause: TR 23.974 7.2.3 step 5
    text: The server has deleted the address. Its next push will begin with a new Connection Request.
