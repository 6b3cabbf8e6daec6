exercise: Stay on, cheaply
task: >
  The GGSN ends a context that is idle for five minutes, so the second push has to go by SMS. Keep the context alive
  for the half hour, without paging the phone more than you must.
goal:
  pushes: {delivered: 2}
  at-most: {submit_sm: 0, Paging: 8}
may-change: [proxy.timers]

scenario: |
  include: [networks/long-lived]
  nodes:
    ggsn: {idle_timeout: 5min}
  timeline:
    - {at: 1s,    ue: activate-context}
    - {at: 20s,   as: push, text: $text}
    - {at: 30min, as: push, text: "Again: ${text}"}

hints:
  - The proxy can ping each address that it knows.
  - Each ping to an idle phone costs a paging, so ping as seldom as the GGSN allows.
solution: >
  With `proxy.keep_alive=4min` each ping comes just before the GGSN would give up.
