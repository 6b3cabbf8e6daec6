exercise: For your eyes only
task: >
  The pool is small, and the second push is shown on a stranger's phone. Get both pushes to the right user.
goal:
  pushes: {delivered: 2, misdelivered: 0}
may-change: [ggsn.accounting, ggsn.state_notification, ggsn.icmp_errors, proxy.keep_alive]

scenario: |
  include: [networks/long-lived]
  nodes:
    ggsn: {pool: 10.0.0.0/30}
  subscribers:
    others: {imsi: "001019999999990", msisdn: "447700900890", apn: $apn, count: 2, start: attached}
  timeline:
    - {at: 1s,  ue: activate-context}
    - {at: 20s, as: push, text: $text}
    - {at: 40s, ggsn: end-context}
    - {at: 50s, ue: activate-context, user: others, over: 10s}
    - {at: 80s, as: push, text: "For your eyes only: ${text}"}

hints:
  - At 40 s the context ends. Who is told, and who is not?
  - Nothing can bounce once the address has a new owner, so the proxy must hear of the end before that.
solution: >
  With `ggsn.accounting=proxy` the proxy hears that the context has ended, forgets the address, and sends the second
  push by SMS.
