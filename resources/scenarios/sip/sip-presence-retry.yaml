title: The registration has expired, and the proxy waits
source: TR 23.974 7.6.7
summary: >
  The phone is switched off, and its registration runs out. The INVITE fails, so the push proxy stores the push and
  watches the user's presence at the CSCF. The next registration brings a NOTIFY, and the proxy tries again.
include: [networks/ims]

parameters:
  back: {default: 3min, help: When the phone is switched on again}

nodes:
  ue: {sip_registration: 1min}
subscribers:
  user: {over_the_air: sip-invite}

timeline:
  - {at: 0s,    ue: power-on}
  - {at: 10s,   ue: power-off}
  - {at: 90s,   as: push, text: $text}
  - {at: $back, ue: power-on}

phases:
  - {at: 0s,    name: The phone attaches}
  - {at: 10s,   name: The phone is switched off}
  - {at: 90s,   name: The push}
  - {at: $back, name: The phone is back}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: proxy, to: cscf, message: INVITE, count: 2}
    - {from: cscf, to: proxy, message: 480 Temporarily Unavailable}
    - {from: proxy, message: SUBSCRIBE, fields: {sip.Event: presence}}
    - {from: ue, message: REGISTER}
    - {from: cscf, to: proxy, message: NOTIFY, where: 'sip contains "<basic>open<"'}
    - {from: proxy, message: WSP ConfirmedPush}
    - {from: proxy, message: SUBSCRIBE, fields: {sip.Expires: 0}}

lesson:
  - message: Detach Request
    clause: TR 23.974 7.6.5.2
    text: >
      The phone leaves without de-registering. Until the registration expires, the CSCF would send to an address that
      is no longer the user's, so a dynamic address calls for a short registration.
  - message: SUBSCRIBE
    occurrence: 1
    clause: TR 23.974 7.6.7
    text: The push is stored. Instead of trying again and again, the proxy asks to be told when the user is back.
  - message: SUBSCRIBE
    clause: RFC 3265 3.1.4.3
    text: The push has been delivered, so the proxy ends its subscription with an Expires of zero.
  - message: NOTIFY
    occurrence: 1
    clause: RFC 3265 3.1.6.2
    text: 'A new watcher is told the present state at once: "closed".'
  - message: NOTIFY
    occurrence: 2
    clause: TR 23.974 7.6.7
    text: The registration has made the user "open". That releases the stored push.
  - message: NOTIFY
    clause: RFC 3265 3.1.4.3
    text: Every subscription ends with one last notification, whose state is "terminated".
