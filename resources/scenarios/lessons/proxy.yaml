include: [lessons/sip-responses]

lesson:
  - message: Connection Request
    clause: TR 23.974 7.2.2.1 step 1
    fields: [http.request.uri]
    text: >
      The application server knows the user only by a User-ID, here the phone number. It asks the operator's proxy for
      an IP address at which that user can be reached. The request stays open until there is one.
    speaker: The server is outside the operator, and must learn nothing but an address.
  - message: Connection Response
    outcome: success
    clause: TR 23.974 7.2.2.1 step 12
    fields: [http.response.code]
    text: >
      The server gets the address and from now on talks to the phone directly. The proxy notes that this server uses the
      address, so that it can tell it when the address is gone.
  - message: Connection Response
    outcome: refusal
    values: status 503
    clause: TR 23.974 7.2.6 step 9
    fields: [http.response.code]
    text: >
      The user cannot be reached just now. The server may try again, at the cost of an HLR query each time, or ask to be
      told when the user is back.
  - message: Connection Response
    outcome: refusal
    clause: TR 23.974 7.2.2.1
    fields: [http.response.code]
    text: The server gets no address, so nothing can be pushed. The status tells it whether asking again could help.
  - message: PAP Push
    clause: TR 23.974 7.2.2.2 step 1; WAP-247 Push Access Protocol
    text: >
      The server hands over the push itself: a control document that names the recipients, and the content. Finding
      the user and choosing a bearer are now the proxy's problem.
  - message: PAP Push Response
    outcome: success
    clause: WAP-247 Push Access Protocol
    text: Code 1001 means accepted for processing, not delivered. The outcome comes later, in a result notification.
  - message: PAP Result Notification
    outcome: any
    clause: TR 23.974 7.2.2.2 step 13
    text: The proxy tells the server what became of the push, for one recipient.
  - message: PAP Result Notification Response
    outcome: success
    clause: WAP-247 Push Access Protocol
    text: The server has the result, so the proxy can forget the push.
  - message: DNS Query
    from: proxy
    clause: TR 23.974 7.2.1.2
    text: >
      The mobile network knows users by IMSI, which outsiders must not learn. The proxy asks the address resolver for
      the IMSI behind the User-ID, and whether this user accepts pushes at all.
  - message: DNS Response
    to: proxy
    outcome: success
    clause: TR 23.974 7.2.1.2
    fields: [dns.txt]
    text: A TXT record gives the IMSI and the subscription. For an unknown or barred user the push would end here.
  - message: Notification Request
    clause: TR 23.974 7.2.2.1 step 3, 7.2.7.1
    text: >
      The proxy has no address for this user in its cache, so it asks the notification agent in the GGSN to bring a
      context up. The report proposes this message but gives it no encoding; the lab borrows that of GTP.
  - message: Notification Response
    outcome: success
    clause: TR 23.974 7.2.7.1
    text: This only stops the request from being repeated. The outcome will come by RADIUS accounting.
  - message: Notification Response
    outcome: refusal
    clause: TR 23.974 7.2.7.1
    text: The GGSN will not try to bring a context up, and the cause says why.
  - message: Accounting-Request (Start)
    clause: TR 23.974 7.2.2.1 step 11, 7.2.7.2; TS 29.061 16
    fields: [radius.Framed-IP-Address, radius.Calling_Station_Id]
    text: >
      This is the report's Update message. The GGSN announces every new context on the push APN, with the user's number
      and address. It need not be the GGSN that was asked, which is why the address does not come as a reply.
  - message: Accounting-Request (Stop)
    clause: TR 23.974 7.2.3 step 4
    text: The GGSN reports that the address is no longer this user's. A push sent to it now could reach a stranger.
  - message: Accounting-Response
    clause: RFC 2866 4.2
    text: >
      The record has been taken, so its sender stops repeating it. The authenticator proves knowledge of the shared
      secret.
  - message: Address Update
    clause: TR 23.974 7.2.3 step 5
    text: The proxy warns every server to which it gave the address. Each must ask for a new connection before it pushes again.
  - message: WSP Connect
    clause: WAP-230 Wireless Session Protocol
    text: >
      Whenever its push context comes up, the phone opens a session to its proxy and gives its number. A confirmed
      push needs such a session, and only the phone can open one.
  - message: WSP ConnectReply
    clause: WAP-230 Wireless Session Protocol
    text: The proxy accepts the session, in which it can now send confirmed pushes.
  - message: WSP ConfirmedPush
    clause: TR 23.974 7.5.8; WAP-235 Push OTA
    text: The push travels in a WTP transaction, which the proxy repeats until the phone acknowledges it.
  - message: WTP Ack
    clause: WAP-224 Wireless Transaction Protocol
    text: The phone closes the transaction. After a confirmed push, this is the proof of delivery.
  - message: Accounting-Request (Failed)
    clause: TR 23.974 7.2.6 step 8
    text: The Update message again, this time to say that no address can be had.
  - message: 204 No Content
    clause: TR 23.974 7.2.3 step 5
    text: The server has taken note, and has nothing to add.
