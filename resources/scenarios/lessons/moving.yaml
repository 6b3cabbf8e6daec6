lesson:
  - message: SGSN Context Request
    clause: TS 23.060 6.9.1.2.2 step 2
    text: >
      The phone has named its old routing area, so the new SGSN knows whom to ask for its identity and its contexts.
  - message: SGSN Context Response
    outcome: success
    clause: TS 23.060 6.9.1.2.2 step 2
    text: The old SGSN hands over the IMSI and, for each context, the GGSN's end of the tunnel.
  - message: SGSN Context Acknowledge
    outcome: success
    clause: TS 23.060 6.9.1.2.2 step 4
    text: From here on the contexts are the new SGSN's. The old one will drop them without telling the GGSN.
  - message: Update PDP Context Request
    clause: TS 23.060 6.9.1.2.2 step 6
    text: >
      Only the SGSN's end of the tunnel moves. The phone keeps its address, so no server needs to hear of the move.
  - message: Cancel Location
    clause: TS 23.060 6.9.1.2.2 step 8
    text: >
      The HLR has the old SGSN forget the user. Nobody tells a GGSN that has no context for them.
  - message: Update PDP Context Response
    outcome: success
    clause: TS 29.060 7.3.4
    text: The tunnel now ends at the new SGSN.
  - message: Cancel Location Ack
    clause: TS 29.002 8.1.3
    text: From now on the old SGSN will answer "IMSI not known".
  - message: Routing Area Update Complete
    clause: TS 24.008 4.7.5.1.3
    text: The phone confirms the P-TMSI that the new SGSN has given it.
