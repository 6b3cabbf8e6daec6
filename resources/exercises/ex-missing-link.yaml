exercise: An unfinished network
task: >
  A packet for the static address reaches the GGSN, but the phone is never woken. One link is missing. Add it to the
  scenario's text (F4).
goal:
  pushes: {delivered: 1}
  within: 5s
may-add: [links]

scenario: |
  include: [networks/gprs]
  nodes:
    ggsn: {kind: ggsn, address: 192.0.2.20, pool: 10.0.0.0/8}
  links:
    Gn: {between: [[sgsn, ggsn]], delay: 5ms}
    Gi: {between: [[ggsn, as]], delay: 5ms}
  subscribers:
    user: {start: attached, static_address: 10.1.0.1}
  timeline:
    - {at: 1s, as: push-to-address, text: $text}

hints:
  - The GGSN must find out which SGSN serves the user. Who knows that?
  - Compare the Topology tab with that of nrca-static.
solution: >
  Add `Gc: {between: [[ggsn, hlr]]}` under the links, so that the GGSN can ask the HLR where the user is.
