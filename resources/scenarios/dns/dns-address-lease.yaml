title: TctxtLim ends a context, and Tctxt keeps its address
source: TR 23.974 7.3.5.1, 7.3.6
summary: >
  The GGSN ends the idle context but keeps its address for a while, so a packet can bring it back. This server ignores
  the time to live, and its third push comes when the address is no longer the user's.
include: [networks/gprs-with-pdns]

nodes:
  as:   {ignore_ttl: on}
  ggsn: {tctxt_lim: 1min, tctxt: 2min}

timeline:
  - {at: 1s,    as: resolve-and-push, text: $text}
  - {at: 150s,  as: resolve-and-push, text: "Again: ${text}"}
  - {at: 10min, as: resolve-and-push, text: "Too late: ${text}"}

phases:
  - {at: 1s,    name: The first push}
  - {at: 150s,  name: The second push}
  - {at: 10min, name: The third push}

expect:
  pushes: {delivered: 2, failed: 1}
  messages:
    - {from: as, message: DNS Query, count: 1}
    - {from: ggsn, message: Delete PDP Context Request, count: 2}
    - {from: ggsn, message: PDU Notification Request, after: 150s, count: 1}
    - {from: ggsn, message: Destination Unreachable, fields: {icmp.type: 3, icmp.code: 1}}

lesson:
  - message: Delete PDP Context Request
    clause: TR 23.974 7.3.5.1
    text: >
      The context has carried nothing for TctxtLim. When it has gone Tctxt starts, and until that runs out the address
      goes to nobody else.
  - message: WSP Push
    occurrence: 2
    clause: TR 23.974 7.3.6
    text: >
      There is no context, but the GGSN still knows whose address this is. It holds the packet, and has the context
      opened again on the same address.
  - message: WSP Push
    occurrence: 3
    clause: TR 23.974 7.3.2, 7.3.6
    text: >
      Tctxt is over and the address is back in the pool. A server that obeyed the time to live would have asked again;
      this one is lucky that no other phone has the address yet.
  - message: Destination Unreachable
    clause: TR 23.974 7.3.6
    text: >
      The packet is dropped, and the context is not restored.
