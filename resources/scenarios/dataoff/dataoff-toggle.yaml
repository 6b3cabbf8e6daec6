title: Data off, then on again, with two gateways
source: Data Off study 6.2.1.2, 6.4.1
summary: >
  The phone has two PDN connections, each at its own P-GW, and there is no PCRF. One tracking area update tells both
  gateways that data is off, and a push is gated. After the next update, a push gets through.
include: [networks/lte-second-pgw]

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
    - {from: ue, message: Tracking Area Update Request, count: 2}
    - {from: sgw, to: pgw, message: Modify Bearer Request, count: 2, fields: {gsm_a.gm.sm.pco_pid: 0x0017}}
    - {from: sgw, to: pgw2, message: Modify Bearer Request, count: 2, fields: {gsm_a.gm.sm.pco_pid: 0x0017}}
    - {from: mme, message: Tracking Area Update Accept, count: 2}
    - {message: Delete Session Request, never: true}

lesson:
  - message: WSP Push
    occurrence: 1
    clause: Data Off study 6.4.1
    text: >
      With no PCRF, the P-GW has activated rules from its own configuration. They exempt nothing, so the push ends here.
      Nobody stores it, and it will not come when data is on again.
  - message: WSP Push
    clause: Data Off study 6.4.1
    text: The P-GW has deactivated its rules. The connection and the address were there all the time.
