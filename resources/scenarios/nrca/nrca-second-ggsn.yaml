title: One GGSN is asked, and another gets the context
source: TR 23.974 7.2.2.3
summary: >
  The proxy asks one GGSN for a context, but the SGSN is free to choose any that serves the APN. So the address comes
  from a GGSN that the proxy never spoke to.
include: [networks/second-ggsn]

parameters:
  same_ggsn: {default: off, help: Have the SGSN choose the GGSN that asked}

nodes:
  proxy: {address_from_connect: off}
  ggsn:  {accounting: proxy}
  ggsn2: {accounting: proxy}
  sgsn:  {ggsn: ggsn2, prefer_requester: $same_ggsn}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s, as: connect-and-push, text: $text}

expect:
  - pushes: {delivered: 1}
    messages:
      - {from: ggsn, to: sgsn, message: PDU Notification Request, fields: {gtp.user_addr_pdp_type: 0x21}}
      - {message: Accounting-Request (Failed), never: true}
  - when: {same_ggsn: off}
    messages:
      - {from: sgsn, to: ggsn2, message: Create PDP Context Request}
      - {from: ggsn2, to: proxy, message: Accounting-Request (Start)}
  - when: {same_ggsn: on}
    messages:
      - {from: sgsn, to: ggsn, message: Create PDP Context Request}

lesson:
  - message: Create PDP Context Request
    to: ggsn2
    clause: TR 23.974 7.2.2.3; TS 23.060 annex A
    text: >
      The phone asks for a dynamic address, so the SGSN chooses by APN alone. The GGSN that started it all is not
      told, and gives up waiting in silence.
  - message: Accounting-Request (Start)
    clause: TR 23.974 7.2.1.4, 7.2.2.3
    text: >
      This GGSN does not know that anyone asked. It finds the proxy in its table of APNs, which is why every GGSN of
      the APN needs that table.
