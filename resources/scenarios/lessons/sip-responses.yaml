# What a 200 OK means depends on its request.
lesson:
  - message: 200 OK
    values: for REGISTER
    clause: RFC 3261 10.3
    text: >
      The registration now stands as the request asked. The Expires in the response says for how long, and 0 that it is
      over.
  - message: 200 OK
    values: for INVITE
    clause: RFC 3261 13.3.1.4
    text: >
      The session is accepted, and the SDP answer says where its data is to go. The callee repeats this until the ACK
      comes.
  - message: 200 OK
    values: for BYE
    clause: RFC 3261 15.1.2
    text: Both ends have now forgotten the session.
  - message: 200 OK
    values: for MESSAGE
    clause: RFC 3428 7
    text: The message has reached its recipient. That says nothing of whether a user has read it.
  - message: 200 OK
    values: for SUBSCRIBE
    clause: RFC 3265 3.1.6.1
    text: >
      The notifier has agreed. This says nothing of the state that is watched: a NOTIFY follows with that.
  - message: 200 OK
    values: for NOTIFY
    clause: RFC 3265 3.2.4
    text: The watcher has the news. Had it refused, the notifier would have ended the subscription.
  - message: 200 OK
    values: for PUBLISH
    clause: RFC 3903 6
    text: The state is stored, and its watchers will be told.
