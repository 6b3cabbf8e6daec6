title: A packet for a static address wakes the phone
source: TR 23.976 5.1.2
summary: >
  The user always has the same address, so the server just sends to it. The GGSN knows whose it is, and holds the
  packet while it has a context opened. This is the only form that GPRS has as standard.
include: [networks/gprs-with-ggsn]

parameters:
  address: {default: 10.1.0.1, help: The user's static address}

subscribers:
  user: {start: attached, static_address: $address}

timeline:
  - {at: 1s, as: push-to-address, text: $text}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: as, message: WSP Push, count: 1}
    - {from: ggsn, message: Send Routing Info for GPRS}
    - {from: ggsn, message: PDU Notification Request, fields: {gtp.user_ipv4: $address}}
    - {from: ue, message: Activate PDP Context Request}

lesson:
  - message: WSP Push
    clause: TR 23.976 5.1.2
    text: >
      The server needs no proxy and no new protocol. The price is one address for every user, whether in use or not,
      and that anyone who knows it can wake the phone.
  - message: PDU Notification Request
    clause: TS 23.060 9.2.2.2.1 step 3
    text: >
      The request carries the address that the packet was for. Meanwhile the packet waits in the GGSN, in a buffer of
      bounded size.
  - message: Activate PDP Context Request
    clause: TS 23.060 9.2.2.2.1 step 5
    text: >
      The phone asks for the very address that it was offered, so the SGSN must go to the GGSN that owns it.
