lesson:
  - message: SGSN Context Request
    clause: TS 23.060 6.9.1.2.2
    text: >
      The phone has come from another SGSN's area, under a TLLI that means nothing here. The old routing area in its
      request says which SGSN to ask who this is.
  - message: SGSN Context Response
    clause: TS 29.060 7.5.4
    text: The old SGSN hands over the IMSI and every PDP context, with the GGSN's end of each tunnel.
  - message: SGSN Context Acknowledge
    clause: TS 29.060 7.5.5
    text: The new SGSN has taken the phone over.
  - message: Update PDP Context Request
    clause: TS 23.060 6.9.1.2.2; TR 23.974 B.5.1
    text: >
      The GGSN is told to send this user's packets here from now on. This is all that a long-lived context costs when
      its user moves: the address stays the same, and no server notices.
  - message: Update PDP Context Response
    clause: TS 29.060 7.3.4
    text: The tunnel now ends at the new SGSN.
  - message: Cancel Location
    clause: TS 29.002 8.1.3
    text: The HLR tells the old SGSN to forget the user. A GGSN that has cached that SGSN's address is not told.
  - message: Cancel Location Ack
    clause: TS 29.002 8.1.3
    text: From now on the old SGSN will answer "IMSI not known".
  - message: Routing Area Update Complete
    clause: TS 24.008 4.7.5.1.3
    text: The phone confirms the P-TMSI that the new SGSN has given it.
  - message: HTTP GET
    clause: TR 23.974 C.3
    text: >
      The user has clicked the link. After a push by IP the context is already there; after an SMS the phone has had to
      open one first, which is where SMS loses its lead.
  - message: HTTP 200 OK
    clause: TR 23.974 7.4.2.2
    text: The page that the push pointed to.
