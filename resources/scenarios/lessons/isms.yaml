include: [lessons/sip-responses]

lesson:
  - message: Wake-up Request
    clause: Lin, Lo and Rao 2003, step 1
    text: >
      Nobody is registered under that number, so the proxy holds the INVITE. It tells the iSMS application server whom
      to wake, and at which address the phone is to find the proxy.
  - message: SMS Order
    clause: Lin, Lo and Rao 2003, step 1
    text: The application server writes the short message. It names the RAS and the SIP proxy, and nothing else.
  - message: AT CMGS (SMS-SUBMIT)
    clause: TS 27.005 4.3
    text: >
      The gateway has no link to the operator. It is a computer with a phone plugged in, and gives that phone the
      message as an AT command, in hexadecimal.
  - message: CP-DATA (SMS-SUBMIT)
    clause: TS 24.011 5.3.2, 6.3
    text: This is the modem, a second handset with a SIM of its own. To the network it is one subscriber texting another.
  - message: MO Forward SM
    clause: TS 29.002 12.2
    text: The SGSN adds the sender's number, and passes the message to the SMS centre that the modem has named.
  - message: MO Forward SM Ack
    clause: TS 23.040 10.2
    text: The centre has stored the message. That says nothing of its delivery, which begins only now.
  - message: CP-DATA (RP-ACK)
    from: sgsn
    clause: TS 24.011 6.3
    text: The modem learns that the centre has its message.
  - message: AT OK
    clause: TS 27.005 4.3
    text: The modem is free for the gateway's next message. One modem sends only one at a time.
  - message: CMS ERROR
    clause: TS 27.005 3.2.5
    text: The modem could not hand the message to the network, so the phone will not be woken.
  - message: SMS Order Response
    outcome: success
    clause: Lin, Lo and Rao 2003, III
    text: The gateway reports only that the message has been sent.
  - message: Wake-up Response
    outcome: success
    clause: Lin, Lo and Rao 2003, step 4
    text: The proxy goes on waiting. The only sign that the phone has woken will be its REGISTER.
  - message: Activate PDP Context Request
    clause: Lin, Lo and Rao 2003, step 2
    text: >
      An application in the phone has read the short message, which the user never sees. The phone asks for a context as
      it would for any service, so no GPRS node needs a change, and the GGSN never asks the HLR.
  - message: Start-Control-Connection-Request
    clause: RFC 2661 5.1; Lin, Lo and Rao 2003, step 3
    text: >
      The phone's address is private, so no one outside can call it. It opens a tunnel outwards instead. The NAT gives
      this packet its own address and a port, and from now on lets in what the RAS sends to that port.
  - message: Start-Control-Connection-Reply
    clause: RFC 2661 5.1
    text: The RAS answers to the NAT's address and port. It never learns the address that the GGSN gave out.
  - message: Start-Control-Connection-Connected
    clause: RFC 2661 5.1
    text: The tunnel is up, but carries nothing until it has a session.
  - message: Incoming-Call-Request
    clause: RFC 2661 5.2.1
    text: L2TP was made for dial-in servers. Here the phone is its own, and announces its own PPP link as a call.
  - message: Incoming-Call-Reply
    clause: RFC 2661 5.2.1
    text: The RAS accepts the session, and sets an address aside for it.
  - message: Incoming-Call-Connected
    clause: RFC 2661 5.2.1
    text: PPP can start.
  - message: LCP Configure-Request
    clause: RFC 1661 5.1
    text: Each end proposes the options of the link. Every round of this costs another trip over the radio.
  - message: LCP Configure-Ack
    clause: RFC 1661 5.2
    text: The link is open once each end has both sent and received one of these.
  - message: IPCP Configure-Request
    clause: RFC 1332 3.3
    text: Each end names the address that it means to use in the tunnel. The phone first names 0.0.0.0, to be given one.
  - message: IPCP Configure-Nak
    clause: RFC 1332 3.3; Lin, Lo and Rao 2003, step 3
    text: This is the phone's second address. The SIP proxy can reach it on port 5060, whatever the NAT does outside.
  - message: IPCP Configure-Ack
    clause: RFC 1332 2
    text: IP can flow once both ends' addresses are agreed.
  - message: INVITE
    from: caller
    clause: Lin, Lo and Rao 2003, step 1
    text: The caller knows only a phone number. Its SDP offer says where it wants the voice to be sent.
  - message: INVITE
    from: sipproxy
    clause: Lin, Lo and Rao 2003, step 5
    text: >
      The proxy has put its own address and a port of its own in the SDP offer. The phone can reach nothing but the
      proxy through its tunnel, so the voice must pass there too.
  - message: RTP
    clause: RFC 3550 5.1; Lin, Lo and Rao 2003, step 7
    text: >
      Voice is G.711 in packets of 20 ms, relayed by the proxy. The chart shows the first packet each way, and the rest
      with the transport frames. In Wireshark, Telephony, VoIP Calls lists the call and plays its tones.
  - message: Stop-Control-Connection-Notification
    clause: Lin, Lo and Rao 2003, IV
    text: The tunnel has been idle, so the phone closes it and then its context. The next call starts with an SMS again.
