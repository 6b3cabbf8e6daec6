include: [networks/gprs-with-ggsn, lessons/proxy]

nodes:
  proxy: {kind: proxy, address: 198.51.100.10, apn: $apn}
  ar:    {kind: ar,    address: 198.51.100.20}

links:
  AP1: {between: [[as, proxy]], delay: 5ms, loss: $loss}
  DNS: {between: [[proxy, ar]], delay: 1ms, loss: $loss}
  Gi:  {between: [[ggsn, proxy]]}
