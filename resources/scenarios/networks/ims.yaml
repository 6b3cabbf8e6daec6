# An IMS core behind the GGSN, with the push proxy as its application server (TR 23.976 5.3.1). The phone opens a
# context as soon as it has attached, and registers on it.
include: [networks/gprs-with-proxy, lessons/sip]

nodes:
  cscf: {kind: cscf, address: 198.51.100.45}
  ue:   {always_on: on}

links:
  Gm:  {between: [[ggsn, cscf]],  delay: 5ms, loss: $loss}
  ISC: {between: [[proxy, cscf]], delay: 1ms, loss: $loss}

subscribers:
  user: {sip_home: cscf, over_the_air: sip}
