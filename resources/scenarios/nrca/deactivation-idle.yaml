title: The GGSN ends an idle context
source: TR 23.974 7.2.4.2
summary: >
  After its one push the context carries nothing. The GGSN takes the address back, and the news travels both ways: to
  the phone, and through the proxy to the server.
include: [networks/gprs-with-proxy]

parameters:
  idle: {default: 2min, help: How long a context may carry nothing; under 10min}

nodes:
  ggsn: {accounting: proxy, idle_timeout: $idle}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,    as: connect-and-push, text: $text}
  - {at: 11min, lab: wait}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: as, message: WSP Push}
    - {from: ggsn, message: Delete PDP Context Request, not-before: $idle, fields: {gtp.tear_ind: 1}}
    - {from: ue, message: Deactivate PDP Context Accept}
    - {from: ggsn, message: Accounting-Request (Stop), fields: {radius.Acct_Terminate_Cause: 4}}
    - {from: proxy, message: Address Update}

lesson:
  - message: Delete PDP Context Request
    clause: TR 23.974 7.2.4.2 step 1
    text: >
      Each packet in either direction starts the idle timer again. A short timer saves addresses, and makes more
      pushes pay for an activation.
  - message: Accounting-Request (Stop)
    clause: TR 23.974 7.2.4.2 step 4
    text: >
      The GGSN reports only once the SGSN has answered. The terminate cause is Idle Timeout.
