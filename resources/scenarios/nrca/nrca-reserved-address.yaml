title: A reserved address stands for null
source: TR 23.976 5.1.5.1, step 4
summary: >
  The SGSN will not take a request without an address. So the GGSN offers one that it gives to nobody, and when that
  comes back, treats it as a request for a dynamic address.
include: [networks/push-requests]

nodes:
  ggsn: {reserved_address: 192.0.2.255}
  sgsn: {null_address: off}

timeline:
  - {at: 1s, as: push, text: $text}

expect:
  pushes: {delivered: 1}
  messages:
    - {message: PDU Notification Request}
    - {message: Create PDP Context Request}
    - {message: Create PDP Context Response, fields: {gtp.cause: 128}}
    - {message: Push Confirm}

lesson:
  - message: PDU Notification Request
    clause: TR 23.976 5.1.5.1 note 3
    text: >
      To the SGSN this looks like the standard procedure for a static address, so it needs no change.
  - message: Create PDP Context Response
    outcome: success
    clause: TR 23.976 5.1.5.1 note 3
    text: >
      The GGSN recognises its reserved address and gives a real one from the pool. The phone must accept an address
      other than the one that it asked for.
