title: A campaign over always-on contexts
source: TR 23.974 B.2.2, B.3.2
summary: >
  The same push to the same users, who all keep a context. The proxy has their addresses, so nobody asks the HLR, and
  the only signalling is paging. The price is a context and an address for every subscriber, pushed to or not.
include: [networks/campaign, networks/gprs-with-proxy]

parameters:
  confirmed: {default: off, help: Have each phone confirm the push}

nodes:
  ggsn: {accounting: proxy}
  ue:   {always_on: on}
subscribers:
  user: {start: with-context}

timeline:
  - {at: 2min, as: push, first: $recipients, text: $text, size: $size, link: on, confirmed: $confirmed}

expect:
  pushes: {delivered: $recipients}
  messages:
    - {to: hlr, message: Send Routing Info for GPRS, count: 0}

lesson:
  - message: DNS Query
    clause: TR 23.974 7.5.4
    text: The proxy has the address already. It asks the resolver only whether this user takes pushes.
  - message: WSP Push
    clause: TR 23.974 B.2.2
    text: The tunnel leads straight to the right SGSN, which holds the packet while it pages the phone.
