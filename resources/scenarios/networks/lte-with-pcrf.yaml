# A PCRF, which decides the rules of the first P-GW.
include: [networks/lte]

nodes:
  pcrf: {kind: pcrf, address: 192.0.2.70}

links:
  Gx: {between: [[pgw, pcrf]], delay: 5ms, loss: $loss}
