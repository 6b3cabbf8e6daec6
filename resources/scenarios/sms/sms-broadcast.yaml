title: Cell broadcast to an area
source: TR 23.974 7.4.2.3; TR 23.976 5.1.3.2
summary: >
  The server names an area and no user. Three phones are in it, and all show the text; a fourth is elsewhere, and does
  not. No HLR is asked and no phone is paged, and nobody can tell who got it.
include: [networks/gprs]

nodes:
  cbc:   {kind: cbc,  address: 198.51.100.50}
  sgsn2: {kind: sgsn, address: 192.0.2.11}
  ue:    {addresses: {ran2: 192.0.2.2}}
links:
  CBE:  {between: [[as, cbc]],  delay: 5ms, loss: $loss}
  CBSP: {between: [[cbc, ran]], delay: 5ms, loss: $loss}
  Gb:   {between: [[ran2, sgsn2]]}
  Gr:   {between: [[sgsn2, hlr]]}
subscribers:
  user:    {count: 3, start: attached}
  outside: {imsi: "001019900000001", msisdn: "447700900800", apn: $apn, start: attached, sgsn: sgsn2}

timeline:
  - {at: 1s, as: broadcast, text: $text, area: sgsn, user: user}

expect:
  pushes: {delivered: 3}
  messages:
    - {from: cbc, message: WRITE-REPLACE, count: 1, fields: {cbsp.message_id: 1, cbsp.num_bcast_req: 1}}
    - {to: cbc, message: WRITE-REPLACE COMPLETE}
    - {message: Send Routing Info for SM, never: true}
    - {message: Paging, never: true}

lesson:
  - message: Broadcast Request
    clause: TR 23.974 7.4.2.3
    text: The address is a place. The server does not know who is there, and will not find out.
  - message: WRITE-REPLACE
    clause: TS 48.049 7.2; TS 23.041 9.1
    text: >
      The text goes to the base stations in pages of 82 octets, with the cells and how often to repeat it. This one
      message is the whole cost, for three phones or for thirty thousand.
  - message: WRITE-REPLACE COMPLETE
    clause: TS 48.049 7.2
    text: >
      It says that the cells will broadcast, and no more. Phones do not answer a broadcast, so one that is off or out of
      coverage misses it unless it is repeated.
  - message: Accepted
    clause: TR 23.974 7.4.2.3
    text: The server learns that the broadcast was made, but never who heard it.
