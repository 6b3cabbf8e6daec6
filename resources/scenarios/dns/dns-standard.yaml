title: A standard DNS in place of the PDNS
source: TR 23.974 7.3.8
summary: >
  No new protocol at all: the operator's DNS forwards the query to the GGSN, which asks it back for the IMSI, wakes
  the phone and answers as a DNS server.
include: [networks/gprs-with-pdns]

nodes:
  pdns: {interface: dns}

timeline:
  - {at: 1s, as: resolve-and-push, text: $text}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: pdns, to: ggsn, message: DNS Query}
    - {from: ggsn, to: pdns, message: DNS Query, fields: {dns.qry.type: 16}}
    - {from: ggsn, message: PDU Notification Request}
    - {from: ggsn, to: pdns, message: DNS Response, fields: {dns.flags.rcode: 0}}
    - {message: IP Address Query, never: true}

lesson:
  - message: DNS Query
    from: pdns
    clause: TR 23.974 7.3.8 step 2
    text: >
      A standard server can only forward the question as it came, by name.
  - message: DNS Query
    from: ggsn
    clause: TR 23.974 7.3.8 step 3
    text: >
      But the GGSN needs an IMSI, so it asks the same server for the name's TXT record. Avoiding a new message has
      cost one more round trip.
  - message: DNS Response
    to: ggsn
    outcome: success
    clause: TR 23.974 7.3.8 step 4
    text: The server gives this record to GGSNs alone. Anyone else would be told that there is none.
  - message: DNS Response
    from: ggsn
    outcome: success
    clause: TR 23.974 7.3.8
    text: The context is up, and the GGSN answers the forwarded query with the address and Tctxt.
