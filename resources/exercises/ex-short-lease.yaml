exercise: An address that went stale
task: >
  This server looks the user up once and never again, and you cannot mend it. Its second push, ten minutes later,
  bounces. Get both through, but do not keep the idle context up.
goal:
  pushes: {delivered: 2}
  at-least: {Delete PDP Context Request: 1}
may-change: [ggsn.timers]

scenario: |
  include: [networks/gprs-with-pdns]
  nodes:
    as:   {ignore_ttl: on}
    ggsn: {tctxt_lim: 1min, tctxt: 2min}
  timeline:
    - {at: 1s,    as: resolve-and-push, text: $text}
    - {at: 10min, as: resolve-and-push, text: "Again: ${text}"}

hints:
  - One timer ends the idle context, and another gives its address away.
  - While the address is still the user's, a packet for it brings the context back.
solution: >
  With `ggsn.tctxt=15min` the address outlasts the gap, though the context still ends after a minute.
