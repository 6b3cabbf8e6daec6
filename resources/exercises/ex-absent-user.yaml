exercise: Try again when the user is back
task: >
  The phone is off when the server asks for a connection, and comes back five minutes later. Get the push to it then,
  with one more query to the HLR at most.
goal:
  pushes: {delivered: 1}
  within: 6min
  at-most: {Send Routing Info for GPRS: 2}
may-change: [as.*]

scenario: |
  include: [networks/gprs-with-proxy, lessons/mnrg]
  nodes:
    ggsn: {accounting: proxy}
  subscribers:
    user: {start: attached}
  timeline:
    - {at: 1s,   ue: power-off}
    - {at: 10s,  as: connect-and-push, text: $text}
    - {at: 5min, ue: power-on}

hints:
  - The network can say when a user is back, but only to someone who has asked.
  - See what the server does after the refusal in mnrg-presence.
solution: >
  With `as.wait_for_user=on` the server keeps the push and subscribes. The MNRG flag turns the next attach into a
  notification.
