include: [lessons/sip-responses]

lesson:
  - message: REGISTER
    from: ue
    without: expires 0
    clause: TR 23.974 7.6.1 step 2; RFC 3261 10.2
    text: >
      The phone ties its lasting SIP identity to the address that it has just now. The feature tags on its Contact say
      what it can take, and "push" is among its Supported options. A registration expires unless it is refreshed.
  - message: REGISTER
    values: expires 0
    clause: RFC 3261 10.2.2
    text: A registration for no time at all removes the contact, and with it the way to the phone.
  - message: 401 Unauthorized
    values: for REGISTER
    clause: RFC 3261 22.2
    text: >
      The registrar sends a nonce. The phone will register again with a digest of that nonce and its password, so the
      password itself never crosses the network.
  - message: INVITE
    from: proxy
    clause: TR 23.974 7.6.1 step 4
    text: >
      The push proxy needs no address for the user, only the SIP identity. Its SDP offer says where the data will come
      from, and with what bandwidth and traffic class.
  - message: INVITE
    from: cscf
    clause: TR 23.974 7.6.1 step 5; RFC 3261 16.6
    text: >
      The SIP server passes the INVITE on towards the callee. Its Via brings the responses back this way, and its
      Record-Route does the same for the ACK and the BYE.
  - message: INVITE
    from: sipproxy
    clause: TR 23.974 7.6.1 step 5; RFC 3261 16.6
    text: >
      A SIP proxy passes the INVITE on towards the contact that was registered, and stays in the path with Record-Route.
  - message: INVITE
    from: caller
    clause: RFC 3261 13.2.1
    text: The caller knows only the callee's identity. Its SDP offer says where it wants the voice to be sent.
  - message: INVITE
    clause: RFC 3261 13.2.1
    text: An INVITE asks for a session, and its SDP offer says what the session is to carry and where to.
  - message: 100 Trying
    clause: RFC 3261 17.2.1
    text: This goes one hop only. It stops timer A, so the INVITE is not repeated while the answer takes its time.
  - message: 180 Ringing
    clause: RFC 3261 13.3.1.1
    text: The phone has the call, and is alerting its user.
  - message: ACK
    clause: RFC 3261 13.2.2.4, 17.1.1.3
    text: >
      The final response to an INVITE is repeated until this arrives. For a 200 the ACK goes from end to end; for a
      refusal, each hop sends its own.
  - message: BYE
    clause: TR 23.974 7.6.1 step 7; RFC 3261 15
    text: The session ends, and with it the right to send to the addresses that its offer and its answer gave.
  - message: MESSAGE
    from: proxy
    clause: OMA SIP Push 7.1.2; RFC 3428
    text: >
      The whole push is the body of one request, with no session. Accept-Contact names the application that it is for,
      and P-Asserted-Identity names the initiator if the proxy trusts it.
  - message: MESSAGE
    from: cscf
    to: ue
    clause: OMA SIP Push 12; RFC 3841 7.2
    text: The SIP server passes a push on only if the phone has registered the feature tag that it asks for.
  - message: MESSAGE
    clause: RFC 3428
    text: One request carries the whole message, with no session.
  - message: 403 Forbidden
    clause: RFC 3261 21.4.4
    text: The request has been understood and refused. Sending it again would not help.
  - message: 480 Temporarily Unavailable
    clause: TR 23.974 7.6.7
    text: The user exists, but has no registration at which the request could be delivered. Trying again is the sender's job.
  - message: WSP ConfirmedPush
    transition: "Push session: session set up"
    clause: TR 23.974 7.6.4
    text: >
      The data passes no SIP server. It goes straight to the address and port in the phone's SDP answer, and is
      confirmed, so that the proxy knows when it may end the session.
