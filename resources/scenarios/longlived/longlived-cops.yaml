title: The proxy hears from the policy function
source: TR 23.976 5.1.4.4
summary: >
  The GGSN reports its bearers to a PDF by COPS, and the proxy has a Diameter session there for each address. When the
  bearer goes, the PDF aborts the session.
include: [networks/long-lived]

nodes:
  pdf:   {kind: pdf, address: 198.51.100.80}
  ggsn:  {pdf: pdf}
  proxy: {pdf: pdf}
links:
  Go: {between: [[ggsn, pdf]],  delay: 5ms, loss: $loss}
  Gq: {between: [[pdf, proxy]], delay: 1ms, loss: $loss}

timeline:
  - {at: 1s,  ue: activate-context}
  - {at: 20s, as: push, text: $text}
  - {at: 40s, ggsn: end-context}
  - {at: 80s, as: push, text: "Again: ${text}"}

phases:
  - {at: 1s,  name: The phone opens a context}
  - {at: 20s, name: The first push}
  - {at: 40s, name: The network ends the context}
  - {at: 80s, name: The second push}

expect:
  pushes: {delivered: 2}
  messages:
    - {from: proxy, message: AA-Request}
    - {from: ggsn, message: COPS Delete Request State, fields: {cops.client_type: 0x8009}}
    - {from: pdf, message: Abort-Session-Request}
    - {from: proxy, message: Session-Termination-Request}
    - {from: proxy, message: submit_sm}
    - {message: Destination Unreachable, never: true}

lesson:
  - message: COPS Client-Open
    clause: RFC 2748 3.6
    text: >
      The GGSN opens its one session on Go, as the point that enforces policy.
  - message: COPS Request
    clause: TR 23.976 5.1.4.4; RFC 2748 3.1
    text: >
      A request makes a state at the PDF that lasts as long as the context. Both sides know it by its handle.
  - message: COPS Decision
    clause: RFC 2748 3.2
    text: >
      The PDF allows the bearer. For push the decision hardly matters: the state does.
  - message: AA-Request
    clause: TR 23.976 5.1.4.4
    text: >
      The proxy, as an application function on Gq, says that it depends on this address. The PDF ties the session to
      the bearer that has it.
  - message: COPS Delete Request State
    clause: TR 23.976 5.1.4.4
    text: >
      The context has ended, so the GGSN deletes its state. The message has only the handle and a reason.
  - message: Abort-Session-Request
    clause: TR 23.976 5.1.4.4
    text: >
      The PDF says that the session's resources are gone. It is a lot of machinery for one fact, and worth it only
      where IMS has brought a PDF anyway.
  - message: Session-Termination-Request
    clause: RFC 3588 8.5
    text: >
      An abort only asks. The session is over when its owner ends it.
  - message: Capabilities-Exchange-Request
    clause: RFC 3588 5.3.1
    text: Diameter peers first agree on the applications that they share.
  - message: Capabilities-Exchange-Answer
    outcome: success
    clause: RFC 3588 5.3.2
    text: The connection is open for sessions.
  - message: AA-Answer
    outcome: success
    clause: TS 29.209 6.3.2
    text: The PDF has tied the session to the bearer, and will report its loss.
  - message: COPS Client-Accept
    clause: RFC 2748 3.7
    text: The PDF takes the GGSN as its client.
  - message: COPS Report State
    clause: RFC 2748 3.3
    text: The GGSN has carried out the decision.
  - message: Abort-Session-Answer
    outcome: success
    clause: TS 29.209 6.3.8
    text: The proxy has heard that the bearer is gone, and will end its session.
  - message: Session-Termination-Answer
    outcome: success
    clause: TS 29.209 6.3.6
    text: The PDF has forgotten the session.
