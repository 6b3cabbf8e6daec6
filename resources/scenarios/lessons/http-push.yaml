lesson:
  - message: HTTP OPTIONS
    clause: TR 23.974 7.7.4
    text: >
      The roles are turned round: the phone is the HTTP server. A dynamic address may have changed hands, so on a new
      connection the proxy first challenges the phone to prove who it is, and asks what it can take.
  - message: HTTP 200 OK
    from: ue
    clause: TR 23.974 7.7.5; RFC 2617 3.2
    text: >
      The body is the phone's CC/PP profile. The headers hold its digest, which shows that it knows the shared secret
      without sending it, and a challenge of its own for the proxy.
  - message: HTTP POST
    clause: TR 23.974 7.7.4
    text: The push is the body of a POST to the phone's push application. Its digest answers the phone's challenge.
  - message: 204 No Content
    from: ue
    clause: TR 23.974 7.7.4
    text: The status of the HTTP transaction is the confirmation of the push. TCP has done the repeating.
  - message: 412 Precondition Failed
    clause: TR 23.974 7.7.5
    text: Each POST names the profile that the proxy went by. The user has changed it since, so the proxy must ask again.
  - message: Registration
    clause: TR 23.974 7.5.6
    text: The phone answers a Session Initiation Request by telling the proxy its address at first hand.
