title: The GGSN finds that an SGSN has gone
source: TR 23.974 B.5.1; TS 29.060 7.2.1
summary: >
  A long-lived context is only as good as its tunnel. The GGSN checks each SGSN with an echo, and when one stops
  answering it ends that SGSN's contexts. The proxy hears of it, and sends the next push by SMS instead of into the void.
include: [networks/long-lived]

nodes:
  ggsn: {accounting: proxy, echo_interval: 60s}

timeline:
  - {at: 1s,   ue: activate-context}
  - {at: 20s,  as: push, text: $text}
  - {at: 90s,  sgsn: cut-link, to: ggsn}
  - {at: 180s, as: push, text: "Again: ${text}"}

phases:
  - {at: 1s,   name: The phone opens a context}
  - {at: 20s,  name: The first push}
  - {at: 90s,  name: A link is cut}
  - {at: 180s, name: The second push}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: proxy, message: WSP ConfirmedPush, count: 1}
    - {from: sgsn, to: ggsn, message: Echo Response}
    - {from: ggsn, to: proxy, message: Accounting-Request (Stop), fields: {radius.Acct_Terminate_Cause: 3}}
    - {from: proxy, message: submit_sm}

lesson:
  - message: Echo Request
    from: ggsn
    clause: TR 23.974 B.5.1; TS 29.060 7.2.1
    text: >
      One echo serves all the tunnels to an SGSN, so its cost does not grow with the number of users who are always on.
  - message: Accounting-Request (Stop)
    clause: TS 29.061 16
    text: >
      The last echo went unanswered through all its retransmissions. The GGSN has freed the address, though the phone
      still believes that it has a context.
