title: The proxy learns from a bounce
source: TR 23.976 5.1.4.1
summary: >
  The network ends a long-lived context and tells nobody on Gi. The proxy finds out when its next push bounces, and
  sends that push by SMS.
include: [networks/long-lived]

timeline:
  - {at: 1s,  ue: activate-context}
  - {at: 20s, as: push, text: $text}
  - {at: 40s, ggsn: end-context}
  - {at: 80s, as: push, text: "Again: ${text}"}

phases:
  - {at: 1s,  name: The phone opens a context}
  - {at: 20s, name: The first push}
  - {at: 40s, name: The network ends the context}
  - {at: 80s, name: The second push}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: ggsn, message: Delete PDP Context Request}
    - {from: proxy, message: WSP ConfirmedPush}
    - {from: ggsn, to: proxy, message: Destination Unreachable, count: 1, fields: {icmp.type: 3, icmp.code: 1}}
    - {from: proxy, message: submit_sm}

lesson:
  - message: WSP ConfirmedPush
    occurrence: 2
    clause: TR 23.976 5.1.4.1
    text: >
      The proxy has been out of step with the GGSN since the context ended, and only a packet can reveal that.
  - message: Destination Unreachable
    clause: TR 23.976 5.1.4.1; RFC 792
    text: >
      The error quotes the head of the packet, from which the proxy reads the dead address. This needs nothing new
      anywhere, but works only while no other phone has that address.
