# The CS domain, for a phone that is in both. The A interface stands for the radio leg, as Gb does.
include: [networks/gprs, lessons/circuit]

nodes:
  msc: {kind: msc, address: 192.0.2.40}

links:
  A: {between: [[ran, msc]], delay: 150ms, loss: $loss}
  D: {between: [[msc, hlr]], delay: 20ms,  loss: $loss}

subscribers:
  user: {msc: msc}
