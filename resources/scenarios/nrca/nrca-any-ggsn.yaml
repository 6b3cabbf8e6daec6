title: A Push Request when any GGSN may serve
source: TR 23.976 Annex B
summary: >
  The context comes up at a GGSN other than the one that holds the Push Request. Only the SGSN knows both, so it
  reports the address to the first, and later reports its end.
include: [networks/push-requests, networks/second-ggsn]

nodes:
  proxy: {address_from_connect: off}
  sgsn: {ggsn: ggsn2, update_ar: on}

timeline:
  - {at: 1s,  as: push, text: $text}
  - {at: 30s, ue: release-context}

phases:
  - {at: 1s,  name: The push}
  - {at: 30s, name: The phone releases its context}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: sgsn, to: ggsn2, message: Create PDP Context Request}
    - {from: sgsn, to: ggsn, message: Update AR, count: 2}
    - {from: ggsn, message: Push Confirm, fields: {pushlab.cause: 128}}
    - {from: ggsn2, message: Delete PDP Context Response}
    - {from: ggsn, to: ar, message: DNS Update, count: 2}

lesson:
  - message: Update AR
    occurrence: 1
    clause: TR 23.976 annex B step 11
    text: >
      The SGSN has kept the address of the GGSN that sent the PDU Notification Request. This is the cost of lifting
      the rule of one GGSN for each APN: every SGSN must change.
  - message: Update AR
    clause: TR 23.976 annex B, figure B3
    text: >
      The SGSN must remember that first GGSN for the whole life of the context, only to send this.
  - message: Update AR Response
    outcome: success
    clause: TR 23.976 annex B step 12
    text: The home GGSN has the news, and passes it on to its resolver.
