# No IMS: a plain SIP proxy and registrar, which the phone reaches on a long-lived context (TR 23.974 7.6.2).
include: [networks/gprs-with-proxy, lessons/sip]

nodes:
  sipproxy: {kind: sipproxy, address: 203.0.113.60}
  ue:       {always_on: on}

links:
  Gi:  {between: [[ggsn, sipproxy]]}
  SIP: {between: [[proxy, sipproxy]], delay: 5ms, loss: $loss}

subscribers:
  user: {sip_home: sipproxy, over_the_air: sip-invite}
