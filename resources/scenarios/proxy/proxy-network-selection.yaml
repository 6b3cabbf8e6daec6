title: The proxy picks a delivery network
source: TR 23.976 4.1 to 4.3
summary: >
  The same push goes to three users. One has a context, one can be asked to open one, and one can be reached only by SMS.
  The proxy picks for each, and the server sees no difference.
include: [networks/gateway]

nodes:
  proxy: {without_address: nrca}
subscribers:
  user:   {start: with-context}
  idle:   {imsi: "001010000000201", msisdn: "447700900201", apn: $apn, start: attached}
  texter: {imsi: "001010000000301", msisdn: "447700900301", apn: $apn, start: attached, bearers: sms}

timeline:
  - {at: 1s, as: push, text: $text}
  - {at: 1s, as: push, text: $text, user: idle}
  - {at: 1s, as: push, text: $text, user: texter}

expect:
  - pushes: {delivered: 3}
    messages: [{from: proxy, message: WSP ConfirmedPush, count: 2}]
  - messages: [{from: proxy, to: ggsn, message: Notification Request, count: 1}]
  - messages: [{from: proxy, to: smsc, message: submit_sm, count: 1, fields: {smpp.esm.submit.features: 1}}]

lesson:
  - message: WSP ConfirmedPush
    occurrence: 1
    clause: TR 23.976 4.2
    text: The first user has a context, which is the quickest and cheapest way there is.
  - message: Notification Request
    clause: TR 23.976 4.2
    text: The second has none, and this network can ask for one. That costs a query to the HLR and an activation.
  - message: submit_sm
    clause: TR 23.976 4.1
    text: >
      The third is provisioned for SMS alone. No delivery network depends on another, so this push needs no GGSN at all.
  - message: PAP Result Notification
    outcome: success
    clause: TR 23.976 4.3
    text: WTP's acknowledgement and the SMS centre's receipt both end as the same result for the server.
