# A second GGSN that serves the same APN, from a pool of its own.
include: [networks/gprs-with-proxy]

nodes:
  ggsn2: {kind: ggsn, address: 192.0.2.21, pool: 172.16.0.0/12}

links:
  Gn: {between: [[sgsn, ggsn2]]}
  Gc: {between: [[ggsn2, hlr]]}
  Gi: {between: [[ggsn2, as], [ggsn2, proxy]]}
