# An IMS core behind the second P-GW, and a SIP telephone. That gateway gates nothing, because on the IMS connection
# the phone and the S-CSCF enforce Data Off service by service.
include: [networks/lte-second-pgw, lessons/sip, lessons/lte-ims]

nodes:
  caller: {kind: caller, address: 203.0.113.60}
  cscf:   {kind: cscf, address: 198.51.100.40}
  pgw2:   {gating: off}

links:
  Gm:  {between: [[pgw2, cscf]],   delay: 5ms, loss: $loss}
  Mm:  {between: [[caller, cscf]], delay: 5ms, loss: $loss}
  SGi: {between: [[pgw2, caller]]}

subscribers:
  user: {sip_home: cscf}
