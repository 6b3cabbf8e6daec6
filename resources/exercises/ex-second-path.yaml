exercise: Nearly an hour late
task: >
  The SGSN has restarted and forgotten the user, so a text waits until the phone next speaks. Get it there in seconds.
goal:
  pushes: {delivered: 1}
  within: 10s
may-change: [smsc.*]

scenario: |
  include: [networks/gprs-with-smsc, networks/circuit]
  links:
    E: {between: [[smsc, msc]], delay: 20ms}
  subscribers:
    user: {start: attached}
  timeline:
    - {at: 1s,  sgsn: restart}
    - {at: 10s, as: send-sms, text: $text}

hints:
  - Read the answer to Send Routing Info for SM. How many nodes does the HLR name?
  - The MSC knows the user too.
solution: >
  With `smsc.second_path=on` the SMSC tries the MSC as soon as the SGSN has failed.
