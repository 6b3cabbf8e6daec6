title: A Push Request, with an address resolver
source: TR 23.976 5.1.5.1, 5.1.5.1.1
summary: >
  The proxy hands the GGSN a User-ID and gets an address back. The GGSN files that address in the resolver, where the
  second push finds it, and takes it out when the context ends.
include: [networks/push-requests]

timeline:
  - {at: 1s,  as: push, text: $text}
  - {at: 20s, as: push, text: "Again: ${text}"}
  - {at: 40s, ue: release-context}

phases:
  - {at: 1s,  name: The first push}
  - {at: 20s, name: The second push}
  - {at: 40s, name: The phone releases its context}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: proxy, message: Push Request, count: 2}
    - {from: ggsn, message: Send Routing Info for GPRS, count: 1}
    - {from: ggsn, to: ar, message: DNS Update, count: 2}
    - {from: ggsn, message: Push Confirm, count: 2, fields: {pushlab.cause: 128}}

lesson:
  - message: Push Confirm
    occurrence: 2
    outcome: success
    clause: TR 23.976 5.1.5.1 step 3a
    text: The resolver had the address, so neither the HLR nor the phone was troubled.
  - message: DNS Update
    occurrence: 2
    clause: TR 23.976 5.1.5.1.1
    text: >
      The context has ended, and its address is deleted from the resolver. The proxy is not told: its next Push
      Request will wake the phone again.
