title: A voice call through iSMS and a NAT
source: Lin, Lo and Rao 2003, III
summary: >
  A call comes for a phone that has no context, and would have only a private address. An SMS from a modem wakes it, it
  tunnels out through the NAT and registers, and the SIP proxy relays the voice. A second call finds the tunnel up: the
  caller's state compares the two set-up times.
include: [networks/isms]

parameters:
  duration: {default: 1s, help: How long each call lasts}

timeline:
  - {at: 1s,  caller: call, duration: $duration}
  - {at: 30s, caller: call, duration: $duration}

expect:
  messages:
    - {from: caller, message: INVITE, fields: {sip.r-uri.user: $msisdn}}
    - {message: MO Forward SM, count: 1}
    - {message: CP-DATA (SMS-DELIVER)}
    - {message: Activate PDP Context Request, count: 1}
    - {message: Incoming-Call-Request}
    - {message: REGISTER, fields: {sip.to.user: $msisdn}}
    - {from: sipproxy, message: INVITE, count: 2}
    - {from: caller, message: RTP}
    - {from: ue, message: RTP, fields: {rtp.p_type: 0}}
    - {from: caller, message: BYE, count: 2}
    - {message: Deactivate PDP Context Request}
    - {message: Send Routing Info for GPRS, never: true}

lesson:
  - message: 100 Trying
    clause: RFC 3261 16.2
    text: The proxy has the INVITE, so the caller stops repeating it and waits.
  - message: REGISTER
    occurrence: 1
    clause: Lin, Lo and Rao 2003, step 4
    text: The phone ties its number to its address in the tunnel. This is what the held INVITE has been waiting for.
  - message: REGISTER
    clause: RFC 3261 10.2.2
    text: Before it closes the tunnel, the phone takes its registration back, so that the next call sends an SMS.
  - message: 180 Ringing
    clause: RFC 3261 13.3.1.1
    text: The phone rings. The user answers after `ue.answer_after`, which is part of the set-up time.
  - message: 200 OK
    values: for INVITE
    clause: Lin, Lo and Rao 2003, steps 6 and 7
    text: >
      The 200 to an INVITE holds the phone's SDP answer, and the proxy rewrites that as it did
      the offer: the caller never sees the tunnel's address.
  - message: ACK
    clause: Lin, Lo and Rao 2003, step 7
    text: The caller confirms the call. It goes through the proxy, which has asked for that with Record-Route.
  - message: BYE
    clause: RFC 3261 15.1
    text: The caller hangs up, and the proxy frees its relay. The tunnel stays for a while.
