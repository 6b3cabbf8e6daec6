title: Push on a circuit-switched data call
source: TR 23.976 5.2.1
summary: >
  The proxy dials the phone through the MSC's interworking function, gives it an address by PPP, and pushes. It works
  with no GPRS at all, at the price of a whole call for one packet.
include: [networks/circuit, lessons/proxy]

nodes:
  proxy: {kind: proxy, address: 198.51.100.10, apn: $apn, without_address: dial}
links:
  AP1: {between: [[as, proxy]],  delay: 5ms, loss: $loss}
  IWF: {between: [[proxy, msc]], delay: 5ms, loss: $loss}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s, as: push, text: $text, confirmed: off}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: proxy, to: msc, message: Outgoing-Call-Request}
    - {from: msc, message: Setup, fields: {gsm_a.dtap.itc: 1}}
    - {to: msc, message: Connect}
    - {from: proxy, message: IPCP Configure-Nak}
    - {from: proxy, message: WSP Push, count: 1}
    - {from: msc, message: Disconnect, fields: {gsm_a.dtap.cause: 16}}
    - {message: Activate PDP Context Request, never: true}

lesson:
  - message: WSP Push
    clause: TR 23.976 5.2.1
    text: >
      The same datagram as on a PDP context, now in PPP. Count the messages above it: each push to an idle phone pays for
      them all again.
