# The same, with a phone that is in a visited network and may use that network's GGSN (TR 23.974 7.6.3).
include: [networks/sip-proxy, networks/visited-sgsn]

nodes:
  ggsn2: {kind: ggsn, title: Visited GGSN, address: 192.0.2.120, pool: 172.16.0.0/12}
  sgsn2: {visited_ggsn: ggsn2}

links:
  Gn: {between: [[sgsn2, ggsn2]]}
  Gp: {between: [[sgsn, ggsn2]]}
  Gi: {between: [[ggsn2, proxy]]}

subscribers:
  user: {sgsn: sgsn2, visited_ggsn_allowed: on}
