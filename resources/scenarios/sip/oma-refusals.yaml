title: Four ways to be refused
source: OMA SIP Push 7.1
summary: >
  The phone subscribes to an event that the sender does not know, and then to another user's pushes. A MESSAGE comes
  from an initiator whom the proxy does not vouch for. Last, a push is of a type that the subscription rules out.
include: [networks/ims]

nodes:
  proxy: {trusted_initiators: football}
subscribers:
  other: {imsi: "001019999999999", msisdn: "447700900899", apn: $apn, sip_home: cscf}

timeline:
  - {at: 0s,  ue: power-on, user: user}
  - {at: 10s, ue: sip-subscribe, user: user, event: message-summary}
  - {at: 15s, ue: sip-subscribe, user: user, watch: "447700900899"}
  - {at: 20s, as: push, user: user, text: $text}
  - {at: 25s, ue: sip-subscribe, user: user, accept: image/png}
  - {at: 30s, as: push, user: user, text: "Again: ${text}"}

phases:
  - {at: 0s,  name: The phone attaches}
  - {at: 10s, name: The phone subscribes}
  - {at: 20s, name: The first push}
  - {at: 25s, name: The phone subscribes}
  - {at: 30s, name: The second push}

expect:
  pushes: {delivered: 0, failed: 2}
  messages:
    - {from: proxy, to: cscf, message: 489 Bad Event, fields: {sip.CSeq.method: SUBSCRIBE}}
    - {from: proxy, to: cscf, message: 403 Forbidden, fields: {sip.to.user: 447700900899}}
    - {from: proxy, message: MESSAGE, count: 1}
    - {from: ue, message: 403 Forbidden, fields: {sip.CSeq.method: MESSAGE}}
    - {from: proxy, message: PAP Result Notification, where: 'xml.attribute == "code=\"2001\""'}
    - {from: proxy, message: NOTIFY, count: 1}
    - {from: proxy, message: PAP Result Notification, where: 'xml.attribute == "code=\"3006\""'}

lesson:
  - message: SUBSCRIBE
    from: ue
    clause: OMA SIP Push 7.1.3
    text: A subscription has an event package, a user whose pushes it asks for, and the types that it accepts.
  - message: SUBSCRIBE
    clause: RFC 3325
    text: The CSCF does not judge the subscription. It only asserts who has sent it, and passes it to the push proxy.
  - message: 489 Bad Event
    clause: OMA SIP Push 7.1.3; RFC 3265 3.1.6.1
    text: The push proxy is a notifier for ua-profile, and for no other package.
  - message: 403 Forbidden
    from: proxy
    clause: OMA SIP Push 7.1.3
    text: The asserted identity is not that of the user whose pushes are asked for. The From header would prove nothing.
  - message: MESSAGE
    from: proxy
    clause: OMA SIP Push 7.1.2
    text: This initiator is not among those that the proxy trusts, so the request has no P-Asserted-Identity.
  - message: 403 Forbidden
    from: ue
    clause: OMA SIP Push 7.1.1
    text: A push can make a phone act by itself, so the phone takes none whose sender the network has not asserted.
  - message: NOTIFY
    clause: RFC 3265 3.1.6.2
    text: This subscription is accepted, and gets its empty first notification. It will get no other.
  - message: PAP Result Notification
    occurrence: 1
    outcome: refusal
    clause: OMA SIP Push 7.2
    text: SIP's 403 becomes "rejected", with the PAP code 2001.
  - message: PAP Result Notification
    outcome: refusal
    clause: OMA SIP Push 7.1.3
    text: >
      The subscription accepts only pictures, and the proxy has no such form of this push. Nothing is sent, and the
      initiator gets the code 3006.
