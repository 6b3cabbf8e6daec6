# What any scenario can say about attach, paging and context activation. A scenario's own entries come first.
lesson:
  - message: Attach Request
    clause: TS 23.060 6.5.1; TS 24.008 4.7.3.1
    text: >
      A phone must attach before the packet network will page it. It gives its P-TMSI if it has one, so that the IMSI
      crosses the air as seldom as possible, and starts T3310 in case no answer comes.
    speaker: Ask why the phone avoids its IMSI. Anyone with a receiver could follow a user by it.
  - message: Identity Request
    clause: TS 24.008 4.7.8
    text: The P-TMSI means nothing to this SGSN, so it has to ask the phone for its IMSI.
  - message: Identity Response
    clause: TS 24.008 4.7.8
    text: With the IMSI, the SGSN can go on with the attach.
  - message: Update GPRS Location
    clause: TS 23.060 6.5.3; TS 29.002 8.1.7
    text: >
      The SGSN registers with the HLR, which answers with the subscription. From now on, whoever asks the HLR where the
      user is will be sent here.
  - message: Insert Subscriber Data
    clause: TS 29.002 8.8.1
    text: >
      The HLR hands over the subscription: the phone number, and the APN that the user may use. An SGSN checks each
      context activation against it.
  - message: Insert Subscriber Data Ack
    clause: TS 29.002 8.8.1
    text: The serving node has stored the subscription, so the HLR can go on.
  - message: Update GPRS Location Ack
    clause: TS 29.002 8.1.7
    text: The HLR has recorded the SGSN and closes the dialogue.
  - message: Attach Accept
    clause: TS 24.008 4.7.3.1.3
    text: >
      The phone is now attached. It gets a P-TMSI, the READY timer and the period of its routing area updates. It has
      no IP address yet: that takes a PDP context.
  - message: Attach Complete
    clause: TS 24.008 4.7.3.1.3
    text: The phone confirms that it has the new P-TMSI, which stops T3350 in the SGSN.
  - message: Detach Request
    from: ue
    values: switching off
    clause: TS 23.060 6.6.1; TS 24.008 4.7.4.1
    text: >
      The phone says goodbye as it switches off, and waits for no answer. The SGSN keeps the user's data but does not
      tell the HLR, so the rest of the network still believes that the user is here.
  - message: Routing Area Update Request
    clause: TS 23.060 6.9.1.2; TS 24.008 4.7.5.1
    text: >
      The phone reports in, because it has entered another routing area or because T3312 has run out. Without the
      periodic update the SGSN could not tell a quiet phone from one that is gone.
  - message: Routing Area Update Accept
    clause: TS 24.008 4.7.5.1.3
    text: The SGSN confirms that the phone is still attached, and both sides start their timers again.
  - message: Paging
    clause: TS 23.060 8.1.4; TS 48.018 7.1
    text: >
      The phone is in STANDBY, so the SGSN knows its routing area but not its cell. Before it can send anything, it has
      the whole area call for the phone, and waits T3313 for an answer.
    speaker: >
      Paging is the price of a long battery life: a phone in STANDBY tells the network of no change of cell.
  - message: Paging Response
    clause: TS 23.060 8.1.4
    text: >
      GPRS has no special answer to paging: any LLC data frame will do, so a phone with nothing to say sends an empty
      one. The base station adds the cell, and both sides go to READY.
  - message: Send Routing Info for GPRS
    clause: TS 23.060 9.2.2.2.1; TS 29.002 13.1
    fields: [e212.imsi]
    text: >
      Without a context there is no tunnel, and so no trace of where the user is. Only the HLR knows. This query is made
      for every activation, which is why the HLR is the bottleneck when many users are pushed to at once.
    speaker: This is the query that the campaigns count. Come back to it when the architectures are compared.
  - message: Send Routing Info for GPRS Ack
    clause: TS 29.002 13.1
    text: The HLR names the SGSN that last registered the user. It cannot know whether the phone is still switched on.
  - message: PDU Notification Request
    clause: TR 23.974 7.2.2.1 step 5; TS 29.060 7.3.8
    fields: [gtp.user_addr_pdp_type, gtp.user_ipv4, gtp.apn]
    text: >
      The SGSN is asked to have the phone open a context. Look at the **End User Address**. The standard procedure needs
      a static address there; leaving it *empty* is the extension that lets the network wake a phone whose address is
      dynamic.
    speaker: This one empty field is the whole proposal of TR 23.974 7.2. Everything after it is standard GPRS.
  - message: PDU Notification Response
    outcome: success
    clause: TS 29.060 7.3.9
    fields: [gtp.cause]
    text: >
      "Request accepted" promises only that the SGSN will try. If the phone then stays silent or refuses, a PDU
      Notification Reject Request follows.
  - message: PDU Notification Response
    outcome: refusal
    values: GPRS Detached
    clause: TS 23.060 9.2.2.2.2
    fields: [gtp.cause]
    text: >
      The SGSN knows that the phone cannot be reached, so it does not page. It sets its MNRG flag, which will make it
      tell the HLR when the phone is next heard.
  - message: PDU Notification Response
    outcome: refusal
    clause: TS 29.060 7.3.9
    fields: [gtp.cause]
    text: The SGSN will not ask the phone, so no context will come of this request. The cause says why.
  - message: PDU Notification Reject Request
    clause: TS 23.060 9.2.2.2.2; TS 29.060 7.3.10
    text: The SGSN accepted the request but could not carry it out. The cause says whether the phone was silent or refused.
  - message: Request PDP Context Activation
    clause: TS 24.008 6.1.3.1.2
    text: >
      The network cannot open a context itself; it can only invite the phone to. The invitation names the APN, and
      T3385 repeats it if the phone does not react.
  - message: Activate PDP Context Request
    transition: network asks for it
    clause: TS 24.008 6.1.3.1.1
    fields: [gsm_a.gm.sm.apn]
    text: >
      From here on it is an ordinary activation. The phone names the APN and the address that it was offered; an empty
      one asks for a dynamic address. T3380 guards the request.
  - message: Activate PDP Context Request
    clause: TS 24.008 6.1.3.1.1
    text: >
      The phone names the APN. An empty address asks for a dynamic one, or for the static one of its subscription. T3380
      guards the request.
  - message: Create PDP Context Request
    without: secondary
    clause: TS 23.060 9.2.2.1; TS 29.060 7.3.1
    fields: [gtp.teid_data, gtp.teid_cp]
    text: >
      The SGSN has checked the APN against the subscription and chosen a GGSN. It gives the tunnel identifiers under
      which it wants to receive this user's packets and signalling.
  - message: Create PDP Context Request
    values: secondary
    clause: TS 23.060 9.2.2.1.1
    text: A secondary context goes to the GGSN of its primary, whose address it shares.
  - message: Create PDP Context Response
    outcome: success
    clause: TS 29.060 7.3.2
    fields: [gtp.cause, gtp.user_ipv4]
    text: >
      The GGSN returns its own tunnel identifiers, and the address if it has had to choose one. The tunnel now exists
      both ways.
  - message: Activate PDP Context Accept
    clause: TS 24.008 6.1.3.1.1
    fields: [gsm_a.gm.sm.ip4_address]
    text: The phone learns its IP address. It can be reached by IP for as long as the context lasts.
  - message: Deactivate PDP Context Request
    from: ue
    clause: TS 23.060 9.2.4.1; TS 24.008 6.1.3.4.1
    text: The phone gives its context up, under T3390. It stays attached, so it can still be paged and take SMS.
  - message: Deactivate PDP Context Request
    from: sgsn
    clause: TS 24.008 6.1.3.4.2
    text: The network ends the context, under T3395. The cause tells the phone whether to come back.
  - message: Delete PDP Context Request
    clause: TS 29.060 7.3.5
    text: The tunnel is torn down, so that the GGSN can take the address back.
  - message: Delete PDP Context Response
    outcome: success
    clause: TS 29.060 7.3.6
    text: >
      The context is gone at both ends of the tunnel. Once its address is back in the pool it may go to someone else, so
      any server that still holds it must be told.
  - message: Deactivate PDP Context Accept
    clause: TS 24.008 6.1.3.4
    text: Both sides have now forgotten the context.
  - message: Ready for SM
    transition: "MNRG: phone is heard"
    clause: TS 23.060 9.2.2.2.2; TS 29.002 12.4
    text: >
      The SGSN set its MNRG flag when something could not be delivered. The phone has been heard again, so the SGSN
      clears the flag and tells the HLR. Despite its name, this message serves waiting GGSNs as well as SMS centres.
  - message: Ready for SM Ack
    clause: TS 29.002 12.4
    text: The HLR has cleared its own MNRG flag and alerts everyone on the user's waiting lists.
  - message: G-PDU
    clause: TS 29.060 9.3.1
    text: The user's IP packet crosses the backbone inside a GTP tunnel. The TEID says which context it belongs to.
  - message: SN-UNITDATA
    clause: TS 44.065 6.9.2
    text: SNDCP carries the user's IP packet over the radio leg, cut into segments if it is longer than an LLC frame.
  - message: WSP Push
    clause: WAP-235 Push OTA; WAP-167 Service Indication
    fields: [udp.dstport, wsp.header.content_type]
    text: >
      The push itself: a Service Indication, compiled to WBXML, in one UDP datagram to the phone's push port. Nothing
      confirms it, so if it is lost the sender never finds out.
    speaker: >
      Break it here: drop this message, and let the class find out who notices. Nobody does.
  - message: Echo Request
    clause: TS 29.060 7.2.1
    text: One node asks whether another is alive. In GTP, the answer also carries the peer's restart counter.
  - message: Echo Response
    clause: TS 29.060 7.2.2
    text: The peer is alive. If its restart counter has changed, it has lost every context.
  - message: PDU Notification Reject Response
    outcome: success
    clause: TS 29.060 7.3.11
    text: The requester knows that no context will come.
