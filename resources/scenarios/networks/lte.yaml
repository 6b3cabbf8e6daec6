# An LTE core with one subscriber, who has a static address, and two application servers.
include: [lessons/lte]

parameters:
  imsi:    {default: "001010000000001", help: IMSI of the first subscriber}
  msisdn:  {default: "447700900001", help: Phone number of the first subscriber}
  apn:     {default: internet, help: Access point name of the phone's first PDN connection}
  text:    {default: "France 3, Brazil 0. Full time.", help: Text that is pushed}
  loss:    {default: 0, help: "Each frame's chance of being lost, 0 to 1"}
  address: {default: 10.1.0.1, help: The user's static address}

nodes:
  as:  {kind: as,  address: 203.0.113.10}
  as2: {kind: as,  address: 203.0.113.11}
  pgw: {kind: pgw, address: 192.0.2.60, pool: 10.0.0.0/8}
  sgw: {kind: sgw, address: 192.0.2.55}
  mme: {kind: mme, address: 192.0.2.50}
  ue:  {kind: ue,  addresses: {ran: 192.0.2.1}}

links:
  S1-MME: {between: [[ran, mme]], delay: 20ms, loss: $loss}
  S1-U:   {between: [[ran, sgw]], delay: 20ms, loss: $loss}
  S11:    {between: [[mme, sgw]], delay: 2ms,  loss: $loss}
  S5:     {between: [[sgw, pgw]], delay: 5ms,  loss: $loss}
  SGi:    {between: [[pgw, as], [pgw, as2]], delay: 5ms, loss: $loss}

subscribers:
  user: {imsi: $imsi, msisdn: $msisdn, apn: $apn, static_address: $address}
