# A user's file in the first scenario format, with every key of it. It must run as it is in every later release.
title: Every key
source: TR 23.974 7.2
summary: Three groups of users are pushed to in three ways.
include: [networks/gprs-with-proxy, networks/gprs-with-smsc]

parameters:
  crowd: {default: 4, help: How many}
  greeting: Hello

nodes:
  ggsn:  {accounting: proxy, title: Gateway, t3_response: 2s}
  sgsn2: {kind: sgsn, address: 192.0.2.11}
  ue:    {addresses: {ran2: 192.0.2.2}}

links:
  Gb: {between: [[ran2, sgsn2]], delay: 100ms, jitter: 0, loss: 0, repeat: 0, corrupt: 0}
  Gr: {between: [[sgsn2, hlr]]}
  Gn: {between: [[sgsn2, ggsn], [sgsn, sgsn2]]}

subscribers:
  user:   {start: off}
  crowd:  {imsi: "001010000000100", msisdn: "999000100", apn: $apn, count: $crowd, start: with-context, sgsn: sgsn, ggsn: ggsn}
  barred: {imsi: "001010000000200", msisdn: "999000200", apn: $apn, start: attached, provisioned: yes, push_allowed: no}

timeline:
  - {at: 0s,   ue: power-on}
  - {at: 1s,   ue: move, to: sgsn2, user: crowd, share: 0.5, over: 2s}
  - {at: 10s,  as: send-sms, text: "${greeting}, $$1"}
  - {at: 20s,  as: push, user: crowd, first: 3, text: $text, size: 100, link: on, confirmed: on}
  - {at: 30s,  as: connect-and-push, user: barred, text: $text}
  - {at: 2min, lab: wait}

expect:
  - pushes: {submitted: 5, delivered: 4, failed: 1, pending: 0, duplicated: 0, misdelivered: 0}
  - when: {crowd: 4}
    messages:
      - {from: sgsn2, to: sgsn, message: SGSN Context Request, count: 2}
      - {message: submit_sm}

lesson:
  - {message: submit_sm, from: as, to: smsc, occurrence: 1, clause: SMPP 3.4 4.4.1, text: The text is handed in.}
