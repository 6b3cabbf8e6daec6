title: With no SIP service exempt, the phone leaves IMS
source: Data Off study 6.5.1.1 c
summary: >
  This operator exempts nothing that uses SIP, not even voice. A registration would then be of no use, so when data is
  switched off the phone ends it, and releases the IMS connection too. It comes back when data is on again.
include: [networks/lte-with-ims]

nodes:
  cscf: {exempt_voice: off}
  ue:   {exempt_voice: off}

timeline:
  - {at: 0s, ue: power-on}
  - {at: 2s, ue: data-off}
  - {at: 4s, caller: call}
  - {at: 6s, ue: data-on}

phases:
  - {at: 0s, name: The phone attaches}
  - {at: 2s, name: Data is switched off}
  - {at: 4s, name: The call}
  - {at: 6s, name: Data is switched on}

expect:
  messages:
    - {from: ue, message: REGISTER, after: 2s, before: 4s, count: 1, fields: {sip.Expires: 0}}
    - {from: ue, message: PDN Disconnect Request, fields: {nas_eps.esm.linked_bearer_id: 6}}
    - {from: sgw, to: pgw2, message: Delete Session Request}
    - {from: cscf, to: caller, message: 480 Temporarily Unavailable}
    - {from: ue, message: PDN Connectivity Request, after: 6s, fields: {gsm_a.gm.sm.apn: ims}}
    - {from: ue, message: REGISTER, after: 6s}
    - {to: pgw, message: Delete Session Request, never: true}

lesson:
  - message: REGISTER
    occurrence: 3
    clause: Data Off study 6.5.1.1 c
    text: An expiry of zero ends the registration. The phone needs its connection until the answer has come.
  - message: PDN Disconnect Request
    clause: Data Off study 6.5.1.1 c
    text: The IMS connection has no more use. The other one stays, for any exempt service that does not use SIP.
  - message: 480 Temporarily Unavailable
    clause: Data Off study 6.5.1.1 c
    text: The S-CSCF has nothing to enforce. To a caller, the user is simply not registered.
