title: No confirmation, so SMS takes over
source: TR 23.974 7.5.8, 7.5.9
summary: >
  The context is up, but the phone has left coverage and the network cannot know. The confirmed push goes unanswered, so
  the proxy hands it to the SMS centre, which is alerted when the phone is back.
include: [networks/gateway]

nodes:
  sgsn: {t3312: 6min}
subscribers:
  user: {start: with-context}

timeline:
  - {at: 1s,   ue: leave-coverage}
  - {at: 5s,   as: push, text: $text}
  - {at: 4min, ue: enter-coverage}
  - {at: 7min, lab: wait}

phases:
  - {at: 1s,   name: The phone leaves coverage}
  - {at: 5s,   name: The push}
  - {at: 4min, name: The phone is in coverage again}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: proxy, message: WSP ConfirmedPush}
    - {from: proxy, to: smsc, message: submit_sm, fields: {smpp.esm.submit.features: 1}}
    - {from: hlr, to: smsc, message: Alert Service Centre}
    - {from: proxy, to: as, message: PAP Result Notification}

lesson:
  - message: WSP ConfirmedPush
    clause: TR 23.974 7.5.8
    text: >
      An address says only that a context exists, not that anyone is listening. WTP repeats the push, and the silence
      is the one way in which the proxy learns that the user is gone. An unconfirmed push would simply be lost.
  - message: submit_sm
    clause: TR 23.974 7.5.9
    text: >
      WTP has given up. IP has no means of saying when a phone is back, and SMS has. If the push did arrive and only its
      confirmation was lost, the phone will know this copy by its id and not show it twice.
  - message: Routing Area Update Request
    clause: TS 24.008 4.7.2.2
    text: >
      The phone has been back for two minutes, but had no reason to say so. Its periodic update is the first that the
      SGSN hears of it, and sets off the alert.
