title: "Threat a: a trigger through a foreign SMS centre"
source: S2-01-2423, threat a
summary: >
  An attacker has an account at another network's SMS centre, and sends a Session Initiation Request through it. The
  phone would open a context, call the attacker and show what it is given, all past the operator's proxy. The defence is
  in the HLR, which tells only trusted centres where a user is.
include: [networks/gprs-with-ggsn, networks/gprs-with-smsc]

parameters:
  defence: {default: on, help: Whether the HLR screens routing queries}

nodes:
  as2:   {kind: as,   address: 203.0.113.66, title: Attacker, smsc: smsc2, session_wait: 2min}
  smsc2: {kind: smsc, address: 203.0.113.40, title: Foreign SMSC}
  hlr:   {screen_centres: $defence, trusted_centres: smsc}
links:
  SMPP: {between: [[as2, smsc2]]}
  C:    {between: [[smsc2, hlr]]}
  Gd:   {between: [[smsc2, sgsn]]}
  Gi:   {between: [[ggsn, as2]]}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,   as2: send-sir, text: You have won! Call 0909 879 0000 now.}
  - {at: 20s,  as: send-sms, text: $text}
  - {at: 3min, lab: wait}

phases:
  - {at: 1s,  name: The first push}
  - {at: 20s, name: The second push}

expect:
  - when: {defence: on}
    pushes: {delivered: 1, failed: 1}
    messages:
      - {from: hlr, to: smsc2, message: MAP Error, fields: {gsm_old.localValue: 13}}
      - {message: Activate PDP Context Request, never: true}
  - when: {defence: off}
    pushes: {delivered: 2}
    messages:
      - {from: smsc2, to: sgsn, message: MT Forward SM}
      - {message: Activate PDP Context Request}
      - {from: as2, message: WSP ConfirmedPush}

lesson:
  - message: submit_sm
    from: as2
    clause: S2-01-2423, threat a
    text: The home operator has no contract with this sender and never sees this message. Any SMS centre in the world will do.
  - message: Send Routing Info for SM
    from: smsc2
    clause: TS 29.002 12.1
    text: >
      This is the home network's only chance. A short message goes straight from its sender's centre to the serving node,
      and not through the recipient's own centre.
  - message: MAP Error
    to: smsc2
    clause: S2-01-2423, threat a
    text: >
      The defence. The HLR cannot see what the message holds, so it must refuse all from this centre, honest texts too.
      That is why operators later came to route every incoming SMS through a filter of their own.
  - message: Send Routing Info for SM Ack
    to: smsc2
    clause: S2-01-2423, threat a
    text: With no defence, the attacker's centre is told the IMSI and the SGSN.
  - message: Activate PDP Context Request
    clause: S2-01-2423, threat a
    text: The user has done nothing, and is now paying for a context.
  - message: WSP ConfirmedPush
    clause: S2-01-2423, threat a
    text: >
      What the attack gained: this text is on the phone's screen, with none of the proxy's checks, and the confirmation
      tells the attacker that the number is live.
