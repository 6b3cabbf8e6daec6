title: A DNS query wakes the phone
source: TR 23.974 7.3.5, 7.3.7
summary: >
  A server that knows only the user's name looks it up. The operator's PDNS holds the answer back until the GGSN has
  had a context opened. A second server, with its own resolver, gets the same address at once.
include: [networks/gprs-with-pdns, networks/second-as]

parameters:
  redirect: {default: off, help: Have the first resolver refer its client to the PDNS}

nodes:
  as2:  {dns: dns2}
  dns:  {redirect: $redirect}
  dns2: {kind: dns, address: 203.0.113.54}
links:
  DNS:      {between: [[as2, dns2]]}
  Internet: {between: [[dns2, pdns]]}

timeline:
  - {at: 1s,  as: resolve-and-push, text: $text}
  - {at: 61s, as2: resolve-and-push, text: "Again: ${text}"}

phases:
  - {at: 1s,  name: The first push}
  - {at: 61s, name: The second push}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: pdns, message: IP Address Query, count: 1}
    - {from: ggsn, message: Create PDP Context Response, fields: {gtp.cause: 128}}
    - {from: ggsn, message: IP Address Response}
    - {to: as, message: DNS Response, fields: {dns.flags.rcode: 0}}
    - {to: as2, message: DNS Response, after: 61s, before: 62s}

lesson:
  - message: DNS Response
    to: dns2
    outcome: success
    clause: TR 23.974 7.3.5
    text: >
      The PDNS still has the address, and gives only the time to live that is left. The GGSN hears nothing of this
      second server.
  - message: PDU Notification Request
    clause: TR 23.974 7.3.7 step 3
    text: >
      From here on it is the usual activation, with a null address. Three DNS clients are waiting meanwhile, and an
      impatient one would give up.
