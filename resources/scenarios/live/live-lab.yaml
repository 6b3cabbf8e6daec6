title: A lab for real peers
source: Real sockets
summary: >
  Two phones wait for real SMPP, PAP, DNS, SIP, GTP or RADIUS software. The first is attached, and the second is
  registered in IMS. Open the sockets in the Live tab.
include: [lessons/sip, networks/gprs-with-presence, networks/gprs-with-smsc, networks/gprs-with-pdns]

parameters:
  password: {default: lab, help: "The password of the account lab, and the RADIUS secret; up to 8 characters"}
nodes:
  outside:  {kind: outside, address: 203.0.113.99}
  ims:      {kind: cscf, address: 198.51.100.45}
  as:       {account: lab, password: $password, smpp_password: $password}
  proxy:    {without_address: presence, initiators: "lab:${password}", smpp_password: $password, radius_secret: $password}
  presence: {ggsn: ggsn, radius_secret: $password}
  smsc:     {smpp_accounts: "lab, proxy, as", smpp_password: $password}
  ggsn:     {accounting: presence, radius_secret: $password, answer_all_pings: on}
links:
  # The real network is the delay.
  Live:
    between: [[outside, smsc], [outside, proxy], [outside, pdns], [outside, ims], [outside, ggsn], [outside, presence],
              [outside, sgsn]]
    delay: 0
  SMPP: {between: [[proxy, smsc]]}
  Gm:   {between: [[ggsn, ims]],  delay: 5ms, loss: $loss}
  ISC:  {between: [[proxy, ims]], delay: 1ms, loss: $loss}
subscribers:
  user: {start: attached}
  ims-user: {imsi: "001010000000002", msisdn: "447700900002", apn: $apn, start: with-context, sip_home: ims, over_the_air: sip}

expect:
  messages:
    - {from: ue, message: REGISTER}
    - {from: ims, message: 200 OK}

lesson:
  - message: Unreadable data
    text: A real peer has sent something that is not a message of this protocol. The inspector has its octets.
  - message: Accounting-Request
    from: outside
    clause: RFC 2866 4.1
    text: >
      A real client reports that a user's session has started or stopped. If its authenticator was not made with the
      shared secret, there will be no answer.
