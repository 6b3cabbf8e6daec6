title: A campaign by SMS
source: TR 23.974 Annex C
summary: >
  The same push as a short message with a link. Nobody needs a context unless they click, but each recipient costs an
  HLR query, and every part of a long message is acknowledged over the radio.
include: [networks/campaign, networks/gprs-with-smsc, networks/gprs-with-ggsn]

nodes:
  smsc: {hlr_rate: $hlr_rate, validity: 30d}
links:
  Gd: {between: [[smsc, sgsn2]]}

timeline:
  - {at: 2min, as: send-sms, first: $recipients, text: $text, size: $size, link: on}

expect:
  pushes: {delivered: $recipients}
  messages:
    - {from: as, to: smsc, message: submit_sm, count: $recipients}

lesson:
  - message: Send Routing Info for SM
    clause: TR 23.974 C.3
    text: SMS does not spare the HLR. It too needs one query for each recipient, and the SMSC spaces them out.
