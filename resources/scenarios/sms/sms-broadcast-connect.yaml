title: A broadcast makes the users connect
source: TR 23.974 7.4.2.3, 7.4.2.2
summary: >
  The broadcast holds only a notice and a link. Each user who follows it opens a context and fetches the page. Sending
  costs one message, but the answers come all at once, and each costs the network a context.
include: [networks/gprs-with-ggsn]

parameters:
  click: {default: 1, help: "The chance that a user follows the link, 0 to 1"}

nodes:
  cbc: {kind: cbc, address: 198.51.100.50}
  ue:  {click_rate: $click}
links:
  CBE:  {between: [[as, cbc]],  delay: 5ms, loss: $loss}
  CBSP: {between: [[cbc, ran]], delay: 5ms, loss: $loss}
subscribers:
  user: {count: 2, start: attached}

timeline:
  - {at: 1s, as: broadcast, text: $text, link: on}

expect:
  - pushes: {delivered: 2}
    messages:
      - {from: cbc, message: WRITE-REPLACE, count: 1, fields: {cbsp.message_id: 1, cbsp.num_bcast_req: 1}}
      - {message: Paging, never: true}
  - when: {click: 1}
    messages:
      - {from: ue, message: Activate PDP Context Request, count: 2}
      - {message: HTTP GET, count: 2, fields: {http.request.uri: /pages/1}}
      - {from: as, message: HTTP 200 OK, count: 2}
  - when: {click: 0}
    messages:
      - {message: Activate PDP Context Request, never: true}

lesson:
  - message: Broadcast Request
    clause: TR 23.974 7.4.2.3
    text: The notice must hold all that a phone needs to fetch the rest. A broadcast is plain text, so the link is its last line.
  - message: WRITE-REPLACE
    clause: TS 48.049 7.2; TS 23.041 9.1
    text: Every phone in the cells hears the same link at the same moment. None is paged, and none answers.
  - message: WRITE-REPLACE COMPLETE
    clause: TS 48.049 7.2
    text: The cells will broadcast. So far the cost does not depend on how many phones there are.
  - message: Accepted
    clause: TR 23.974 7.4.2.3
    text: The server learns that the broadcast was made. It will hear only of those users who connect.
  - message: Activate PDP Context Request
    clause: TR 23.974 7.4.2.2
    text: >
      A user has chosen to look. All have read the notice together, so their requests come together. The sender cannot
      spread this load, as it could by pacing short messages.
  - message: HTTP GET
    clause: TR 23.974 7.4.3
    text: The link is the same for all, so the request tells the server an address, but not who the user is.
  - message: HTTP 200 OK
    clause: TR 23.974 7.4.2.2
    text: The content comes by an ordinary pull, so its size is not bound by the 15 pages of a broadcast.
