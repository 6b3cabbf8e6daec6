# The MME and the S-GW are a visited network's. With `breakout` on, the user's connection ends at that network's own
# P-GW, and otherwise at the home one.
include: [networks/lte]

parameters:
  breakout: {default: on, help: Whether the subscription allows local breakout}

nodes:
  pgw:  {title: Home P-GW}
  vpgw: {kind: pgw, title: Visited P-GW, address: 192.0.2.160, pool: 100.64.0.0/10, pcrf: none}
  mme:  {local_breakout: vpgw}

links:
  S5:  {between: [[sgw, vpgw]]}
  SGi: {between: [[vpgw, as], [vpgw, as2]]}

subscribers:
  user: {visited_ggsn_allowed: $breakout}
