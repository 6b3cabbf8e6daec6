title: Always on, through a push proxy
source: TR 23.974 7.5.6 to 7.5.8
summary: >
  The phone opens a context as soon as it is switched on, and the GGSN tells the proxy its address. A push then goes
  straight down the tunnel and is confirmed. Nobody asks the HLR, and the server never learns the address.
include: [networks/gateway]

nodes:
  ue: {always_on: on}

timeline:
  - {at: 0s,  ue: power-on}
  - {at: 20s, as: push, text: $text}

phases:
  - {at: 0s,  name: The phone attaches}
  - {at: 20s, name: The push}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: ggsn, to: proxy, message: Accounting-Request (Start)}
    - {from: as, to: proxy, message: PAP Push, fields: {http.request.uri: /pap}}
    - {from: proxy, message: WSP ConfirmedPush, fields: {wtp.inv.transaction_class: 1}}
    - {from: proxy, to: as, message: PAP Result Notification}
    - {message: Send Routing Info for GPRS, never: true}

lesson:
  - message: Accounting-Request (Start)
    clause: TR 23.974 7.5.6
    text: >
      This fills the proxy's presence database: the number has this address. The phone could say so itself, but coming
      from the GGSN the news costs nothing on the radio.
  - message: PAP Push
    clause: TR 23.974 7.5.7 steps 1 to 3
    text: >
      The server names the user by number. The proxy checks the subscription and then its presence database, where it
      finds an address. The context is paid for all day so that this moment needs no signalling.
