title: SMS and USSD over IMS as exempt services
source: Data Off study 6.3.1; TS 24.341 5.3; TS 24.390
summary: >
  On LTE, short messages and service codes are IP traffic too, and a user who switches data off would lose them. This
  operator exempts both. Two users have data off: one sends the other a short message, and then asks for the credit. An
  instant message, which is a MESSAGE as well, stays in the phone.
include: [networks/lte-with-ims]

parameters:
  exempt: {default: on, help: Whether SMS and USSD over IMS are exempt}

nodes:
  cscf: {exempt_sms: $exempt}
  ue:   {sms_over_ims: on, exempt_sms: $exempt, exempt_ussd: $exempt}
subscribers:
  user:   {mobile_data: off}
  friend: {imsi: "001019999999999", msisdn: "447700900899", apn: $apn, sip_home: cscf, mobile_data: off}

timeline:
  - {at: 0s, ue: power-on, user: user}
  - {at: 1s, ue: power-on, user: friend}
  - {at: 3s, ue: send-ims-sms, user: user, to: "447700900899", text: I am on my way}
  - {at: 5s, ue: dial-ussd, user: user, code: "*100#"}
  - {at: 7s, ue: send-message, user: user, to: "447700900899"}

phases:
  - {at: 0s, name: The phone attaches}
  - {at: 3s, name: The phone sends an SMS}
  - {at: 5s, name: The user dials a code}
  - {at: 7s, name: The phone sends a message}

expect:
  - messages:
      - {message: MESSAGE, after: 7s, never: true}
  - when: {exempt: on}
    messages:
      - {from: ue, message: REGISTER, where: 'sip.Contact contains "+g.3gpp.smsip"'}
      - {from: ue, message: MESSAGE, fields: {gsm_sms.tp-da: 447700900899, gsm_sms.sms_text: I am on my way}}
      - {from: cscf, message: 202 Accepted}
      - {from: cscf, message: MESSAGE, fields: {gsm_sms.sms_text: I am on my way}, count: 1}
      - {from: ue, message: MESSAGE, fields: {gsm_a.rp.msg_type: 2}}
      - {from: ue, message: INVITE, fields: {sip.Recv-Info: g.3gpp.ussd}}
      - {from: cscf, message: BYE, fields: {sip.Content-Type: application/vnd.3gpp.ussd+xml}}
  - when: {exempt: off}
    messages:
      - {message: MESSAGE, never: true}
      - {message: INVITE, never: true}

lesson:
  - message: REGISTER
    clause: Data Off study 6.5.1.1; TS 24.341 5.3.2.2
    text: >
      Data is off, so the Contact has only the feature tags of exempt services. With +g.3gpp.smsip among them, the
      network knows that it may bring short messages this way.
  - message: MESSAGE
    from: ue
    occurrence: 1
    clause: Data Off study 6.3.1; TS 24.341 5.3.1.2
    text: >
      The body is the RP-DATA that would cross the air in GSM, and it is addressed to the SMS centre. The management
      object names this service, so the phone lets it out. The method alone would not tell it from an instant message.
  - message: MESSAGE
    from: ue
    clause: TS 24.341 5.3.2.4
    text: The recipient's delivery report is an RP-ACK, in a request of its own. The 200 spoke only for SIP.
  - message: 202 Accepted
    clause: TS 24.341 5.3.3.4.1
    text: The gateway has the request. Whether the centre takes a short message is told apart, in the submit report.
  - message: MESSAGE
    from: cscf
    occurrence: 1
    clause: Data Off study 6.5.1.2; TS 24.341 5.3.2.3
    text: The recipient's data is off too. The S-CSCF has SMS among its exempt services, so the SMS-DELIVER goes out.
  - message: MESSAGE
    clause: TS 24.341 5.3.1.2
    text: The submit report is an RP-ACK for the sender. In-Reply-To names the request that it is about.
  - message: INVITE
    clause: Data Off study 6.3.1; TS 24.390
    text: The code is in an XML part of the body. The SDP beside it has a port of zero, since this session has no media.
  - message: ACK
    clause: RFC 3261 13.2.2.4
    text: The session is set up, so the USSD server may now answer.
  - message: BYE
    clause: TS 24.390
    text: The network's answer is the body of the BYE. A user with no data can still ask for the credit, or buy more.
