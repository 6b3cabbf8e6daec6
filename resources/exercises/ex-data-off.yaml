exercise: A warning must get through
task: >
  The user has switched mobile data off, and the gateway blocks everything. Let the flood warning through, and keep
  both adverts out.
goal:
  pushes: {delivered: 1, failed: 2}
may-change: [pgw.*]

scenario: |
  include: [networks/lte]
  nodes:
    as:  {title: Alerts}
    as2: {title: Adverts}
  timeline:
    - {at: 0s, ue: power-on}
    - {at: 3s, ue: data-off}
    - {at: 5s, as2: push-to-address, text: Half price on all ring tones}
    - {at: 6s, as2: push-to-address, text: Last chance for ring tones}
    - {at: 7s, as: push-to-address, text: Flood warning for your area}

hints:
  - Switching the gate off lets the adverts in too.
  - The operator can exempt some servers from Data Off. The lifeline Alerts is the node as.
solution: >
  With `pgw.exempt_servers=as` the P-GW passes that server's packets and gates all others.
