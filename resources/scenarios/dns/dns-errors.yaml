title: What the PDNS says when it cannot help
source: TR 23.974 7.3.13, 7.3.15
summary: >
  Three look-ups fail: one for a name that does not exist, one for a phone that is off, and one because its source has
  asked too often.
include: [networks/gprs-with-pdns]

nodes:
  pdns: {source_limit: 2, limit_period: 1min}
subscribers:
  stranger: {imsi: "001019999999999", msisdn: "447700900899", apn: $apn, provisioned: off}

timeline:
  - {at: 1s,  ue: power-off}
  - {at: 10s, as: resolve-and-push, user: stranger, text: $text}
  - {at: 20s, as: resolve-and-push, text: $text}
  - {at: 30s, as: resolve-and-push, text: "Again: ${text}"}

phases:
  - {at: 1s,  name: The phone is switched off}
  - {at: 10s, name: The first push}
  - {at: 20s, name: The second push}
  - {at: 30s, name: The third push}

expect:
  pushes: {delivered: 0, failed: 3}
  messages:
    - {from: pdns, message: DNS Response, fields: {dns.flags.rcode: 3}}
    - {from: pdns, message: IP Address Query, count: 1}
    - {from: sgsn, message: PDU Notification Response, fields: {gtp.cause: 195}}
    - {from: pdns, message: DNS Response, after: 20s, count: 2}

lesson:
  - message: DNS Response
    from: pdns
    occurrence: 1
    outcome: refusal
    clause: TR 23.974 7.3.15
    text: >
      "Non-existent domain": no user has this name. The GGSN is not asked.
  - message: IP Address Response
    outcome: refusal
    clause: TR 23.974 7.3.5
    text: >
      The GGSN reports why it has no address: the phone is detached.
  - message: DNS Response
    from: pdns
    occurrence: 2
    outcome: refusal
    clause: TR 23.974 7.3.15
    text: >
      DNS has no code for "switched off", so every failure of the GGSN becomes "Refused". Nothing will tell the server
      when the user is back.
  - message: DNS Response
    from: pdns
    occurrence: 3
    outcome: refusal
    clause: TR 23.974 7.3.13
    text: >
      Refused again, but this time without asking the GGSN: the source is over its limit. That source is the resolver,
      so all its clients suffer alike.
  - message: DNS Response
    to: as
    outcome: refusal
    clause: TR 23.974 7.3.15
    text: The resolver passes the error on, and the push fails.
