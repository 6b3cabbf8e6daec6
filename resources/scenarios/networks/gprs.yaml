# A GPRS core with one subscriber and an application server. Every other network builds on it.
include: [lessons/gprs]

parameters:
  imsi:   {default: "001010000000001", help: IMSI of the first subscriber}
  msisdn: {default: "447700900001", help: Phone number of the first subscriber}
  apn:    {default: push, help: Access point name of the push service}
  text:   {default: "France 3, Brazil 0. Full time.", help: Text that is pushed}
  loss:   {default: 0, help: "Each frame's chance of being lost, 0 to 1"}

nodes:
  as:   {kind: as,   address: 203.0.113.10}
  hlr:  {kind: hlr,  address: 192.0.2.30}
  sgsn: {kind: sgsn, address: 192.0.2.10}
  ue:   {kind: ue,   addresses: {ran: 192.0.2.1}}

links:
  Gb: {between: [[ran, sgsn]], delay: 150ms, loss: $loss}
  Gr: {between: [[sgsn, hlr]], delay: 20ms,  loss: $loss}

subscribers:
  user: {imsi: $imsi, msisdn: $msisdn, apn: $apn}
