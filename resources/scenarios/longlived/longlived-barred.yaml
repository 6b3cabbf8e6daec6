title: A barred phone does not come back
source: TR 23.976 5.1.4.6
summary: >
  This phone too would open its context again. But the operator has barred the user from packet services, the cause
  says so, and the phone stays without one.
include: [networks/long-lived]

nodes:
  ue: {reestablish: on}

timeline:
  - {at: 1s,  ue: activate-context}
  - {at: 20s, as: push, text: $text}
  - {at: 40s, hlr: bar}
  - {at: 80s, as: push, text: "Again: ${text}"}

phases:
  - {at: 1s,  name: The phone opens a context}
  - {at: 20s, name: The first push}
  - {at: 40s, name: The user is barred}
  - {at: 80s, name: The second push}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: ue, message: Activate PDP Context Request, count: 1}
    - {from: hlr, message: Insert Subscriber Data}
    - {from: sgsn, message: Deactivate PDP Context Request, fields: {gsm_a.gm.sm.cause: 8}}
    - {from: proxy, message: submit_sm}

lesson:
  - message: Insert Subscriber Data
    clause: TS 23.060 6.11.1
    text: >
      The HLR changes the subscription at the SGSN: all packet-oriented services are barred.
  - message: Delete PDP Context Request
    clause: TS 23.060 9.2.4.2
    text: >
      The SGSN ends the context that the subscription no longer allows.
  - message: Deactivate PDP Context Request
    clause: TR 23.976 5.1.4.6
    text: >
      The cause is "Operator Determined Barring". A phone that came back regardless would only be rejected, again and
      again.
  - message: Destination Unreachable
    clause: TR 23.976 5.1.4.1
    text: >
      Nobody told the proxy, so it finds out from ICMP. Short messages are not barred, and the push goes that way.
