# A second routing area of the home network.
include: [networks/gprs-with-ggsn, lessons/moving]

nodes:
  sgsn2: {kind: sgsn, address: 192.0.2.11}
  ue:    {addresses: {ran2: 192.0.2.2}}

links:
  Gb: {between: [[ran2, sgsn2]]}
  Gr: {between: [[sgsn2, hlr]]}
  Gn: {between: [[sgsn2, ggsn], [sgsn, sgsn2]]}
