# A visited network with a GGSN and a P-CSCF of its own (TR 23.974 7.6.3.1).
include: [networks/ims, networks/visited-sgsn]

nodes:
  ggsn2: {kind: ggsn, title: Visited GGSN, address: 192.0.2.120, pool: 172.16.0.0/12}
  cscf2: {kind: cscf, title: Visited P-CSCF, address: 198.51.100.140, application_server: none}
  sgsn2: {visited_ggsn: ggsn2}

links:
  Gn: {between: [[sgsn2, ggsn2]]}
  Gi: {between: [[ggsn2, proxy]]}
  Gm: {between: [[ggsn2, cscf2]]}
  Mw: {between: [[cscf, cscf2]], delay: 40ms, loss: $loss}

subscribers:
  user: {visited_ggsn_allowed: on}
