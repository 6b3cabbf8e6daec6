include: [networks/gprs-with-resolver]

nodes:
  pdns: {kind: pdns, address: 198.51.100.53, dns_attempts: 12}

links:
  Internet: {between: [[dns, pdns], [as, pdns]], delay: 20ms, loss: $loss}
  Gdns:     {between: [[pdns, ggsn]], delay: 2ms, loss: $loss}
