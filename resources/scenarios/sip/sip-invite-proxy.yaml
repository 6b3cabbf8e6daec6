title: A push session through a plain SIP proxy
source: TR 23.974 7.6.2, 7.6.5
summary: >
  The network has no IMS. The phone registers with an ordinary SIP proxy on a long-lived context, the push proxy finds
  that server by DNS, and the same context carries the data.
include: [networks/sip-proxy]

nodes:
  dns: {kind: dns, address: 198.51.100.53}
links:
  DNS: {between: [[proxy, dns]]}

timeline:
  - {at: 0s,  ue: power-on}
  - {at: 10s, as: push, text: $text}

phases:
  - {at: 0s,  name: The phone attaches}
  - {at: 10s, name: The push}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: ue, message: Activate PDP Context Request, count: 1}
    - {from: ue, message: REGISTER}
    - {from: proxy, to: dns, message: DNS Query}
    - {from: proxy, to: sipproxy, message: INVITE, fields: {sip.Max-Forwards: 70}}
    - {from: sipproxy, message: INVITE, fields: {sip.Max-Forwards: 69}}
    - {from: proxy, message: WSP ConfirmedPush}
    - {from: proxy, message: BYE}

lesson:
  - message: DNS Query
    to: dns
    clause: TR 23.974 7.6.5.2
    text: The push proxy looks up the domain in the user's SIP identity. It never looks up the phone.
  - message: DNS Response
    from: dns
    outcome: success
    clause: TR 23.974 7.6.5.2
    text: A server's address seldom changes, so this answer may be cached, as a phone's could not be.
  - message: 200 OK
    from: ue
    occurrence: 1
    clause: TR 23.974 7.6.2
    text: The user has no second APN, so the answer gives the address of the one context that the phone has.
