# What any LTE scenario can say about attach, PDN connections and idle mode. A scenario's own entries come first.
lesson:
  - message: S1 Setup Request
    clause: TS 36.413 8.7.3
    text: The eNB says who it is and which tracking area it serves. It does so once, before it speaks for any phone.
  - message: S1 Setup Response
    clause: TS 36.413 8.7.3
    text: The MME gives its identity. From now on it will page through this eNB.
  - message: Attach Request
    clause: TS 23.401 5.3.2.1; TS 24.301 5.5.1.2
    text: >
      On LTE a phone cannot be attached without a PDN connection, so a request for one travels inside. Its protocol
      configuration options say where the mobile data switch stands.
  - message: Security Mode Command
    clause: TS 24.301 5.4.3
    text: The MME chooses the algorithms. Here they are the null ones, so that Wireshark can read all that follows.
  - message: Security Mode Complete
    clause: TS 24.301 5.4.3
    text: Every later NAS message has a security header, with a sequence number.
  - {message: Create Session Request, from: mme, clause: TS 29.274 7.2.1; Data Off study 6.2.1.1,
     text: "The MME has chosen a P-GW for the APN. It adds the Data Off status that it has stored for the phone."}
  - {message: Create Session Request, clause: TS 29.274 7.2.1,
     text: "The S-GW adds its own ends of the tunnels, and passes the Data Off status on as it came."}
  - message: Create Session Response
    to: sgw
    outcome: success
    clause: TS 29.274 7.2.2; Data Off study 6.4.1
    text: The P-GW gives the address. By returning container 0017H it shows that it can gate the downlink.
  - message: Create Session Response
    outcome: success
    clause: TS 29.274 7.2.2
    text: The S-GW says where the eNB is to send the phone's packets, and passes on what the P-GW has said.
  - message: Attach Accept
    clause: TS 24.301 5.5.1.2.4; Data Off study 6.4.1
    text: >
      It rides in the S1AP request that sets the radio bearer up, and carries the address. It also tells the phone that
      the network does its part of Data Off, so the phone needs no tricks of its own against unwanted packets.
  - message: Initial Context Setup Request
    clause: TS 36.413 8.3.1
    text: The eNB is given the S-GW's end of each tunnel, and sets a radio bearer up for each.
  - message: Initial Context Setup Response
    clause: TS 36.413 8.3.1
    text: The eNB gives its own end of each tunnel. The uplink works from now on.
  - message: Attach Complete
    clause: TS 24.301 5.5.1.2.4
    text: The phone confirms its temporary identity, and accepts its first bearer.
  - {message: Modify Bearer Request, from: mme, clause: TS 29.274 7.2.7,
     text: "The MME tells the S-GW what is new for one connection: the eNB's end of its tunnel, or the Data Off status."}
  - {message: Modify Bearer Request, clause: Data Off study 6.2.1.2,
     text: "An S-GW usually answers this by itself. A Data Off status is the one thing here that it must pass on."}
  - message: Modify Bearer Response
    to: sgw
    outcome: success
    clause: Data Off study 6.4.1
    text: The P-GW answers once its gates are as the status demands, and shows its support again.
  - message: Modify Bearer Response
    outcome: success
    clause: TS 29.274 7.2.8
    text: The change is made. If it was a Data Off status, the MME looks here for the P-GW's sign of support.
  - message: PDN Connectivity Request
    clause: TS 23.401 5.10.2
    text: Each APN needs a connection of its own, with its own address and perhaps its own P-GW.
  - message: Activate Default EPS Bearer Context Request
    clause: TS 24.301 6.4.1
    text: The phone gets the address, in the S1AP request that adds a radio bearer to those it has.
  - message: E-RAB Setup Response
    clause: TS 36.413 8.2.1
    text: The eNB gives its end of the new tunnel.
  - message: Activate Default EPS Bearer Context Accept
    clause: TS 24.301 6.4.1.3
    text: With this and the eNB's answer, the MME can open the downlink.
  - message: Tracking Area Update Request
    clause: Data Off study 6.2.1.2
    text: >
      The phone has not moved. The study borrows this procedure to report the switch, because it concerns the whole
      phone and not one connection. The status is a spare bit of the Device properties element.
  - message: Tracking Area Update Accept
    clause: Data Off study 6.4.1
    text: The MME accepts only when every P-GW has answered, and says again that the network does its part.
  - message: PDN Disconnect Request
    clause: TS 23.401 5.10.3
    text: The phone gives one connection up. It could not do so with its last, which ends only with a detach.
  - {message: Delete Session Request, from: mme, clause: TS 29.274 7.2.9.1,
     text: "The MME ends one PDN connection, which it names by its default bearer."}
  - {message: Delete Session Request, clause: TS 29.274 7.2.9.1, text: "The P-GW must free the address."}
  - message: Delete Session Response
    outcome: success
    clause: TS 29.274 7.2.10.1
    text: This gateway has forgotten the connection.
  - message: Deactivate EPS Bearer Context Request
    clause: TS 24.301 6.4.4
    text: The phone is told last, in the S1AP command that takes the radio bearer away.
  - message: E-RAB Release Response
    clause: TS 36.413 8.2.3
    text: The eNB has dropped the radio bearer and its tunnel.
  - message: Deactivate EPS Bearer Context Accept
    clause: TS 24.301 6.4.4.3
    text: The phone has given the address up.
  - message: Detach Request
    clause: TS 23.401 5.3.8
    text: Either side may end the attachment, and with it every PDN connection.
  - message: Detach Accept
    clause: TS 24.301 5.5.2
    text: Both sides now agree that the phone is detached.
  - message: UE Context Release Request
    clause: TS 23.401 5.3.5
    text: The eNB has no more use for the radio connection. The phone stays attached, and keeps its addresses.
  - message: Release Access Bearers Request
    clause: TS 23.401 5.3.5
    text: The S-GW is to forget the eNB's tunnels, and to speak up if a packet comes.
  - message: Release Access Bearers Response
    outcome: success
    clause: TS 29.274 7.2.22
    text: The tunnels to the P-GWs stay as they are, so no P-GW knows that the phone is idle.
  - message: UE Context Release Command
    clause: TS 36.413 8.3.3
    text: The MME ends the phone's signalling connection.
  - message: UE Context Release Complete
    clause: TS 36.413 8.3.3
    text: The eNB now knows nothing of the phone.
  - message: Downlink Data Notification
    clause: TS 23.401 5.3.4.3
    text: >
      The S-GW holds a packet for an idle phone. A packet that the P-GW has gated never gets this far, so it does not
      wake the phone either.
  - message: Downlink Data Notification Acknowledge
    outcome: success
    clause: TS 29.274 7.2.11.2
    text: The MME knows the phone, and will page it.
  - message: Paging
    clause: TS 36.413 8.5
    text: The phone is called by its temporary identity, throughout its tracking area.
  - message: Service Request
    clause: TS 24.301 5.6.1
    text: Four octets are enough for an idle phone to ask for its radio bearers back.
  - message: Capabilities-Exchange-Request
    clause: RFC 3588 5.3
    text: The P-GW connects when it first has a question, and says that it speaks Gx.
  - message: Capabilities-Exchange-Answer
    outcome: success
    clause: RFC 3588 5.3
    text: So does the PCRF. The connection then serves every phone.
  - message: CC-Request
    clause: TS 29.212 4.5.1
    text: The P-GW opens a Gx session for each PDN connection, and reports what bears on its policy.
  - message: CC-Answer
    outcome: success
    clause: TS 29.212 4.5.2
    text: The PCRF says which rules to install and which to remove. While data is on, it needs none.
  - message: WSP Push
    clause: TR 23.976 5.1.2
    text: The server sends straight to the user's address. It does not know whether data is on, and is not told.
