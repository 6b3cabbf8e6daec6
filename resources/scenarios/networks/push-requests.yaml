# The proxy knows only User-IDs. The GGSN asks the address resolver, and keeps it up to date.
include: [networks/gprs-with-proxy, lessons/push-requests]

nodes:
  proxy: {without_address: push-request, ar: none}
  ggsn:  {ar: ar}

links:
  DNS: {between: [[ggsn, ar]]}

subscribers:
  user: {start: attached}
