lesson:
  - message: Location Updating Request
    clause: TS 24.008 4.4.3
    text: The CS domain keeps its own record of the phone. This is its attach, made beside the one to the SGSN.
  - message: Update Location
    clause: TS 29.002 8.1.2
    text: The HLR now holds two locations for the user, an MSC and an SGSN, and either can take a short message.
  - message: Location Updating Accept
    clause: TS 24.008 4.4.4.6
    text: The VLR has the subscription, and marks the phone as attached.
  - message: Paging
    from: msc
    clause: TS 48.008 3.1.10
    text: An idle phone has no channel at all. The MSC knows only its location area, and has every cell there call for it.
  - message: Paging Response
    to: msc
    clause: TS 48.008 3.1.16
    text: >
      The phone has seized a signalling channel of its own. The base station opens an SCCP connection for it, which
      carries everything until the channel is cleared.
  - message: CP-DATA (SMS-DELIVER)
    from: msc
    clause: TR 23.976 5.2.2; TS 24.011 5.3.2
    text: >
      The very message that an SGSN would send in LLC goes here in DTAP, on SAPI 3. Neither the sender nor the user can
      tell which domain carried it.
  - message: Clear Command
    clause: TS 48.008 3.1.9
    text: A dedicated channel is dear, so the MSC gives it back as soon as the transaction ends.
  - message: Clear Complete
    clause: TS 48.008 3.1.9
    text: The phone is idle again. The next message to it must begin with paging.
  - message: Outgoing-Call-Request
    clause: TR 23.976 5.2.1; RFC 2661 6.9
    text: >
      The proxy dials the phone's number. It needs no IMSI and no APN, and the GPRS core takes no part. L2TP stands for
      the line between the proxy and the interworking function.
  - message: Outgoing-Call-Reply
    clause: RFC 2661 6.10
    text: The MSC knows the number and is trying it. Nobody has answered yet.
  - message: Setup
    clause: TS 24.008 5.2.2.1
    text: Its bearer capability asks for asynchronous data at 9.6 kbit/s, so the phone knows not to ring.
  - message: Call Confirmed
    clause: TS 24.008 5.2.2.3
    text: The phone can take such a call. Only now is it worth giving it a traffic channel.
  - message: Assignment Request
    clause: TS 48.008 3.1.1
    text: >
      A time slot on the air and a circuit to the MSC are set aside. They stay so until the call ends, whether or not
      anything flows. That is what makes this bearer dear for a few hundred octets.
  - message: Connect
    clause: TS 24.008 5.2.2.5
    text: The phone answers by itself.
  - message: Outgoing-Call-Connected
    clause: RFC 2661 6.11
    text: The proxy now has a bare serial line to the phone. It takes PPP to make an IP link of it.
  - message: LCP Configure-Request
    clause: RFC 1661 5.1
    text: Each end proposes its link options, and each must accept the other's. Every exchange crosses the radio.
  - message: IPCP Configure-Nak
    clause: RFC 1332 3.3
    text: >
      The phone asked for the address 0.0.0.0, and this refusal carries the one that it is to use. The proxy chose it, so
      here the proxy needs nobody to tell it the phone's address.
  - message: Call-Disconnect-Notify
    outcome: success
    clause: RFC 2661 6.12
    text: A circuit is paid for by the second, so the proxy hangs up as soon as the line falls quiet.
  - message: Disconnect
    clause: TS 24.008 5.4.4
    text: Clearing takes three messages. The address goes with the call.
  - message: Release
    clause: TS 24.008 5.4.4.1
    text: The phone agrees to end the call.
  - message: Release Complete
    clause: TS 24.008 5.4.4.1
    text: The call is gone. Its channel is still there, until the MSC clears it.
  - message: Update Location Ack
    clause: TS 29.002 8.1.2
    text: The HLR has recorded the MSC and given it the subscription.
  - message: Assignment Complete
    clause: TS 48.008 3.1.1
    text: The phone has moved to its traffic channel.
  - message: Connect Acknowledge
    clause: TS 24.008 5.2.2.6
    text: The MSC has joined the radio channel to the interworking function.
  - message: LCP Configure-Ack
    clause: RFC 1661 5.2
    text: This end accepts the other's options. Once both have, the link is open.
  - message: IPCP Configure-Request
    clause: RFC 1332 3.3
    text: Each end names its IP address. The phone has none, and asks for one by naming 0.0.0.0.
  - message: IPCP Configure-Ack
    clause: RFC 1332 2
    text: The address is agreed. When both are, the line carries IP.
