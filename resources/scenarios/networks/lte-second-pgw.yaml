# A second P-GW, which serves the APN for IMS.
include: [networks/lte]

nodes:
  pgw2: {kind: pgw, address: 192.0.2.61, pool: 172.16.0.0/12, pcrf: none}
  mme:  {apns: {ims: {pgw: pgw2, qci: 5}}}

links:
  S5: {between: [[sgw, pgw2]]}
