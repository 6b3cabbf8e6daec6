# A server that has only its local DNS. Each client waits longer than the next, and long enough for paging to fail.
include: [networks/gprs-with-ggsn, lessons/dns]

nodes:
  as:   {dns_attempts: 20}
  dns:  {kind: dns, address: 203.0.113.53, dns_attempts: 15}
  ggsn: {apn: $apn, tctxt: 5min}

links:
  DNS: {between: [[as, dns]], delay: 1ms, loss: $loss}

subscribers:
  user: {start: attached}
