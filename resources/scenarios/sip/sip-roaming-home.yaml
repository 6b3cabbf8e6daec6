title: Roaming, with the SIP proxy at home
source: TR 23.974 7.6.3.2
summary: >
  The visited network does not have the APN of the push service, so the signalling context is tunnelled to the home
  GGSN. It does have the data APN, so the push itself takes the short way, through a visited GGSN.
include: [networks/sip-abroad]

nodes:
  sgsn2: {visited_ggsn: none, apns: {media: {visited_ggsn: ggsn2}}}
subscribers:
  user: {data_apn: media}

timeline:
  - {at: 0s,  ue: power-on}
  - {at: 10s, as: push, text: $text}

phases:
  - {at: 0s,  name: The phone attaches}
  - {at: 10s, name: The push}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: sgsn2, to: ggsn, message: Create PDP Context Request}
    - {from: sipproxy, message: INVITE}
    - {from: sgsn2, to: ggsn2, message: Create PDP Context Request, fields: {gtp.apn: media}}
    - {from: proxy, to: ggsn2, message: WSP ConfirmedPush}
    - {from: sgsn2, to: ggsn2, message: Delete PDP Context Request}

lesson:
  - message: Insert Subscriber Data
    clause: TS 23.060 annex A
    text: The subscription has two APNs, and allows a GGSN of the visited network for both, if it has one.
  - message: Create PDP Context Request
    to: ggsn
    clause: TR 23.974 7.6.3.2
    text: No visited GGSN serves this APN. The phone gets a home address, and its registrar cannot tell that it is abroad.
  - message: Create PDP Context Request
    to: ggsn2
    clause: TR 23.974 7.6.3.2
    text: The data context ends in the visited network. SDP lets the session use another address than its signalling does.
