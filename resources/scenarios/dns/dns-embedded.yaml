title: The PDNS inside the GGSN
source: TR 23.974 7.3.10
summary: >
  The GGSN holds its users' names itself and answers the resolver directly. That saves a node and an interface, but
  ties each name to one GGSN.
include: [networks/gprs-with-resolver]

nodes:
  dns:  {authority: ggsn}
  ggsn: {embedded_pdns: on}
links:
  Gi: {between: [[ggsn, dns]]}

timeline:
  - {at: 1s, as: resolve-and-push, text: $text}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: dns, to: ggsn, message: DNS Query}
    - {from: ggsn, message: PDU Notification Request}
    - {from: ggsn, to: dns, message: DNS Response, fields: {dns.flags.rcode: 0, dns.flags.authoritative: 1}}

lesson:
  - message: DNS Query
    from: dns
    clause: TR 23.974 7.3.10
    text: >
      The users' zone is delegated to the GGSN itself, which now takes queries from the whole Internet.
  - message: DNS Response
    from: ggsn
    outcome: success
    clause: TR 23.974 7.3.10
    text: The GGSN found the IMSI in its own database, and has waited for the context before answering.
