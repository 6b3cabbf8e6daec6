# Phones with private addresses behind a NAT, and a SIP service outside that wakes them by SMS.
include: [networks/gprs-with-ggsn, networks/gprs-with-smsc, lessons/isms]

nodes:
  caller:   {kind: caller,   address: 203.0.113.20}
  sipproxy: {kind: sipproxy, address: 203.0.113.30, isms: isms, relay_voice: on, authenticate: off}
  isms:     {kind: isms,     address: 203.0.113.31}
  ismsgw:   {kind: ismsgw,   address: 203.0.113.32}
  ras:      {kind: ras,      address: 203.0.113.70}
  nat:      {kind: nat,      address: 198.51.100.1}

links:
  Internet: {between: [[caller, sipproxy], [nat, ras]], delay: 10ms, loss: $loss}
  LAN:      {between: [[sipproxy, isms], [isms, ismsgw], [sipproxy, ras]], delay: 1ms, loss: $loss}
  Serial:   {between: [[ismsgw, ran]], delay: 1ms, loss: $loss}
  Gi:       {between: [[ggsn, nat]]}

subscribers:
  user:  {start: attached, sip_home: sipproxy}
  modem: {imsi: "001010000000900", msisdn: "447700900900", apn: $apn, start: attached}
