title: A push in a SIP MESSAGE
source: OMA SIP Push 7.1.1; TR 23.976 5.3.2 A; TR 23.974 7.6.8
summary: >
  A short push needs no session. It goes in one MESSAGE, whose feature tag picks the application. The phone takes it
  because the network has asserted who sent it, and the phone's 200 becomes the PAP result.
include: [networks/ims]

parameters:
  application: {default: mms.ua, help: "The application that the push is for; the phone has wml.ua and mms.ua"}

subscribers:
  user: {over_the_air: sip-message, push_applications: "wml.ua,mms.ua"}

timeline:
  - {at: 0s,  ue: power-on}
  - {at: 10s, as: push, text: $text, application: $application}

phases:
  - {at: 0s,  name: The phone attaches}
  - {at: 10s, name: The push}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: ue, message: REGISTER, fields: {sip.to.user: $msisdn}}
    - {from: as, message: PAP Push}
    - {from: proxy, to: cscf, message: MESSAGE}
    - {from: cscf, message: MESSAGE}
    - {from: ue, message: 200 OK, fields: {sip.CSeq.method: MESSAGE}}
    - {from: cscf, to: proxy, message: 200 OK}
    - {from: proxy, to: as, message: PAP Result Notification}
    - {message: INVITE, never: true}

lesson:
  - message: 200 OK
    from: ue
    clause: OMA SIP Push 7.1.1
    text: >
      The phone has found an asserted identity, and has given the content to the application that the tag names. Without
      that identity it would have answered 403.
  - message: PAP Result Notification
    outcome: success
    clause: OMA SIP Push 7.2
    text: The SIP response is the delivery report. The proxy maps 200 to "delivered", with the PAP code 1000.
