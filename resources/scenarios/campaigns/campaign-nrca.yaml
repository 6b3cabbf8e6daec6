title: A campaign by network-requested activation
source: TR 23.974 B.2.1, B.3.1
summary: >
  One push goes to many users who are attached but have no context. Each needs an HLR query and an activation, so the
  HLR sets the pace, and the pushes wait in the proxy meanwhile.
include: [networks/campaign, networks/gprs-with-proxy]

parameters:
  confirmed: {default: off, help: Have each phone confirm the push}

nodes:
  proxy: {address_wait: 30d}
  ggsn:  {accounting: proxy, hlr_rate: $hlr_rate}

timeline:
  - {at: 2min, as: push, first: $recipients, text: $text, size: $size, link: on, confirmed: $confirmed}

expect:
  pushes: {delivered: $recipients}
  messages:
    - {from: proxy, to: ggsn, message: Notification Request, count: $recipients}

lesson:
  - message: Send Routing Info for GPRS
    clause: TR 23.974 7.2.2.5, B.3.1
    text: >
      One query for each recipient. The GGSN spaces them out so as not to swamp the HLR, which means that the last user
      waits for the number of recipients divided by the HLR's rate.
  - message: WSP Push
    clause: TR 23.974 B.2.1
    text: At last the push itself. Everything since the Notification Request was the price of having no context.
