title: Data is off from the start
source: Data Off study 6.2.1.1
summary: >
  The user has switched mobile data off before switching the phone on. The attach carries that to the P-GW, which
  gates the downlink from its first moment. A push from an exempt server gets through, and another does not.
include: [networks/lte]

nodes:
  pgw: {exempt_servers: [as]}
  ue:  {exempt_servers: [as]}

subscribers:
  user: {mobile_data: off}

timeline:
  - {at: 0s, ue: power-on}
  - {at: 2s, as2: push-to-address, text: Half price on all ring tones}
  - {at: 3s, as: push-to-address, text: $text}

phases:
  - {at: 0s, name: The phone attaches}
  - {at: 2s, name: The first push}
  - {at: 3s, name: The second push}

expect:
  pushes: {delivered: 1, failed: 1}
  messages:
    - {from: ue, message: Attach Request, fields: {gsm_a.gm.sm.pco.3gpp_data_off_ue_status: 2}}
    - {from: mme, message: Create Session Request, fields: {gsm_a.gm.sm.pco.3gpp_data_off_ue_status: 2}}
    - from: sgw
      message: Create Session Request
      fields: {gsm_a.gm.sm.pco.3gpp_data_off_ue_status: 2, gtpv2.tai_tac: 1, gtpv2.ecgi_eci: 257}
    - {from: pgw, message: Create Session Response, where: gtpv2.charging_id, fields: {gsm_a.gm.sm.pco_pid: 0x0017}}
    - {from: mme, message: Attach Accept, fields: {nas_eps.esm.pdn_ipv4: $address}}

lesson:
  - message: Attach Request
    clause: Data Off study 6.2.1.1
    text: >
      Data off does not mean no connection. The phone attaches and gets an address as ever, because some of the
      operator's services must still work. Container 0017H, in the request for its first connection, says "activated".
  - message: WSP Push
    from: as2
    clause: Data Off study 6.4.1
    text: >
      This server is not exempt, so the P-GW drops its packet. Dropping it in the phone would be too late: it would have
      crossed the air, and be on the user's bill.
  - message: WSP Push
    from: as
    clause: Data Off study 6.4.1
    text: This server is in the P-GW's list of exempt services, so its packets pass although data is off.
