exercise: The context is up, but nobody knows
task: >
  The phone opens a context when it is asked to, and yet the server is told that the user cannot be reached. Get the
  push through.
goal:
  pushes: {delivered: 1}
  within: 5s
may-change: [ggsn.*]

scenario: |
  include: [networks/gprs-with-proxy]
  nodes:
    proxy: {address_from_connect: off}
  subscribers:
    user: {start: attached}
  timeline:
    - {at: 1s, as: connect-and-push, text: $text}

hints:
  - The proxy waits for the address. Which message brings it in nrca-dedicated?
  - The GGSN can report each new context by RADIUS accounting.
solution: >
  With `ggsn.accounting=proxy` the GGSN tells the proxy the address in an Accounting-Request.
