title: A gateway that cannot gate loses its connection
source: Data Off study 6.4.1
summary: >
  The first P-GW predates Data Off. It accepts the new status without understanding it, and shows no support. The MME
  cannot trust it to stop the packets, so it releases that connection, and keeps the other.
include: [networks/lte-second-pgw]

nodes:
  pgw: {data_off: off}

timeline:
  - {at: 0s, ue: power-on}
  - {at: 1s, ue: connect-pdn, apn: ims}
  - {at: 3s, ue: data-off}
  - {at: 4s, as: push-to-address, text: Half price on all ring tones}
  - {at: 6s, ue: data-on}
  - {at: 7s, as: push-to-address, text: $text}

phases:
  - {at: 0s, name: The phone attaches}
  - {at: 1s, name: The phone opens a connection}
  - {at: 3s, name: Data is switched off}
  - {at: 4s, name: The first push}
  - {at: 6s, name: Data is switched on}
  - {at: 7s, name: The second push}

expect:
  pushes: {delivered: 1, failed: 1}
  messages:
    - {from: pgw, message: Modify Bearer Response, count: 1, fields: {gtpv2.cause: 16}}
    - {from: pgw, message: Modify Bearer Response, fields: {gsm_a.gm.sm.pco_pid: 0x0017}, never: true}
    - {from: mme, message: Delete Session Request, count: 1}
    - {from: sgw, to: pgw, message: Delete Session Request}
    - {from: mme, message: Deactivate EPS Bearer Context Request, fields: {nas_eps.esm.cause: 36}}
    - {from: ue, message: PDN Connectivity Request, after: 6s, fields: {gsm_a.gm.sm.pco.3gpp_data_off_ue_status: 1}}
    - {to: pgw2, message: Delete Session Request, never: true}

lesson:
  - message: Create Session Response
    from: pgw
    outcome: success
    clause: Data Off study 6.4.1
    text: This gateway returns no container 0017H. While data is on, that does no harm.
  - message: Modify Bearer Response
    from: pgw
    outcome: success
    clause: Data Off study 6.4.1
    text: >
      A GTP node ignores what it does not know, so the cause is "Request accepted". That is why support needs a sign of
      its own, and here it is missing.
  - message: Delete Session Request
    from: mme
    clause: Data Off study 6.4.1
    text: The only sure way to stop this gateway's packets is to end the connection, exempt services and all.
  - message: Destination Unreachable
    clause: RFC 792
    text: A gate would have been silent. With the connection gone, the address is nobody's, and the server is told so.
  - message: PDN Connectivity Request
    occurrence: 2
    clause: TS 23.401 5.10.2
    text: Data is on again, so the phone asks for the connection that it lost.
