# What the campaigns share: a population that starts attached, and a second SGSN to which some of it moves.
include: [networks/gprs, lessons/campaign]

parameters:
  msisdn:      {default: "999000000001", help: Phone number of the first subscriber}
  subscribers: {default: 20, help: How many phones are attached}
  recipients:  {default: 4, help: How many of them get the push}
  hlr_rate:    {default: 300, help: Routing queries that the HLR answers in a second}
  size:        {default: 60, help: Octets of text in the push; a shorter text is padded}
  click_rate:  {default: 0, help: "The chance that a recipient follows the link, 0 to 1"}
  moved:       {default: 0, help: "The share of users who change SGSN before the push, 0 to 1"}

nodes:
  hlr:   {capacity: $hlr_rate}
  sgsn2: {kind: sgsn, address: 192.0.2.11}
  ue:    {addresses: {ran2: 192.0.2.2}, click_rate: $click_rate}

links:
  Gb: {between: [[ran2, sgsn2]]}
  Gr: {between: [[sgsn2, hlr]]}
  Gn: {between: [[sgsn2, ggsn], [sgsn, sgsn2]]}

subscribers:
  user: {count: $subscribers, start: attached}

# The pushes start at 2 min, when those who moved are in STANDBY like everyone else.
timeline:
  - {at: 1s, ue: move, to: sgsn2, share: $moved, over: 60s}
