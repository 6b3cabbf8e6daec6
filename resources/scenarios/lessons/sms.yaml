lesson:
  - message: bind_transceiver
    clause: SMPP 3.4 4.1.5
    text: An SMPP client logs in once. One session then carries its messages one way and their receipts the other.
  - message: bind_transceiver_resp
    outcome: success
    clause: SMPP 3.4 4.1.6
    text: The SMSC has accepted the account.
  - message: submit_sm
    clause: TR 23.974 7.4.2.1, 7.4.7
    fields: [smpp.destination_addr]
    text: >
      The sender needs nothing but the phone number: no IMSI, no IP address and no context. It asks for a receipt,
      because the SMSC may keep the message for hours.
    speaker: >
      No context, no address, no new node: this is why every operator had push by SMS first.
  - message: submit_sm_resp
    outcome: success
    clause: SMPP 3.4 4.4.2
    text: The SMSC has stored the message and given it an id. It has not been delivered yet.
  - message: Send Routing Info for SM
    clause: TS 23.040 10.1; TS 29.002 12.1
    text: The SMSC asks the HLR which node serves this number, and says that it can deliver through an SGSN.
  - message: Send Routing Info for SM Ack
    clause: TS 29.002 12.1
    text: The HLR returns the IMSI, and the number of the node that serves the phone.
  - message: MT Forward SM
    clause: TR 23.976 5.1.3; TS 29.002 12.9
    text: >
      The short message goes to the serving node, already in the form in which the phone will get it. The dialogue stays
      open until the phone has answered, or has failed to.
  - message: CP-DATA (SMS-DELIVER)
    clause: TS 24.011 5.3.2, 6.3
    fields: [gsm_sms.sms_text]
    text: >
      SMS rides on the signalling link, which on GPRS is LLC SAPI 7, so the phone needs no PDP context. Three layers are
      nested here: **CP** guards the hop, **RP** the relay, and the innermost holds the text.
  - message: CP-ACK
    clause: TS 24.011 5.3.2
    text: This says only that the CP-DATA got across the radio, and stops TC1 from repeating it.
  - message: CP-DATA (RP-ACK)
    from: ue
    clause: TS 24.011 6.3
    text: The phone has stored the message. This is the acknowledgement that goes all the way back to the SMSC.
  - message: CP-DATA (RP-ACK)
    to: ue
    clause: TS 24.011 6.3
    text: The network has taken what the phone sent, and the relay layer says so.
  - message: MT Forward SM Ack
    clause: TS 29.002 12.9
    text: The serving node passes the phone's acknowledgement on, and the SMSC can delete its copy.
  - message: deliver_sm
    outcome: any
    clause: SMPP 3.4 4.6.1, appendix B
    fields: [smpp.message_state]
    text: The delivery receipt. It quotes the id from submit_sm_resp and gives the message's final state.
  - message: deliver_sm_resp
    outcome: success
    clause: SMPP 3.4 4.6.2
    text: The sender has the receipt.
  - message: MAP Error
    from: sgsn
    to: smsc
    values: Absent Subscriber
    clause: TS 23.040 3.2.6; TS 29.002 12.9
    text: >
      The phone is detached or does not answer. The SGSN says so, and sets its MNRG flag (mobile not reachable for GPRS)
      to remind itself to speak up when the phone is back.
  - message: Report SM Delivery Status
    without: successful
    clause: TS 23.040 3.2.6; TS 29.002 12.3
    text: >
      The SMSC does not poll. It asks the HLR to put its address in the user's message-waiting data, and keeps the
      message until it is alerted or the validity period ends.
    speaker: >
      Ask what the wait costs the network. Nothing: no message is sent until the phone is back.
  - message: Report SM Delivery Status
    values: successful
    clause: TS 23.040 3.2.6; TS 29.002 12.3
    text: The message has got through with no alert, so the HLR can take this centre off its list.
  - message: Report SM Delivery Status Ack
    clause: TS 29.002 12.3
    text: The HLR has updated its MNRG flag and the message-waiting data. You can see both in its state table.
  - message: Alert Service Centre
    clause: TR 23.974 7.4.6; TS 29.002 12.5
    text: The HLR tells each service centre in the message-waiting data that the user is back, and then clears the list.
  - message: Alert Service Centre Ack
    clause: TS 29.002 12.5
    text: The alert does not say where the user is, so the SMSC starts again with a routing query.
