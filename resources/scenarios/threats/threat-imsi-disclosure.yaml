title: "Threat e: the IMSI reaches a third party's proxy"
source: S2-01-2423, threat e; TR 23.976 5.1.5.1
summary: >
  A third party runs the proxy. In TR 23.974 a proxy looks up the user's IMSI and names it to the GGSN, so whoever runs
  it collects permanent identities. The defence is TR 23.976's Push Request: the proxy names a User-ID, and only the GGSN
  asks the resolver.
include: [networks/gprs-with-proxy, lessons/push-requests]

parameters:
  defence: {default: on, help: Whether the proxy is kept to User-IDs}

nodes:
  proxy: {title: Third party's proxy}
links:
  DNS: {between: [[ggsn, ar]]}
subscribers:
  user: {start: attached}
cases:
  - when: {defence: on}
    nodes: {proxy: {without_address: push-request, ar: none}, ggsn: {ar: ar}}
  - when: {defence: off}
    nodes: {ggsn: {accounting: proxy}}

timeline:
  - {at: 1s, as: push, text: $text}

expect:
  - pushes: {delivered: 1}
  - when: {defence: on}
    messages:
      - {from: proxy, to: ggsn, message: Push Request}
      - {from: proxy, message: Notification Request, never: true}
      - {to: proxy, message: DNS Response, never: true}
      - {to: proxy, message: Accounting-Request (Start), never: true}
  - when: {defence: off}
    messages:
      - {from: ar, to: proxy, message: DNS Response, fields: {dns.resp.type: 16}}
      - {from: proxy, to: ggsn, message: Notification Request}

lesson:
  - message: DNS Response
    to: proxy
    outcome: success
    clause: S2-01-2423, threat e
    text: >
      What the attack gained: this frame holds the IMSI. Search the chart for it to find the others that leak it.
  - message: Notification Request
    clause: S2-01-2423, threat e
    text: The IMSI again. It never changes, so with it a party that has access to SS7 can follow the user anywhere.
  - message: Accounting-Request (Start)
    clause: TS 29.061 16.4.7
    text: Accounting leaks it too, in the attribute 3GPP-IMSI. With the defence the proxy gets no accounting.
  - message: Push Request
    clause: TR 23.976 5.1.5.1
    text: The defence. This names the user as the push initiator did, and the answer holds only an address.
  - message: DNS Response
    to: ggsn
    outcome: success
    clause: TR 23.976 5.1.5.1.1
    text: The IMSI is still looked up, but between two of the operator's own nodes.
