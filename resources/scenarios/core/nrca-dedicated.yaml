title: Network-requested activation, dedicated connection
source: TR 23.974 7.2.2.1
summary: >
  A server wants to push to a phone that has no IP address. It asks the operator's proxy for a connection, the network
  has the phone open a context, and the server then pushes straight to the new address, twice.
include: [networks/gprs-with-proxy]

nodes:
  proxy: {address_from_connect: off}
  ggsn: {accounting: proxy}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,  as: connect-and-push, text: $text}
  - {at: 20s, as: connect-and-push, text: "Again: ${text}"}

phases:
  - {at: 1s,  name: The first push}
  - {at: 20s, name: The second push}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: proxy, to: ggsn, message: Notification Request}
    - {from: ggsn, to: hlr, message: Send Routing Info for GPRS, count: 1, fields: {sccp.called.ssn: 6}}
    - {from: sgsn, to: ue, message: Request PDP Context Activation, fields: {gsm_a.gm.sm.pdp_type_number: 0x21}}
    - {from: proxy, to: as, message: Connection Response, count: 1, fields: {http.response.code: 200}}
    - {from: as, message: WSP Push, count: 2}

lesson:
  - message: WSP Push
    occurrence: 2
    clause: TR 23.974 7.2.2.1 step 14
    text: >
      The server still has the address, so the second push costs one packet and no signalling at all. The work of
      activation is paid once for each context, not once for each push.
