title: Roaming, with a SIP proxy in the visited network
source: TR 23.974 7.6.3.3
summary: >
  The context ends in the visited network, and the phone registers through that network's SIP proxy. The push proxy
  still invites the user's home identity, and the home server sends the INVITE abroad.
include: [networks/sip-abroad]

nodes:
  sipproxy2: {kind: sipproxy, title: Visited SIP proxy, address: 203.0.113.160}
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
    - {from: sgsn2, to: ggsn2, message: Create PDP Context Request}
    - {from: sipproxy2, to: sipproxy, message: REGISTER}
    - {from: proxy, to: sipproxy, message: INVITE}
    - {from: sipproxy, to: sipproxy2, message: INVITE, fields: {sip.Max-Forwards: 69}}
    - {from: proxy, to: ggsn2, message: WSP ConfirmedPush}
    - {from: sipproxy, to: sipproxy2, message: BYE}
    - {to: ggsn, message: Create PDP Context Request, never: true}

lesson:
  - message: Create PDP Context Request
    clause: TR 23.974 7.6.3.3
    text: The visited network has the APN, so the phone gets one of its addresses. No home node hears of this context.
  - message: REGISTER
    from: sipproxy2
    clause: TR 23.974 7.6.1 step 3; RFC 3327
    text: >
      The user is not of this domain, so the REGISTER goes on to the home registrar, which alone knows the password.
      The visited proxy adds itself in a Path header.
  - message: INVITE
    from: sipproxy
    clause: TR 23.974 7.6.1 step 4
    text: The Path of the registration has become the Route of the INVITE. The push proxy notices nothing of the roaming.
