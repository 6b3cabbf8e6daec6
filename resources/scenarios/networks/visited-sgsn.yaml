# The SGSN of a visited network, beyond the inter-PLMN backbone. Include this or second-sgsn, not both.
include: [networks/gprs-with-ggsn, lessons/moving]

nodes:
  sgsn2: {kind: sgsn, title: Visited SGSN, address: 192.0.2.111}
  ue:    {addresses: {ran2: 192.0.2.101}}

links:
  Gb: {between: [[ran2, sgsn2]]}
  Gr: {between: [[sgsn2, hlr]]}
  Gp: {between: [[sgsn2, ggsn], [sgsn, sgsn2]], delay: 40ms, loss: $loss}
