exercise: A minute to wake a phone
task: >
  Reception is poor, and the first two pagings are lost. The push does arrive, but a minute late. Get it through
  within 10 s.
goal:
  pushes: {delivered: 1}
  within: 10s
may-change: [timers]

scenario: |
  include: [networks/gprs-with-ggsn]
  nodes:
    sgsn: {t3313: 30s}
  subscribers:
    user: {start: attached, static_address: 10.1.0.1}
  timeline:
    - {at: 1s, as: push-to-address, text: $text}
  faults:
    - {drop: Paging, occurrence: [1, 2]}

hints:
  - Find the long gaps in the column of times. Which timer runs through them?
  - The SGSN pages again when T3313 expires.
solution: >
  With `sgsn.t3313=3s` the third paging goes out after 6 s. The timer must still be long enough for a phone to answer.
