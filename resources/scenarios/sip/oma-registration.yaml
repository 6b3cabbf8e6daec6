title: The sender learns what the phone can take
source: OMA SIP Push 7.2, 7.3, 8
summary: >
  The CSCF tells the push proxy of the registration. The proxy then follows it by the reg event, and gets the phone's
  published capabilities by presence. This phone takes no MESSAGE and only plain text, so the proxy adapts the push
  and sends it in a session, at the first try.
include: [networks/ims]

parameters:
  takes_message: {default: off, help: Whether the phone takes a push in a MESSAGE}

nodes:
  cscf: {third_party_register: on}
  ue:   {sip_publish: on}
subscribers:
  user: {push_by_message: $takes_message, accept: text/plain}

timeline:
  - {at: 0s,  ue: power-on}
  - {at: 10s, as: push, text: $text}
  - {at: 20s, ue: sip-deregister}

phases:
  - {at: 0s,  name: The phone attaches}
  - {at: 10s, name: The push}
  - {at: 20s, name: The phone deregisters}

expect:
  - pushes: {delivered: 1}
    messages:
      - {from: cscf, to: proxy, message: REGISTER, fields: {sip.to.user: $msisdn}}
      - {from: proxy, message: SUBSCRIBE, count: 2}
      - {from: ue, message: PUBLISH, fields: {sip.Event: presence, sip.Content-Type: application/pidf+xml}}
      - {from: cscf, to: proxy, message: NOTIFY}
      - {from: cscf, to: proxy, message: REGISTER, after: 20s, fields: {sip.Expires: 0}}
  - when: {takes_message: off}
    messages:
      - {from: proxy, message: INVITE}
      - {message: MESSAGE, never: true}
  - when: {takes_message: on}
    messages:
      - {from: proxy, message: MESSAGE}
      - {message: INVITE, never: true}

lesson:
  - message: REGISTER
    from: ue
    occurrence: 3
    clause: TR 23.974 7.6.5.2
    text: An Expires of zero ends the registration. The phone still has its nonce, so it needs no new challenge.
  - message: REGISTER
    from: cscf
    clause: OMA SIP Push 8.1
    text: >
      A third-party registration. The phone's REGISTER had the push feature tag, so the CSCF makes one of its own to
      the push proxy. It tells who has registered and for how long, but not where.
  - message: SUBSCRIBE
    occurrence: 1
    clause: OMA SIP Push 8.1; RFC 3680
    text: By the reg event the proxy follows the registration from now on, and need not try a user who has none.
  - message: SUBSCRIBE
    clause: OMA SIP Push 7.2
    text: The capabilities are part of the user's presence, so the proxy watches that too.
  - message: PUBLISH
    clause: OMA SIP Push 7.3; RFC 3903
    text: The phone lists the SIP methods and the media types by which it takes pushes. The CSCF keeps them for watchers.
  - message: NOTIFY
    clause: OMA SIP Push 7.2
    text: >
      The state of the registration, or the user's presence with any capabilities; the label says which. The proxy stores
      both, and chooses the method and the form of each push by them.
