title: A short push goes in an SMS
source: TR 23.974 7.5.9
summary: >
  The user has no context, and the push is small. The proxy puts the push itself in a short message, and leaves the
  storing and forwarding to the SMS centre. No context is ever opened.
include: [networks/gateway]

subscribers:
  user: {start: attached}

timeline:
  - {at: 1s, as: push, text: $text}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: proxy, to: smsc, message: submit_sm}
    - {from: smsc, to: proxy, message: deliver_sm, fields: {smpp.message_state: 2}}
    - {from: proxy, to: as, message: PAP Result Notification}
    - {message: Activate PDP Context Request, never: true}

lesson:
  - message: submit_sm
    clause: TR 23.974 7.5.7 step 5, 7.5.9
    text: >
      The presence database has no address. The content is the same compiled Service Indication that would have gone
      over IP, and a port number in the header steers it to the phone's push client instead of its SMS inbox.
  - message: deliver_sm
    outcome: success
    clause: TR 23.976 4.3
    text: A push in an SMS has no WTP acknowledgement. This delivery receipt takes its place.
