title: The phone finds a SIP proxy by multicast
source: TR 23.974 7.6.2; RFC 3261 10.2.6
summary: >
  A phone abroad knows no SIP proxy there. It sends its REGISTER to the address of all SIP servers, and keeps to the one
  that answers. That proxy passes the registration on to the user's home, and a push then finds the phone.
include: [networks/sip-abroad]

nodes:
  sipproxy2: {kind: sipproxy, title: Visited SIP proxy, address: 203.0.113.160}
  ue:        {sip_multicast: on}
links:
  Gi:  {between: [[ggsn2, sipproxy2]]}
  SIP: {between: [[sipproxy, sipproxy2]]}

timeline:
  - {at: 0s,  ue: power-on}
  - {at: 10s, as: push, text: $text}

phases:
  - {at: 0s,  name: The phone attaches}
  - {at: 10s, name: The push}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: ue, message: REGISTER, fields: {ip.dst: 224.0.1.75}, count: 1}
    - {from: sipproxy2, to: sipproxy, message: REGISTER, fields: {sip.r-uri.host: sipproxy.example}}
    - {from: sipproxy2, message: 401 Unauthorized, fields: {ip.src: 203.0.113.160}}
    - {from: ue, message: REGISTER, fields: {ip.dst: 203.0.113.160}}
    - {from: sipproxy, to: sipproxy2, message: INVITE}
    - {from: proxy, to: ggsn2, message: WSP ConfirmedPush}

lesson:
  - message: REGISTER
    from: ue
    occurrence: 1
    clause: TR 23.974 7.6.2; RFC 3261 10.2.6
    text: >
      The packet is addressed to 224.0.1.75, which stands for all SIP servers. The GGSN puts it on its Gi network, where
      the local proxy listens for that group. The request itself still names the user's home domain.
  - message: REGISTER
    from: ue
    clause: RFC 3261 22.2
    text: The challenge has shown the proxy's own address, so this request and all later ones go straight to it.
  - message: REGISTER
    from: sipproxy2
    clause: TR 23.974 7.6.2; RFC 3327
    text: The user's home is elsewhere, so the contact is registered there too. The Path leads back through this proxy.
