title: Pushes in the notifications of a subscription
source: OMA SIP Push 7.1.3; TR 23.976 5.3.2 B; TR 23.974 7.6.8
summary: >
  An application on the phone subscribes to the ua-profile event. The dialog is then a channel for that application
  alone, and each push is the body of a NOTIFY. The phone refreshes the subscription, and in the end leaves it.
include: [networks/ims]

nodes:
  ue: {sip_subscription: 1min}
subscribers:
  user: {over_the_air: sip-notify}

timeline:
  - {at: 0s,  ue: power-on}
  - {at: 10s, as: push, text: $text}
  - {at: 80s, ue: sip-unsubscribe}

phases:
  - {at: 0s,  name: The phone attaches}
  - {at: 10s, name: The push}
  - {at: 80s, name: The phone unsubscribes}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: ue, message: SUBSCRIBE, count: 3}
    - {from: cscf, to: proxy, message: SUBSCRIBE, fields: {sip.pai.user: $msisdn}}
    - {from: proxy, message: NOTIFY, count: 4}
    - {from: as, message: PAP Push}
    - {from: cscf, message: NOTIFY, fields: {sip.Content-Type: application/vnd.wap.sic}}
    - {from: proxy, to: as, message: PAP Result Notification}
    - {message: MESSAGE, never: true}

lesson:
  - message: SUBSCRIBE
    from: ue
    occurrence: 1
    clause: OMA SIP Push 7.1.3
    text: >
      The phone subscribes to its own identity. The Event's auid names one application, and Accept says which types that
      application takes.
  - message: SUBSCRIBE
    from: ue
    occurrence: 2
    clause: RFC 3265 3.1.4.2
    text: The same dialog, a little before it would expire. Had the proxy lost it, a 481 would now tell the phone so.
  - message: SUBSCRIBE
    from: ue
    clause: RFC 3265 3.1.4.3
    text: An Expires of zero ends the subscription. A later push would be stored until there is a new one.
  - message: SUBSCRIBE
    clause: OMA SIP Push 7.1.3; RFC 3325
    text: >
      The CSCF knows who has registered from this address, and says so in P-Asserted-Identity. The push proxy authorises
      the subscription by that header.
  - message: NOTIFY
    from: proxy
    occurrence: 2
    clause: OMA SIP Push 7.1.3
    text: The push is of a type that the subscription accepts, so it goes as the body. The 200 will be its delivery report.
  - message: NOTIFY
    from: proxy
    clause: RFC 3265 3.1.6.2
    text: >
      Each SUBSCRIBE is followed by a NOTIFY at once, even the one that ends the subscription. With nothing to push, it
      has no body.
  - message: NOTIFY
    clause: RFC 3261 16.6
    text: The CSCF recorded itself in the dialog's route, so each notification passes through it.
