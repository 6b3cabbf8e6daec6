include: [networks/gprs]

nodes:
  ggsn: {kind: ggsn, address: 192.0.2.20, pool: 10.0.0.0/8}

links:
  Gn: {between: [[sgsn, ggsn]], delay: 5ms,  loss: $loss}
  Gc: {between: [[ggsn, hlr]],  delay: 20ms, loss: $loss}
  Gi: {between: [[ggsn, as]],   delay: 5ms,  loss: $loss}
