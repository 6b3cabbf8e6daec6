title: The PCRF decides what is gated
source: Data Off study 6.4.1
summary: >
  With dynamic policy control, the P-GW has no list of its own. It reports the new status over Gx, and the PCRF sends
  it an open gate for the exempt service and a closed one for all else.
include: [networks/lte-with-pcrf]

nodes:
  pcrf: {exempt_servers: [as]}
  ue:   {exempt_servers: [as]}

timeline:
  - {at: 0s, ue: power-on}
  - {at: 2s, ue: data-off}
  - {at: 3s, as2: push-to-address, text: Half price on all ring tones}
  - {at: 4s, as: push-to-address, text: $text}

phases:
  - {at: 0s, name: The phone attaches}
  - {at: 2s, name: Data is switched off}
  - {at: 3s, name: The first push}
  - {at: 4s, name: The second push}

expect:
  pushes: {delivered: 1, failed: 1}
  messages:
    - {from: sgw, to: pgw, message: Modify Bearer Request}
    - {from: pgw, message: CC-Request, fields: {diameter.3GPP-PS-Data-Off-Status-Gx: 0}}
    - {from: pcrf, message: CC-Answer, fields: {diameter.Result-Code: 2001, diameter.Flow-Status: 3}}
    - {from: pgw, message: Modify Bearer Response, fields: {gtpv2.cause: 16}}

lesson:
  - message: CC-Request
    occurrence: 2
    clause: Data Off study 6.4.1
    text: The P-GW holds its answer to the S-GW back, and reports 3GPP-PS-Data-Off-Status as ACTIVE.
  - message: CC-Answer
    occurrence: 2
    outcome: success
    clause: Data Off study 6.4.1; TS 29.212 5.3.4
    text: >
      Two rules, each with a downlink filter. The first matches the exempt server and leaves its gate open. The second
      matches everything, comes later in precedence, and closes its gate.
  - message: WSP Push
    from: as2
    clause: Data Off study 6.4.1
    text: Only the rule for everything matches this packet, so the P-GW drops it.
  - message: WSP Push
    from: as
    clause: Data Off study 6.4.1
    text: The rule for the exempt server matches first, so the packet passes.
