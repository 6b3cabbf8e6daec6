# A second application server. A scenario links it to the proxy or the DNS that it is to use.
include: [networks/gprs-with-ggsn]

nodes:
  as2: {kind: as, address: 203.0.113.11}

links:
  Gi: {between: [[ggsn, as2]]}
