exercise: The text that never came
task: >
  The phone is off for ten minutes, and a text that is sent meanwhile never reaches it. Get it through.
goal:
  pushes: {delivered: 1}
may-change: [timers]

scenario: |
  include: [networks/gprs-with-smsc]
  nodes:
    smsc: {validity: 2min}
  subscribers:
    user: {start: attached}
  timeline:
    - {at: 1s,    ue: power-off}
    - {at: 10s,   as: send-sms, text: $text}
    - {at: 10min, ue: power-on}

hints:
  - Who holds the text while the phone is off, and what does it tell the server in the end?
  - The SMSC keeps a message only for so long.
solution: >
  With `smsc.validity=1h` the SMSC still has the text when the HLR says that the phone is back.
